import assert from "node:assert/strict";
import { test } from "node:test";
import { Diversification, metropolis } from "../../dist/algorithms/operators/back-off.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { generate } from "../../dist/index.js";
import { piecesOf } from "../../dist/problem/pieces/pieces.js";
import { createRandom } from "../../dist/support/random.js";
import { counted, runAlgorithm, searchOn } from "./helpers.js";

test("the further CMSA has backed off, the fewer new pieces its constructions bring", async () => {
  const newPieces = async (back_off) => {
    let count;
    const solveIlp = async ({ pieces, start }, index) => {
      count = pieces.length - piecesOf(index, start).length;
      return start;
    };
    const search = searchOn(generate({ length: 3000, alphabetSize: 10, seed: 1 }), { solveIlp });
    await runAlgorithm("cmsa", search, { ...DEFAULTS, back_off, tie_bias: 0, d_rate: 0 }, counted(1));
    return count;
  };
  assert.ok(4 * (await newPieces(0.7)) < (await newPieces(0.05)));
});

test("a stalled search widens, a gain narrows it again, and a rate of 0 changes nothing", () => {
  const [on, off] = [new Diversification(0.5), new Diversification(0)];
  for (let i = 0; i < 40; i++) for (const one of [on, off]) one.onIteration(true);
  assert.deepEqual(
    [on.intensity.toFixed(3), on.hasBeenStuck, off.intensity, off.hasBeenStuck],
    ["0.546", true, 1, false],
  );
  on.onIteration(false);
  assert.deepEqual([on.intensity.toFixed(3), on.hasBeenStuck], ["0.607", true]);
});

test("a neighbour that is three blocks worse is accepted with a chance of 1/e, and a better one always", () => {
  const random = createRandom(1);
  const share = (gain) => Array.from({ length: 4000 }).filter(() => metropolis(gain, random)).length / 4000;
  assert.ok(Math.abs(share(-3) - 1 / Math.E) < 0.03);
  assert.equal(share(1), 1);
});
