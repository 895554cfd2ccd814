// The two-sided Wilcoxon signed-rank test, and Holm's correction.

/** From this many differences on, the normal approximation is used, as in R. */
const EXACT_BELOW = 50;

/** Zeros are dropped, and equal differences share their ranks. `isPositive` says on which side the ranks lie. */
export function signedRankTest(differences: ArrayLike<number>): { pValue: number; isPositive: boolean } {
  const sorted = new Float64Array(differences).sort();
  let [below, upToZero] = [0, 0];
  while (sorted[upToZero] <= 0) if (sorted[upToZero++] < 0) below++;
  const [losses, gains] = [sorted.subarray(0, below).reverse(), sorted.subarray(upToZero)];
  // The ranks are doubled, so that shared ones are whole numbers too.
  const ranks = new Int32Array(losses.length + gains.length);
  let [gain, loss, positive] = [0, 0, 0];
  while (gain + loss < ranks.length) {
    const size = Math.min(
      gain < gains.length ? gains[gain] : Infinity,
      loss < losses.length ? -losses[loss] : Infinity,
    );
    const [before, ranked] = [gain, gain + loss];
    while (gains[gain] === size) gain++;
    while (losses[loss] === -size) loss++;
    const rank = ranked + gain + loss + 1;
    positive += rank * (gain - before);
    for (let at = ranked; at < gain + loss; at++) ranks[at] = rank;
  }
  const total = ranks.length * (ranks.length + 1);
  const tail = (ranks.length < EXACT_BELOW ? exactTail : normalTail)(
    ranks,
    Math.min(positive, total - positive),
  );
  return { pValue: Math.min(1, 2 * tail), isPositive: 2 * positive > total };
}

/** Gives the chance that a random subset of the ranks, each taken with a chance of one half, adds up to at most `sum`. */
function exactTail(ranks: Int32Array, sum: number): number {
  const chances = new Float64Array(sum + 1).fill(1, 0, 1);
  for (const rank of ranks)
    for (let at = sum; at >= 0; at--) chances[at] = (chances[at] + (at >= rank ? chances[at - rank] : 0)) / 2;
  return chances.reduce((a, b) => a + b);
}

/** Approximates that chance by the normal distribution, with the correction for continuity. */
function normalTail(ranks: Int32Array, sum: number): number {
  let squares = 0;
  for (let i = 0; i < ranks.length; i++) squares += ranks[i] * ranks[i];
  const deviation = Math.sqrt(squares) / 2;
  return chanceAbove(Math.max(0, (ranks.length * (ranks.length + 1)) / 2 - sum - 1) / deviation);
}

/** The standard normal density's integral from `z` on, by the midpoint rule, which stays precise far out in the tail. */
export function chanceAbove(z: number): number {
  const step = 4e-3 / (1 + z);
  let area = 0;
  for (let i = 0.5; i < 5000; i++) area += step * Math.exp(-((z + i * step) ** 2) / 2);
  return area / Math.sqrt(2 * Math.PI);
}

/** The p-values of tests that are made together, raised so that the chance of any false finding keeps its level. */
export function holm(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let least = 0;
  for (const [rank, i] of [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]).entries())
    adjusted[i] = least = Math.max(least, Math.min(1, (pValues.length - rank) * pValues[i]));
  return adjusted;
}
