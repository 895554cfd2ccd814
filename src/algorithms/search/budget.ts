/** What an algorithm may spend: seconds of the run's clock, and iterations. Either may be Infinity. */
export interface Budget {
  /** From 0 at the start to 1 at the end. */
  progress(): number;
  isSpent(): boolean;
  secondsLeft(): number;
  /** From its deadline to the end of the run, after which no result counts. */
  readonly grace: number;
  countIteration(): void;
  /** A fraction of what is left, and `overtime` seconds more, up to the end of the run. What it spends, this budget spends too. */
  share(fraction: number, overtime?: number): Budget;
  /** For side work, which counts its own steps: at most `steps`, within a fraction of the time left. */
  forSideWork(fraction: number, steps: number): Budget;
  /** For one step: at most these seconds of the time left. */
  atMost(seconds: number): Budget;
}

interface Limits {
  /** It may jump to Infinity, which ends even a budget without a deadline. */
  readonly now: () => number;
  readonly deadline: number;
  /** Of the run. */
  readonly end?: number;
  readonly iterations: number;
  readonly onIteration?: () => void;
}

export function createBudget(limits: Limits): Budget {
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
      createBudget({
        now,
        deadline: Math.min(end, deadlineOf(fraction) + overtime),
        end,
        iterations: Math.ceil(fraction * (iterations - done)),
        onIteration: countIteration,
      }),
    forSideWork: (fraction, steps) =>
      createBudget({ now, deadline: deadlineOf(fraction), end, iterations: steps }),
    atMost: (seconds) =>
      createBudget({ now, deadline: Math.min(deadline, now() + seconds), end, iterations: Infinity }),
  };
}
