// Random tables, whose means the test knows.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { analyse } from "../../../dist/experiments/compare/analyse.js";
import { InputError } from "../../../dist/index.js";
import { file, scratch } from "../../helpers.js";

const PLAIN = {
  instances: ["p1", "p2", "set_3", "4", "a b"],
  contenders: ["Greedy", "cmsa", "RVNS", "2-opt", "tabu search"],
};
const ODD = {
  instances: ["min", "Average", "all", "total 2", "#1", "NA", "instance", "Greedy"],
  contenders: [
    "Best",
    "Time",
    "Rank-based AS",
    "Cost",
    "Method",
    "gap",
    "run",
    "max",
    "timeout",
    "X",
    "10",
    "value",
  ],
};
const FURTHER = ["time", "t", "worst", "initial cost", "iterations", "host", "result", "Polished", "status"];

function tables(names, further) {
  const some = (pool) => fc.shuffledSubarray(pool, { minLength: 2, maxLength: 4 });
  return fc.record({
    instances: some(names.instances),
    contenders: some(names.contenders),
    costs: fc.array(fc.integer({ min: 100, max: 9999 }), { minLength: 48, maxLength: 48 }),
    repeats: fc.integer({ min: 0, max: 3 }),
    further: fc.shuffledSubarray(further, { maxLength: Math.min(2, further.length) }),
    delimiter: fc.constantFrom(",", ";", "\t"),
    title: fc.constantFrom("", "Results of May 2026", "# blocks, after 600 s"),
    spell: fc.constantFrom(String, (name) => name.toUpperCase()),
    isQuoted: fc.boolean(),
    hasRowNumbers: fc.boolean(),
    gap: fc.constantFrom("\n", "\r\n", "\n\n"),
  });
}

/** With no repeats the table is wide. Further columns stand only in long tables, where they differ from run to run. */
function write({
  instances,
  contenders,
  costs,
  repeats,
  further,
  delimiter,
  title,
  spell,
  isQuoted,
  hasRowNumbers,
  gap,
}) {
  const seeds = Array.from({ length: Math.max(1, repeats) }, (_, seed) => seed);
  const costOf = (i, c, seed) => costs[12 * i + 3 * c + seed];
  const extra = (cost) =>
    further.map((name) => (/host|Polished|status/.test(name) ? ["aborted", "ok"][cost % 2] : cost + 7));
  const rows =
    repeats === 0
      ? [
          [spell("instance"), ...contenders],
          ...instances.map((name, i) => [name, ...contenders.map((_, c) => costOf(i, c, 0))]),
        ]
      : [
          [...further, ...["instance", "algorithm", "seed", "cost"].map(spell)],
          ...instances.flatMap((name, i) =>
            contenders.flatMap((own, c) =>
              seeds.map((seed) => [...extra(costOf(i, c, seed)), name, own, seed, costOf(i, c, seed)]),
            ),
          ),
        ];
  const lines = rows.map((row, i) =>
    [...(hasRowNumbers ? [i === 0 ? "" : String(i)] : []), ...row]
      .map((cell) => (isQuoted && typeof cell === "string" ? `"${cell}"` : cell))
      .join(delimiter),
  );
  const meanOf = (i, c) => seeds.reduce((sum, seed) => sum + costOf(i, c, seed), 0) / seeds.length;
  const means = instances.flatMap((name, i) =>
    contenders.map((own, c) => `${name}|${own}|${meanOf(i, c).toFixed(6)}`),
  );
  return { text: [title, ...lines].join(gap), means: means.sort() };
}

const folder = scratch();

async function meansIn(text) {
  const { rows, contenders } = await analyse([file(text, "runs.csv", folder)], {}, "instance");
  return rows
    .flatMap(({ label, cells }) =>
      cells.map((cell, c) => `${label.instance}|${contenders[c]}|${cell?.mean.toFixed(6)}`),
    )
    .sort();
}

test("every clean table is read, however it is saved", async () => {
  const property = fc.asyncProperty(tables(PLAIN, []).map(write), async ({ text, means }) =>
    assert.deepEqual(await meansIn(text), means),
  );
  await fc.assert(property, { numRuns: 300 });
});

test("a table with odd names and further columns is refused, or gives its own means under its own names", async () => {
  const names = {
    instances: [...PLAIN.instances, ...ODD.instances],
    contenders: [...PLAIN.contenders, ...ODD.contenders],
  };
  let read = 0;
  // Such a header as "instance,Method,Cost,Time" is that of an ordinary long table, whatever was meant by it.
  const OF_RUNS = ["Cost", "Time", "Method", "gap", "run"];
  const isOrdinary = ({ repeats, contenders }) =>
    repeats === 0 && contenders.includes("Cost") && contenders.every((name) => OF_RUNS.includes(name));
  const odd = tables(names, FURTHER).filter((table) => !isOrdinary(table));
  const property = fc.asyncProperty(odd.map(write), async ({ text, means }) => {
    const found = await meansIn(text).catch((error) => error);
    if (found instanceof InputError) return;
    read++;
    assert.deepEqual(found, means);
  });
  await fc.assert(property, { numRuns: 1000 });
  assert.ok(read > 100, `only ${read} were read`);
});
