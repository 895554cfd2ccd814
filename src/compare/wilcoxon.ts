// The two-sided Wilcoxon signed-rank test, and Holm's correction.

/** From this many differences on, the normal approximation is used, as in R. */
const EXACT_BELOW = 50;

/** Zeros are dropped, and equal differences share their ranks. `isPositive` says on which side the ranks lie. */
export function signedRankTest(differences: readonly number[]): { pValue: number; isPositive: boolean } {
  const sorted = differences.filter((one) => one !== 0).sort((a, b) => Math.abs(a) - Math.abs(b));
  // Twice the ranks, so that shared ones are whole too.
  const ranks: number[] = [];
  for (let end = 1; end <= sorted.length; end++) {
    if (Math.abs(sorted[end]) === Math.abs(sorted[end - 1])) continue;
    for (const rank = ranks.length + end + 1; ranks.length < end; ) ranks.push(rank);
  }
  const total = ranks.length * (ranks.length + 1);
  const positive = ranks.reduce((sum, rank, i) => sum + (sorted[i] > 0 ? rank : 0), 0);
  const tail = (ranks.length < EXACT_BELOW ? exactTail : normalTail)(
    ranks,
    Math.min(positive, total - positive),
  );
  return { pValue: Math.min(1, 2 * tail), isPositive: 2 * positive > total };
}

/** The chance that ranks which each count by the toss of a coin add up to at most `sum`. */
function exactTail(ranks: readonly number[], sum: number): number {
  const chances = new Float64Array(sum + 1).fill(1, 0, 1);
  for (const rank of ranks)
    for (let at = sum; at >= 0; at--) chances[at] = (chances[at] + (at >= rank ? chances[at - rank] : 0)) / 2;
  return chances.reduce((a, b) => a + b);
}

/** The same by the normal distribution, with the correction for continuity. */
function normalTail(ranks: readonly number[], sum: number): number {
  const deviation = Math.sqrt(ranks.reduce((squares, rank) => squares + rank * rank, 0)) / 2;
  const z = Math.max(0, (ranks.length * (ranks.length + 1)) / 2 - sum - 1) / deviation;
  // The density's integral by the midpoint rule, which stays precise far out in the tail.
  const step = 1e-3 / (1 + z);
  let area = 0;
  for (let i = 0.5; i < 20_000; i++) area += step * Math.exp(-((z + i * step) ** 2) / 2);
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
