import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createNodeRelaxation, UNIT } from "../../dist/algorithms/auto/node-relaxation.js";
import { createTree } from "../../dist/algorithms/auto/tree.js";
import { createInstance, generate, solve } from "../../dist/index.js";
import { encode } from "../../dist/problem/instance.js";
import { Blocks } from "../../dist/problem/pieces/blocks.js";
import { findMatches } from "../../dist/problem/pieces/matches.js";
import { indexPieces } from "../../dist/problem/pieces/pieces.js";
import { workClock } from "../../dist/support/work.js";
import { anyPairs, bruteForce, relatedPairs } from "../helpers.js";
import { counted, openHighs, runAlgorithm, searchOn } from "./helpers.js";

const highs = openHighs();
const dna = (length, seed) => generate({ alphabetSize: 4, length, seed });

/** From single letters and a bound of 0, so that the tree has to find everything. Returns every bound that it claimed. */
function growFully(search, seconds = Infinity) {
  const [tree, bounds] = [createTree(search), []];
  for (; !search.isSolved; bounds.push(search.bound)) tree.grow(counted(1), seconds);
  return bounds;
}

test("the tree finds and proves the optimum of brute force, for related and unrelated strings", () => {
  const property = fc.property(fc.oneof(relatedPairs(11), anyPairs(11)), ([first, second]) => {
    const search = searchOn(createInstance(first, second), { start: Blocks.NONE });
    growFully(search);
    assert.deepEqual([search.cost, search.bound], Array(2).fill(bruteForce(first, second)));
  });
  fc.assert(property, { numRuns: 300 });
});

test("where it has to branch it agrees with HiGHS, and stopping after every node changes nothing", async () => {
  let branched = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const [whole, stopped, exact] = [Blocks.NONE, Blocks.NONE, undefined].map((start) =>
      searchOn(dna(60, seed), { start, highs, algorithm: "ilp" }),
    );
    const [rounds, nodes] = [growFully(whole), growFully(stopped, 1e-9)];
    await runAlgorithm("ilp", exact, {}, counted(1));
    assert.deepEqual([whole.cost, whole.bound, stopped.best], [exact.cost, exact.bound, whole.best]);
    assert.equal(Math.max(...nodes), exact.cost);
    if (nodes.length > rounds.length) branched++;
  }
  assert.ok(branched >= 3, `only ${branched} trees branched`);
});

test("a tree that is cut off keeps the bound that it had", () => {
  const search = searchOn(dna(400, 1));
  const tree = createTree(search);
  for (let bound = -1; bound < search.bound; tree.grow(counted(1), 0.05)) bound = search.bound;
  const [bound, before] = [search.bound, workClock.seconds];
  tree.grow(counted(1), 0.05);
  assert.ok(search.bound === bound && !search.isSolved);
  assert.ok(Math.abs(workClock.seconds - before - 0.05) < 0.005);
});

test("auto proves short DNA without HiGHS, and repeats", async () => {
  const run = () => solve(dna(150, 3), { clock: "work", timeLimit: 5 });
  const [one, other] = [await run(), await run()];
  assert.ok(one.optimal && one.seconds < 2, JSON.stringify([one.cost, one.lowerBound, one.seconds]));
  assert.deepEqual(one, other);
  const { lowerBound } = await solve(dna(150, 3), { algorithm: "maxsum", clock: "work", timeLimit: 0.5 });
  assert.ok(lowerBound < one.cost, "the bound alone must not prove this instance");
});

test("no price of a node passes eight blocks, so that its sums fit in 32 bits", () => {
  const index = indexPieces(findMatches(encode("ABCDEF", "EFCDAB")));
  const { price } = createNodeRelaxation(index, Float64Array.of(8.5, -8.5, -8));
  assert.deepEqual([...price], [0, 0, -8 * UNIT, 0]);
});
