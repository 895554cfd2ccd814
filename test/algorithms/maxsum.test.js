import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { coverBound } from "../../dist/algorithms/bound/cover.js";
import { createProver } from "../../dist/algorithms/bound/lagrangian.js";
import { randomisedGreedy } from "../../dist/algorithms/construction/randomised.js";
import { UNIT } from "../../dist/algorithms/maxsum/fixed-point.js";
import { createGraph, layOut } from "../../dist/algorithms/maxsum/graph.js";
import { createGroupPass } from "../../dist/algorithms/maxsum/groups.js";
import { createStringPass } from "../../dist/algorithms/maxsum/strings.js";
import { createThresholds } from "../../dist/algorithms/maxsum/thresholds.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { createInstance, generate } from "../../dist/index.js";
import { findMatches } from "../../dist/problem/pieces/matches.js";
import { indexPieces } from "../../dist/problem/pieces/pieces.js";
import { recombine } from "../../dist/problem/pieces/recombine.js";
import { filter, range } from "../../dist/support/arrays.js";
import { createRandom } from "../../dist/support/random.js";
import { anyPairs, bruteForce } from "../helpers.js";
import { checkedCost, counted, runAlgorithm, searchOn } from "./helpers.js";

/** A graph over most of the pieces, as after pruning, and a source of even weights. */
function randomGraph([first, second], seed) {
  const index = indexPieces(findMatches(createInstance(first, second)));
  const random = createRandom(seed);
  const graph = createGraph(index.start.length, index.firstPiece.length);
  layOut(
    graph,
    index,
    filter(range(index.start.length), () => random() < 0.8),
  );
  return {
    index,
    graph,
    members: [...range(graph.memberCount)],
    draw: () => 2 * Math.floor((random() - 0.4) * UNIT),
  };
}

/** For each item, the best total of an allowed subset with it, less the best without it. */
function maxMarginals(items, valueFor, mayAdd, isAllowed = () => true) {
  const best = items.map(() => [-Infinity, -Infinity]);
  const visit = (next, chosen, total) => {
    if (next < items.length) {
      visit(next + 1, chosen, total);
      if (mayAdd(chosen, items[next]))
        visit(next + 1, [...chosen, items[next]], total + valueFor(items[next]));
    } else if (isAllowed(chosen)) {
      for (const [i, item] of items.entries()) {
        const side = Number(chosen.includes(item));
        best[i][side] = Math.max(best[i][side], total);
      }
    }
  };
  visit(0, [], 0);
  return best.map(([without, within]) => within - without);
}

test("the strings' beliefs are the max-marginals over all sets of pieces that do not overlap", () => {
  fc.assert(
    fc.property(anyPairs(6), fc.nat(), (pair, seed) => {
      const { index, graph, members, draw } = randomGraph(pair, seed);
      for (const k of members) graph.weight[graph.edge[k]] = draw();
      createStringPass(graph)();
      const start = (k) => index.start[graph.piece[k]];
      const end = (k) => start(k) + index.length[graph.piece[k]];
      const fits = (chosen, k) => chosen.every((other) => end(other) <= start(k) || end(k) <= start(other));
      const expected = maxMarginals(members, (k) => graph.weight[graph.edge[k]], fits);
      // The lowest bit marks the best path.
      assert.deepEqual(
        members.map((k) => graph.belief[graph.edge[k]] & ~1),
        expected,
      );
    }),
    { numRuns: 200 },
  );
});

test("the groups' messages complete the max-marginals over all balanced sets", () => {
  fc.assert(
    fc.property(anyPairs(6), fc.nat(), (pair, seed) => {
      const { graph, members, draw } = randomGraph(pair, seed);
      for (const k of members) graph.belief[graph.edge[k]] = draw();
      createGroupPass(graph)({ damping: 0, averaging: 1, reinforcement: 0 });
      const offer = (k) => graph.belief[graph.edge[k]];
      const isBalanced = (chosen) => chosen.reduce((sum, k) => sum + (graph.side[k] | 1), 0) === 0;
      for (let g = 0; g < graph.groupCount; g++) {
        const own = members.filter((k) => graph.group[k] === g);
        assert.deepEqual(
          own.map((k) => offer(k) + graph.message[k]),
          maxMarginals(own, offer, () => true, isBalanced),
        );
      }
    }),
    { numRuns: 200 },
  );
});

test("thresholds are those of a full sort, however far they move", () => {
  const size = fc.integer({ min: 1, max: 150 });
  fc.assert(
    fc.property(size, size, fc.constantFrom(4, 100000), fc.nat(), (inFirst, inSecond, spread, seed) => {
      const random = createRandom(seed);
      const offer = new Int32Array(inFirst + inSecond);
      const { high, low, update } = createThresholds(Int32Array.of(0, inFirst, offer.length), offer);
      for (const move of [1, 0.1, 0.01, 0, 1]) {
        for (const k of offer.keys()) offer[k] += Math.round((random() - 0.5) * spread * move);
        update(1);
        assert.deepEqual([low[0], high[0]], [...offer.toSorted().slice(inFirst - 1, inFirst + 1)]);
      }
    }),
    { numRuns: 300 },
  );
});

test("bound ≤ brute-force optimum ≤ cost", async () => {
  let proven = 0;
  await fc.assert(
    fc.asyncProperty(anyPairs(14), async ([first, second]) => {
      const instance = createInstance(first, second);
      const search = searchOn(instance);
      await runAlgorithm("maxsum", search, DEFAULTS, counted(200));
      const optimum = bruteForce(first, second);
      assert.ok(
        Math.max(search.bound, coverBound(findMatches(instance))) <= optimum && optimum <= search.cost,
      );
      if (search.isSolved) proven++;
    }),
    { numRuns: 300 },
  );
  assert.ok(proven > 270);
});

test("the bound stays valid when long pieces are priced by their windows", () => {
  let tight = 0;
  fc.assert(
    fc.property(anyPairs(14), fc.integer({ min: 2, max: 5 }), ([first, second], window) => {
      const matches = findMatches(createInstance(first, second));
      let bound = 0;
      createProver(indexPieces(matches, window), { window, reach: matches.reach }).improve(
        counted(200),
        Infinity,
        (found) => {
          bound = found;
        },
      );
      const optimum = bruteForce(first, second);
      assert.ok(bound <= optimum);
      if (bound === optimum) tight++;
    }),
    { numRuns: 500 },
  );
  assert.ok(tight > 300);
});

test("recombining gives a partition no worse than either parent, and sometimes better", () => {
  const gains = Array.from({ length: 40 }, (_, seed) => {
    const instance = generate({ length: 300, alphabetSize: 2 + seed, seed });
    const { index, random } = searchOn(instance);
    const parents = [0, 1].map(() => randomisedGreedy(index, random));
    const costs = parents.map((blocks) => checkedCost(instance, blocks));
    return Math.min(...costs) - checkedCost(instance, recombine(index, ...parents));
  });
  assert.equal(Math.min(...gains), 0);
  assert.ok(Math.max(...gains) > 0);
});

test("500 sweeps come within 4% of the bound, where greedy is 15% above it", async () => {
  const search = searchOn(generate({ length: 3000, alphabetSize: 10, seed: 1 }));
  const greedyCost = search.cost;
  await runAlgorithm("maxsum", search, DEFAULTS, counted(500));
  assert.ok(greedyCost > 1.15 * search.bound && search.cost < 1.04 * search.bound);
});
