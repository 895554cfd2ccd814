import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { greedy } from "../../dist/algorithms/greedy.js";
import { contract } from "../../dist/algorithms/views/contract.js";
import { createInstance, generate } from "../../dist/index.js";
import { Blocks } from "../../dist/problem/pieces/blocks.js";
import { findMatches } from "../../dist/problem/pieces/matches.js";
import { indexPieces } from "../../dist/problem/pieces/pieces.js";
import { checkedCost } from "../algorithms/helpers.js";
import { anyPairs } from "../helpers.js";

function sharedLength(one, i, other, j, isFree = () => true) {
  let length = 0;
  while (i + length < one.length && one[i + length] === other[j + length] && isFree(i + length, j + length))
    length++;
  return length;
}

test("suffixes are sorted, with their overlaps and reach, by both sorting methods", () => {
  fc.assert(
    fc.property(fc.oneof(anyPairs(12), anyPairs(200)), ([first, second]) => {
      const instance = createInstance(first, second);
      const { order, lcp, reach } = findMatches(instance);
      const text = [...instance.first, -1, ...instance.second, -2];
      for (let i = 1; i < order.length; i++) {
        const shared = sharedLength(text, order[i - 1], text, order[i]);
        assert.equal(lcp[i], shared);
        assert.ok(text[order[i - 1] + shared] < text[order[i] + shared]);
      }
      const reachIn = (one, other) =>
        [...one].map((_, i) => Math.max(...[...other].map((_, j) => sharedLength(one, i, other, j))));
      assert.deepEqual([...reach], [...reachIn(first, second), 0, ...reachIn(second, first), 0]);
    }),
    { numRuns: 300 },
  );
});

test("pieces share a group exactly when they share their text", () => {
  fc.assert(
    fc.property(anyPairs(30), ([first, second]) => {
      const { start, length, group, groupCount } = indexPieces(findMatches(createInstance(first, second)));
      const texts = [...start].map((at, piece) => `${first} ${second}`.slice(at, at + length[piece]));
      assert.equal(new Set(texts).size, groupCount);
      assert.equal(new Set(texts.map((text, piece) => text + group[piece])).size, groupCount);
    }),
  );
});

test("greedy takes the longest free block, leftmost first, at every step", () => {
  fc.assert(
    fc.property(anyPairs(70), ([first, second]) => {
      const [used1, used2, expected] = [[], [], []];
      for (;;) {
        let best = [0, 0, 1];
        for (let i = 0; i < first.length; i++) {
          for (let j = 0; j < second.length; j++) {
            const length = sharedLength(first, i, second, j, (a, b) => !used1[a] && !used2[b]);
            if (length > best[2]) best = [i, j, length];
          }
        }
        if (best[2] === 1) break;
        for (let k = 0; k < best[2]; k++) used1[best[0] + k] = used2[best[1] + k] = true;
        expected.push(best[0], best[1] + first.length + 1, best[2]);
      }
      assert.deepEqual([...greedy(findMatches(createInstance(first, second))).storage], expected);
    }),
    { numRuns: 400 },
  );
});

test("any solution of a contraction expands to a partition of the same cost", () => {
  let contracted = 0;
  fc.assert(
    fc.property(anyPairs(150), ([first, second]) => {
      const instance = createInstance(first, second);
      const start = greedy(findMatches(instance));
      const { matches, blocks, expand } = contract(instance, start);
      if (matches.secondStart <= first.length) contracted++;
      assert.equal(checkedCost(instance, expand(blocks)), checkedCost(instance, start));
      for (const solution of [greedy(matches), Blocks.NONE]) {
        assert.equal(checkedCost(instance, expand(solution)), matches.commonLength - solution.saving);
      }
    }),
    { numRuns: 200 },
  );
  assert.ok(contracted > 10);
});

test("generated instances are related, and differ from seed to seed", () => {
  const make = (seed) => generate({ length: 500, alphabetSize: 100, seed });
  assert.deepEqual(make(1).first.toSorted(), make(1).second.toSorted());
  assert.deepEqual(make(1), make(1));
  assert.notDeepEqual(make(1).first, make(11).first);
});
