/** What an algorithm may spend: seconds of the run's clock, and iterations. Either may be Infinity. */
export interface Budget {
  /** Says how much is spent, from 0 at the start to 1 at the end. */
  progress(): number;
  isSpent(): boolean;
  secondsLeft(): number;
  /** The seconds from this budget's deadline to the end of the run, after which no result counts. */
  readonly grace: number;
  countIteration(): void;
  /**
   * Gives a budget of this fraction of what is left, plus `overtime` seconds if the run lasts so long. What it spends,
   * this budget spends too.
   */
  share(fraction: number, overtime?: number): Budget;
  /**
   * Gives a budget for side work, such as the bound. It counts its own steps, at most `steps`, within a fraction of
   * the time left.
   */
  forSideWork(fraction: number, steps: number): Budget;
  /** Gives a budget for one step, of at most these seconds. */
  atMost(seconds: number): Budget;
}

interface Limits {
  /** Reads the clock. A stopped run's clock jumps to Infinity, which ends even a budget without a deadline. */
  readonly now: () => number;
  readonly deadline: number;
  /** The time at which the whole run ends. */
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
