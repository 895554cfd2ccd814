import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createInstance, solve, verify } from "../../dist/index.js";
import { anyPairs } from "../helpers.js";

const block = (start1, start2, length) => ({ start1, start2, length });

test("verify accepts the paper's partition and names each kind of fault", () => {
  const instance = createInstance("AGACTG", "ACTAGG");
  const good = [block(0, 3, 2), block(2, 0, 3), block(5, 5, 1)];
  const reason = (blocks, claims) => verify(instance, { cost: blocks.length, blocks, ...claims }).reason;
  assert.deepEqual(verify(instance, { cost: 3, blocks: good }), { valid: true, cost: 3 });
  // A list of blocks may leave single letters out, and a report may not.
  assert.deepEqual(verify(instance, good.slice(0, 2)), { valid: true, cost: 3 });
  assert.match(reason(good.slice(0, 2), { version: 1 }), /"G" is left uncovered/);
  assert.match(reason(good.with(2, block(5, 4, 1))), /overlaps/);
  assert.match(reason(good.with(2, block(1, 5, 1))), /overlaps/);
  assert.match(reason([block(0, 0, 6)]), /differs/);
  for (const outside of [block(5, 0, 2), block(0, 5, 2), block(-1, 0, 1), block(0, -1, 1)])
    assert.match(reason([outside]), /outside/);
  for (const broken of [block(0, 0, 0), block(0.5, 0, 1), block("0", 0, 1), block([0], 0, 1), null]) {
    assert.match(reason([broken]), /whole/);
  }
  assert.match(reason(good, { cost: 2 }), /given as 2, but the number of blocks is 3/);
  assert.match(reason(good, { lowerBound: 4 }), /above/);
  assert.match(reason(good, { lowerBound: 2, optimal: true }), /optimal/);
  const gap = [{ start: 5, length: 1 }];
  for (const leftover of [
    { first: gap, second: [] },
    { first: [], second: gap },
  ])
    assert.match(reason(good, { leftover }), /leftover/);
});

/** The definition, on plain strings. */
function isPartition(first, second, blocks) {
  const spell = (string, start, length) => (start < 0 ? "" : string.slice(start, start + length));
  const places = (key) => blocks.flatMap((one) => Array.from({ length: one.length }, (_, k) => one[key] + k));
  const left = (string, key) => [...string].filter((_, at) => !places(key).includes(at));
  return (
    blocks.every(({ start1, start2, length }) => {
      const text = spell(first, start1, length);
      return length > 0 && text.length === length && text === spell(second, start2, length);
    }) &&
    ["start1", "start2"].every((key) => new Set(places(key)).size === places(key).length) &&
    !left(first, "start1").some((letter) => left(second, "start2").includes(letter))
  );
}

test("verify agrees with the definition on every change of one number, and every block dropped or doubled", async () => {
  await fc.assert(
    fc.asyncProperty(anyPairs(8), async ([first, second]) => {
      const instance = createInstance(first, second);
      const { blocks } = await solve(instance, { algorithm: "greedy", unrelated: true });
      const changes = blocks.flatMap((one, i) => [
        blocks.toSpliced(i, 1),
        [...blocks, one],
        ...Object.keys(one).flatMap((key) =>
          Array.from({ length: 11 }, (_, value) => blocks.with(i, { ...one, [key]: value - 1 })),
        ),
      ]);
      for (const changed of changes)
        assert.equal(
          verify(instance, { cost: changed.length, blocks: changed }).valid,
          isPartition(first, second, changed),
        );
    }),
  );
});
