import { sum } from "../../support/arrays.js";
import { leadOver, type Outcome } from "./leads.js";
import { chanceAbove } from "./wilcoxon.js";

/** Mean ranks, and Friedman's test with the correction for ties, as in R. Each row has an outcome of every contender. */
export function friedmanTest(rows: readonly (readonly Outcome[])[]): { ranks: number[]; pValue: number } {
  const count = rows[0].length;
  const sums = rows[0].map(() => 0);
  let squares = 0;
  for (const row of rows)
    for (const [i, own] of row.entries()) {
      // The rank, less the middle one.
      const rank = row.reduce((total, other) => total - Math.sign(leadOver(own, other)), 0) / 2;
      sums[i] += rank;
      squares += rank * rank;
    }
  const statistic = ((count - 1) * sum(sums.map((total) => total * total))) / squares;
  return {
    ranks: sums.map((total) => total / rows.length + (count + 1) / 2),
    pValue: statistic > 0 ? chiSquareTail(statistic, count - 1) : 1,
  };
}

/** Every two degrees of freedom add a term to the tail of one degree, or of none. */
function chiSquareTail(x: number, degrees: number): number {
  const isOdd = degrees % 2 === 1;
  let tail = isOdd ? 2 * chanceAbove(Math.sqrt(x)) : 0;
  let term = Math.exp(-x / 2) * (isOdd ? Math.sqrt((2 * x) / Math.PI) : 1);
  for (let reached = isOdd ? 3 : 2; reached <= degrees; term *= x / reached, reached += 2) tail += term;
  return Math.min(1, tail);
}
