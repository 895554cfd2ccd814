/**
 * What an algorithm may spend. Where iterations are limited it plans by them alone, so that
 * the speed of the machine cannot change the result.
 */
export interface Allowance {
  /** Whether the limit is a number of iterations. */
  readonly counted: boolean;
  /** From 0 at the start to 1 at the end. */
  progress(): number;
  isSpent(): boolean;
  secondsLeft(): number;
  countIteration(): void;
  /** A fraction of what is left. What it spends, this allowance spends too. */
  share(fraction: number): Allowance;
  /** All that is left, and `seconds` more. */
  withOvertime(seconds: number): Allowance;
  /** For side work, which counts its own steps: at most `steps`, within a fraction of the time left. */
  aside(fraction: number, steps: number): Allowance;
}

export interface Limits {
  readonly now: () => number;
  readonly deadline: number;
  readonly iterations: number;
  readonly onIteration?: () => void;
}

export function createAllowance(limits: Limits, counted = limits.iterations !== Infinity): Allowance {
  const { now, deadline, iterations, onIteration } = limits;
  const started = now();
  let done = 0;
  const secondsLeft = (): number => Math.max(0, deadline - now());
  const deadlineOf = (fraction: number): number => (counted ? deadline : now() + fraction * secondsLeft());
  const countIteration = (): void => {
    done++;
    onIteration?.();
  };
  return {
    counted,
    secondsLeft,
    countIteration,
    progress: () => Math.max(done / iterations, counted ? 0 : (now() - started) / (deadline - started)),
    isSpent: () => done >= iterations || now() >= deadline,
    share: (fraction) =>
      createAllowance(
        {
          now,
          deadline: deadlineOf(fraction),
          iterations: Math.ceil(fraction * (iterations - done)),
          onIteration: countIteration,
        },
        counted,
      ),
    withOvertime: (seconds) =>
      createAllowance(
        { now, deadline: deadline + seconds, iterations: iterations - done, onIteration: countIteration },
        counted,
      ),
    aside: (fraction, steps) =>
      createAllowance({ now, deadline: deadlineOf(fraction), iterations: steps }, counted),
  };
}
