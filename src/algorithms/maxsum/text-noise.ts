import { drawByText, type Matches } from "../../problem/pieces/matches.js";
import type { Random } from "../../support/random.js";
import { power } from "../../support/work.js";

/** The noise is at most `width` blocks. The power makes large values rare, so that in a repeat one place stands out. */
const NOISE = { width: 0.05, power: 8 };

/**
 * In a repeat a cut can stand at many places, and every change of place costs a block. Noise that depends on the text alone
 * prefers the same place throughout. It misleads in other strings, so the function gives it, per position, to every other run.
 */
export function alternateTextNoise(
  random: Random,
  firstRun: 0 | 1,
): (matches: Matches) => Float32Array | undefined {
  let runs = 0;
  return (matches) =>
    runs++ % 2 === firstRun
      ? drawByText(matches, () => NOISE.width * power(random(), NOISE.power))
      : undefined;
}
