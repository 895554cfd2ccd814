/** What an algorithm may spend: seconds of the run's clock, and iterations. Either may be Infinity. */
export interface Allowance {
  /** From 0 at the start to 1 at the end. */
  progress(): number;
  isSpent(): boolean;
  secondsLeft(): number;
  countIteration(): void;
  /** A fraction of what is left, and `overtime` seconds more. What it spends, this allowance spends too. */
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
  readonly iterations: number;
  readonly onIteration?: () => void;
}

export function createAllowance({ now, deadline, iterations, onIteration }: Limits): Allowance {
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
    countIteration,
    progress: () => Math.max(done / iterations, (now() - started) / (deadline - started) || 0),
    isSpent: () => done >= iterations || now() >= deadline,
    share: (fraction, overtime = 0) =>
      createAllowance({
        now,
        deadline: deadlineOf(fraction) + overtime,
        iterations: Math.ceil(fraction * (iterations - done)),
        onIteration: countIteration,
      }),
    forSideWork: (fraction, steps) =>
      createAllowance({ now, deadline: deadlineOf(fraction), iterations: steps }),
    atMost: (seconds) =>
      createAllowance({ now, deadline: Math.min(deadline, now() + seconds), iterations: Infinity }),
  };
}
