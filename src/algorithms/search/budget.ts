/** What an algorithm may spend: seconds of the run's clock, and iterations. Either may be Infinity. */
export interface Allowance {
  /** From 0 at the start to 1 at the end. */
  progress(): number;
  isSpent(): boolean;
  secondsLeft(): number;
  /** From its deadline to the end of the run, after which no result counts. */
  readonly grace: number;
  countIteration(): void;
  /** A fraction of what is left, and `overtime` seconds more, up to the end of the run. What it spends, this allowance spends too. */
  share(fraction: number, overtime?: number): Allowance;
  /** For side work, which counts its own steps: at most `steps`, within a fraction of the time left. */
  forSideWork(fraction: number, steps: number): Allowance;
  /** For one step: at most these seconds of the time left. */
  atMost(seconds: number): Allowance;
}

interface Limits {
  /** It may jump to Infinity, which ends even an allowance without a deadline. */
  readonly now: () => number;
  readonly deadline: number;
  /** Of the run. */
  readonly end?: number;
  readonly iterations: number;
  readonly onIteration?: () => void;
}

export function createAllowance(limits: Limits): Allowance {
  const { now, deadline, end = Infinity, iterations, onIteration } = limits;
  const started = now();
  let done = 0;
  const secondsLeft = (): number => Math.max(0, deadline - now()) || 0;
  const deadlineOf = (fraction: number): number => now() + fraction * secondsLeft();
  const countIteration = (): void => {
    done++;
    onIteration?.();
  };
  return {
    secondsLeft,
    grace: end < Infinity ? end - deadline : Infinity,
    countIteration,
    progress: () => Math.max(done / iterations, (now() - started) / (deadline - started) || 0),
    isSpent: () => done >= iterations || now() >= deadline,
    share: (fraction, overtime = 0) =>
      createAllowance({
        now,
        deadline: Math.min(end, deadlineOf(fraction) + overtime),
        end,
        iterations: Math.ceil(fraction * (iterations - done)),
        onIteration: countIteration,
      }),
    forSideWork: (fraction, steps) =>
      createAllowance({ now, deadline: deadlineOf(fraction), end, iterations: steps }),
    atMost: (seconds) =>
      createAllowance({ now, deadline: Math.min(deadline, now() + seconds), end, iterations: Infinity }),
  };
}
