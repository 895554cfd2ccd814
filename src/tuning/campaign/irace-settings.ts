import { type Dimension, isVaried } from "../spaces/space.js";

export const MIN_BUDGET = 40;
const AMPLE = 300;

/** irace refuses a budget that its races do not fit, and it plans more of them for more parameters. */
export function raceSizes(budget: number, space: readonly Dimension[], isRepeatable: boolean): string {
  const races = Math.floor(2 + Math.log2(Math.max(1, space.filter(isVaried).length)));
  // Without the noise of timing, two instances show up a poor configuration, so irace can try over twice as many.
  if (budget >= AMPLE && isRepeatable) return "minNbSurvival = 2\nfirstTest = 2\nmu = 2\nnbIterations = 0\n";
  if (budget >= Math.max(AMPLE, races * (races + 1) * (races + 6)))
    return "minNbSurvival = 0\nfirstTest = 5\nmu = 5\nnbIterations = 0\n";
  // The last resort: with a fixed number of races, irace leaves up to a quarter of the budget unused.
  const count = budget < MIN_BUDGET ? 1 : budget < 3 * races * (races + 4) ? 2 : 0;
  // Two races that ended at their third instance would leave still more.
  const firstTest = count === 2 ? 4 : 3;
  return `minNbSurvival = 2\nfirstTest = ${firstTest}\nmu = ${firstTest}\nnbIterations = ${count}\n`;
}

export const FOR_IRACE_4 = `
# irace 4 would cap runs under maxTime, and can crash in a last race among the elites.
capping = 0
postselection = 0
`;
