import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { formatPaf } from "../../../dist/formats/partitions/paf.js";
import { readPartition } from "../../../dist/formats/partitions/partition.js";
import { createInstance, generate, solve, verify } from "../../../dist/index.js";
import { genomePairs, readGenomes } from "../../algorithms/genome-helpers.js";
import { anyPairs, assertRefused, EXAMPLE, file, mcsp, report, scratch } from "../../helpers.js";
import { planted } from "../../planted.js";

const example = createInstance("AGACTG", "ACTAGG");
const triplesIn = async (text, instance = example) =>
  (await readPartition(instance, file(text))).blocks.map(
    ({ start1, start2, length }) => `${start1} ${start2} ${length}`,
  );

test("lines of blocks are read however they are spelled, and single letters are added", async () => {
  for (const text of [
    "0 3 2\n2 0 3\n5 5 1\n",
    "3 1 3\n1 4 2",
    "# 6 letters\r\n(0, 3, 2)\r\n\r\n(2, 0, 3) # the longest\r\n",
    '"Length";"Start1";"Start2"\n2;0;3\n;;\n3;2;0\n',
    "0 3 2 AG\n2 0 3 ACT\n",
    "My blocks\ntext,length,start1,start2\nAG,2,0,3\nACT,3,2,0\n",
    ",start1,start2,length\n0,0,3,2\n1,2,0,3\n",
    "0.0e+00\t3.0\t2\r2\t0\t3\r",
    "[(0, 3, 2), (2, 0, 3)]",
    "blocks = [(0, 3, 2, 'AG'), (2, 0, 3, 'ACT')]",
    JSON.stringify(
      [
        [0, 3, 2],
        [2, 0, 3],
      ],
      null,
      1,
    ),
    '[{"start1": 0, "start2": 3, "length": 2}, {"start1": 2, "start2": 0, "length": 3}]',
    "0,3,2;2,0,3",
    "2 0 3 2 2 0 3",
    "3\n0 3 2\n2 0 3\n",
    "Cost: 3\n0 3 2 0.5\n2 0 3 0.7\nTotal,,5\ntime 0.01\n",
    "i,j,len\n0,3,2\n2,0,3\n",
    "   start1  start2  length\n0       0       3       2\n1       2       0       3\n",
    "1,0,3,2\n2,2,0,3\n",
    "0 3 2 7\n2 0 3 8\n",
  ])
    assert.deepEqual(await triplesIn(text), ["0 3 2", "2 0 3", "5 5 1"], text);
  assert.deepEqual(await triplesIn("1 1 2", createInstance("AAAA", "AAAA")), ["0 0 1", "1 1 2", "3 3 1"]);
});

test("a wrong file is refused with its line and the reason", async () => {
  const paf = (line) => `${line.replaceAll(" ", "\t")}\t2\t2\t255\n`;
  for (const [text, message, exitCode] of [
    ["0 3 2\n2 1 3", /counted from 0, the block 2 1 3 on line 2, "2 1 3", differs between the strings/, 1],
    ["1 4 2\n\n1 4 1", /counted from 1, the block 1 4 1 on line 3, "1 4 1", overlaps/, 1],
    ["0 3 9", /line 1, "0 3 9", lies outside/, 1],
    ["0 3 2\n3", /line 2, "3", is not three whole numbers/],
    ["[(0, 3, 2), (2, 1, 3)]", /the block 2 1 3 on line 1/, 1],
    ["0 3 2 2 0", /does not divide into blocks/],
    ["4\n0 3 2\n2 0 3", /line 1, "4", .*nor the number of the blocks/],
    ["0 3 2\nand then\n2 0 3", /line 2, "and then", is not three whole numbers/],
    ["first 0 3 2\n2 0 3", /line 1.* is not three whole numbers/],
    [(await mcsp(["solve", EXAMPLE, "--output=blocks"])).stdout, /the table of --output=blocks/],
    [
      "SCIP Status        : problem is solved\nletters 6\n  infeasible LP    :  0.00\n",
      /the log of SCIP; .*write solution/,
    ],
    ["0,3,2\n#REF!,0,3", /line 2.* is not three whole numbers/],
    ["0 3 2.5", /line 1.* is not three whole numbers/],
    ["start1 start2 length\n", /there is no block/],
    [paf("first 6 0 2 + second 6 2 4"), /the block on line 1 differs/, 1],
    [paf("first 6 0 2 - second 6 3 5"), /needs --reversals/, 1],
    [paf("first 7 0 2 + second 6 3 5"), /names "first" of 7 letters, which the instance lacks/],
    [paf("first 6 0 2 + second 6 3 6"), /two lengths differ/],
    [paf("first 6 5 7 + second 6 3 5"), /outside "first"/],
    ["first\t6\t0\t2\t+\tsecond\t6\t3\t5", /12 columns/],
  ])
    await assertRefused(["verify", EXAMPLE, file(text)], message, exitCode);
});

