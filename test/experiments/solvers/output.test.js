import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SolverOutput } from "../../../dist/experiments/solvers/output.js";
import { createInstance, generate, solve } from "../../../dist/index.js";

/** Its optimum is made of these four blocks. */
const instance = createInstance("ABCDEFGHIJKLM", "KLMHIJDEFGABC");
const [A, B, C, D] = ["0 10 3", "3 6 4", "7 3 3", "10 0 3"];

function costsIn(parts, { wasEnded = false, of = instance } = {}) {
  const output = new SolverOutput(of, 1e6);
  for (const part of [parts].flat()) output.write(part, { seconds: 1, spent: 1, isLate: false });
  output.end(wasEnded);
  return output.failure ?? output.trace.map(([, cost]) => cost).join(" ");
}

test("partitions are told apart by lines between them, by brackets, or by covering the strings", () => {
  for (const [text, costs] of [
    [`${A}\n\n${A}\n${B}\n`, "11 8"],
    [`cost 11\n${A}\n8\n${B}\n${A}\n# the end\n`, "11 8"],
    [`${A}\n${B}\n${C}\n${D}\n${D}\n`, "4"],
    [`${A}\n${B}\nhalf way\n${C}\n${D}`, "4"],
    [`${A}\n\n# long\n${B}\r\n`, "8"],
    ["[(0, 10, 3)]\nbest: [[3, 6, 4]]\n[(3, 6, 4),\n (7, 3, 3)]\n", "11 10 8"],
    [`${A} ${B}\n${A}; ${B}; ${C}\n`, "8 6"],
    ["length start1 start2\n3 0 10\n\nlength start1 start2\n4 3 6\n3 0 10\n", "11 8"],
    ["1 11 3 ABC\n\n1 11 3 ABC\n4 7 4 DEFG\n", "11 8"],
    [`0 ${A}\n1 ${B}\n`, "8"],
    ["first\t13\t0\t3\t+\tsecond\t13\t10\t13\t3\t3\t255\n", "11"],
    ['{"version":1,"cost":1,"blocks":[]}\n', /not valid/],
    [`${A}\nanother\n${B}\n`, /not clear where its partitions end/],
    [`${A}\n\n${B}\n\n${A}\n`, /not clear where its partitions end/],
    [`${A}\n${B}\n${A}\n`, /overlaps an earlier one/],
    [`${A}\n3 6\n`, /only two numbers/],
    [`${A} ${B} 7 3\n`, /does not divide into blocks/],
    ["[(0, 10, 3), (3, 5, 4)]\n", /the block 3 5 4 .*differs/],
    ["nothing yet\n", ""],
  ])
    (costs instanceof RegExp ? assert.match : assert.equal)(costsIn(text), costs, text);
});

test("a partition that was being printed when the solver was ended does not count", () => {
  for (const [text, costs] of [
    [`${A}\n${B}\n${C}\n${D}\n`, "4"],
    [`${A}\n\n`, "11"],
    [`${A}\n`, ""],
    [`${A}\n\n${A}\n${B}\n`, "11 8"],
    [`${A}\n\n${A}\n${B}\n7 3`, "11"],
    ["[(0, 10, 3)]\n[(0, 10, 3),\n (3, 6, 4),\n", "11"],
  ])
    assert.equal(costsIn(text, { wasEnded: true }), costs, text);
  assert.equal(costsIn("0 3 2\n2 0 3\n", { wasEnded: true, of: createInstance("AGACTG", "ACTAGG") }), "3");
});

test("any improving partitions come back with their costs, however the pipe cuts the text", async () => {
  const of = generate({ length: 60, alphabetSize: 3, seed: 1 });
  const { blocks } = await solve(of, { algorithm: "greedy" });
  const long = blocks
    .filter(({ length }) => length > 1)
    .map(({ start1, start2, length }) => [start1, start2, length]);
  const writers = [
    (some) => `${some.map((block) => block.join(" ")).join("\n")}\n\n`,
    (some) => `found\n${JSON.stringify(some, null, 1)}\n`,
  ];
  const counts = fc.uniqueArray(fc.integer({ min: 1, max: long.length }), { minLength: 1 });
  const property = fc.property(
    counts,
    fc.constantFrom(...writers),
    fc.integer({ min: 1, max: 40 }),
    (some, write, size) => {
      const partitions = some.sort((a, b) => a - b).map((count) => long.slice(0, count));
      const costs = partitions.map((own) => own.reduce((cost, [, , length]) => cost - length + 1, 60));
      const parts = partitions
        .map(write)
        .join("")
        .match(new RegExp(`.{1,${size}}`, "gs"));
      assert.equal(costsIn(parts, { of, wasEnded: true }), costs.join(" "));
    },
  );
  fc.assert(property);
});