test("the library takes blocks without their single letters, as the command does", () => {
  const blocks = [{ start1: 0, start2: 3, length: 2 }];
  for (const partition of [blocks, { blocks }, { blocks, cost: 5 }])
    assert.deepEqual(verify(example, partition), { valid: true, cost: 5 });
  assert.match(verify(example, { blocks, cost: 1 }).reason, /cost is given as 1/);
  assert.match(verify(example, [{ ...blocks[0], start2: 0 }]).reason, /block 0 differs/);
});

test("any solution's blocks verify at its cost, with or without its single letters", async () => {
  const property = fc.asyncProperty(anyPairs(20), fc.integer({ min: 0, max: 1 }), async (pair, base) => {
    const instance = createInstance(...pair);
    const { blocks, cost } = await solve(instance, { algorithm: "greedy", unrelated: true });
    const lines = blocks
      .filter(({ length }) => length > 1)
      .map((one) => `${one.start1 + base} ${one.start2 + base} ${one.length}`);
    fc.pre(lines.length > 0);
    assert.deepEqual(verify(instance, await readPartition(instance, file(lines.join("\n")))), {
      valid: true,
      cost,
    });
  });
  await fc.assert(property, { numRuns: 100 });
});

test("a genome's PAF is read back at its cost, and starts a search that is no worse", async () => {
  const property = fc.asyncProperty(
    genomePairs(9),
    fc.constantFrom("signed", "unsigned"),
    async (pair, reversals) => {
      const instance = await readGenomes(pair, reversals);
      const found = await solve(instance, { algorithm: "greedy", unrelated: true });
      fc.pre(found.cost > 0);
      const initial = file(formatPaf({ instance, blocks: found.blocks }));
      assert.deepEqual(verify(instance, await readPartition(instance, initial)), {
        valid: true,
        cost: found.cost,
      });
      const next = await solve(instance, { initial, iterations: 0, unrelated: true });
      assert.deepEqual([next.initialCost, next.cost <= found.cost], [found.cost, true]);
    },
  );
  await fc.assert(property, { numRuns: 150 });
});

test("a report's bound is shown as a claim", async () => {
  const forged = { ...(await report(EXAMPLE)), cost: 3, lowerBound: 3, optimal: true };
  const [path, plot] = [file(JSON.stringify(forged)), `${scratch()}/plot.svg`];
  const { stdout } = await mcsp(["verify", EXAMPLE, path, "--output=blocks", `--plot=${plot}`]);
  for (const text of [stdout, readFileSync(plot, "utf8")]) {
    assert.match(text, /claims a lower bound of 3, which is not checked/);
    assert.doesNotMatch(text, /optimal/);
  }
  const echoed = JSON.parse((await mcsp(["verify", EXAMPLE, path, "--output=json"])).stdout);
  assert.deepEqual(echoed, { ...forged, unchecked: ["lowerBound", "optimal"] });
});

test("every algorithm goes on from a given partition, good or poor", async () => {
  const instance = generate({ length: 600, alphabetSize: 4, seed: 1 });
  const good = await solve(instance, { iterations: 300 });
  const poor = good.blocks.filter((_, i) => i % 5 > 0);
  const poorCost = poor.reduce((cost, { length }) => cost - length + 1, 600);
  for (const algorithm of ["rvns", "cmsa", "ilp", "maxsum", "auto"]) {
    const options = { algorithm, config: "defaults", clock: "work", timeLimit: 0.2 };
    const costs = [];
    const [fromGood] = await Promise.all([
      solve(instance, { ...options, initial: good }),
      solve(instance, { ...options, initial: poor, onProgress: ({ cost }) => costs.push(cost) }),
    ]);
    assert.ok(fromGood.initialCost === good.cost && fromGood.cost <= good.cost, algorithm);
    assert.equal(costs[0], poorCost);
    assert.ok(algorithm === "ilp" || costs.at(-1) < poorCost, algorithm);
  }
});

test("on long repeats a poor start gives way to greedy's, and the run says so", async () => {
  const instance = createInstance(...planted("periodic", 5000, 20, 1));
  const poor = await solve(instance, { initial: [], iterations: 0 });
  assert.match(poor.warnings.join(), /started from greedy's partition/);
  assert.deepEqual([poor.initialCost, poor.cost < 50], [5000, true]);
  assert.equal((await solve(instance, { initial: poor, iterations: 0 })).warnings, undefined);
});

test("--initial takes a file, and refuses a wrong one, and greedy", async () => {
  const initial = `--initial=${file("0 3 2")}`;
  const { initialCost, cost } = await report(EXAMPLE, initial);
  assert.deepEqual([initialCost, cost], [5, 3]);
  await assertRefused(["solve", EXAMPLE, initial, "--algorithm=greedy"], /greedy cannot start/);
  await assertRefused(["solve", EXAMPLE, `--initial=${file("0 0 2")}`], /not valid/, 1);
  await assert.rejects(solve(example, { initial: 3 }), /initial must be/);
  await assert.rejects(solve(example, { initial: [{ start1: 0, start2: 0, length: 2 }] }), /block 0 differs/);
});
