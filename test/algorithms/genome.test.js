import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { createInstance, readInstance, solve, verify } from "../../dist/index.js";
import { createRandom, shuffle } from "../../dist/support/random.js";
import { assertRefused, file, mcsp, NEEDS_PUBLIC, PUBLIC, report, runner, scratch } from "../helpers.js";
import { bruteForceGenomes, genomePairs, readGenomes } from "./genome-helpers.js";

const MODES = fc.constantFrom("signed", "unsigned", "none");

test("whole runs on genomes give reports that verify, and the checker sees a wrong strand or a wrong wrap", async () => {
  await fc.assert(
    fc.asyncProperty(genomePairs(9), MODES, async (pair, reversals) => {
      const instance = await readGenomes(pair, reversals);
      const solved = await solve(instance, { unrelated: true });
      assert.deepEqual(verify(instance, solved), { valid: true, cost: bruteForceGenomes(pair, reversals) });
      assert.ok(solved.optimal);
    }),
    { numRuns: 40 },
  );
  const instance = await readInstance(file(">A\n1 2 3 )\n4 |\n>B\n-1 -3 -2 )\n4 |\n"));
  const last = { start1: 3, start2: 3, length: 1 };
  const isValid = (...blocks) => verify(instance, { cost: blocks.length, blocks }).valid;
  assert.ok(isValid({ start1: 0, start2: 1, length: 3, reversed: true }, last));
  assert.ok(!isValid({ start1: 0, start2: 1, length: 3 }, last));
  assert.ok(!isValid({ start1: 0, start2: 0, length: 3, reversed: true }, last));
  assert.ok(!isValid({ start1: 0, start2: 1, length: 3, reversed: true }, { ...last, reversed: true }));
  const linear = await readInstance(file(">A\n1 |\n2 |\n>B\n1 2 |\n"));
  assert.match(
    verify(linear, { cost: 1, blocks: [{ start1: 0, start2: 0, length: 2 }] }).reason,
    /end of a linear/,
  );
  // A gene and its reverse are a single letter's block, which a list may leave out but its cost must count.
  const verdictOn = (cost) =>
    verify(createInstance([1], [-1]), { cost, blocks: [] }, { reversals: "signed" });
  assert.deepEqual(verdictOn(1), { valid: true, cost: 1 });
  assert.match(verdictOn(0).reason, /the cost is given as 0/);
});

test("DNA and RNA match their reverse complement, IUPAC codes included, and other letters are refused", async () => {
  const costOf = async (first, second, reversals) =>
    (await solve(createInstance(first, second), { reversals, unrelated: true })).cost;
  assert.equal(await costOf("ACGTRYKMBVDHSWNa", "tNWSDHBVKMRYACGT", "signed"), 1);
  assert.equal(await costOf("AACGU", "ACGUU", "signed"), 1);
  assert.equal(await costOf("HELP", "PLEH", "unsigned"), 1);
  await assert.rejects(costOf("HELP", "PLEH", "signed"), /"E" is no letter of DNA or RNA.*unsigned/);
  await assert.rejects(costOf("AT", "AU", "signed"), /both T and U/);
});

test("DNA that is cut, shuffled and partly inverted is put together again, as a line and as a circle", async () => {
  const random = createRandom(1);
  const genome = Array.from({ length: 60000 }, () => "ACGT"[Math.floor(4 * random())]).join("");
  const invert = (part) =>
    [...part]
      .reverse()
      .map((base) => "TGCA"["ACGT".indexOf(base)])
      .join("");
  const mixed = shuffle(genome.match(/.{1000}/g), random)
    .map((part) => (random() < 0.5 ? invert(part) : part))
    .join("");
  for (const [second, circular] of [
    [mixed, false],
    [mixed.slice(500) + mixed.slice(0, 500), true],
  ]) {
    const instance = createInstance(genome, second);
    const solved = await solve(instance, { reversals: "signed", circular, iterations: 200 });
    assert.ok(solved.cost <= 60 && verify(instance, solved).valid, String(solved.cost));
  }
});

test("a long circle that is only written from another place gets no bound above its one block", async () => {
  const genes = Array.from({ length: 100_001 }, (_, i) => i + 1);
  const instance = createInstance(genes, [...genes.slice(50_000), ...genes.slice(0, 50_000)]);
  const { lowerBound } = await solve(instance, { circular: true, iterations: 1 });
  assert.equal(lowerBound, 1);
});

test("circles that are cut in two, rejoined in new pairs and written from anywhere come within 3% of their halves", async () => {
  const random = createRandom(2);
  const draw = (count) => Math.floor(count * random());
  const circles = Array.from({ length: 40 }, () =>
    Array.from({ length: 60 }, () => "ACGT"[draw(4)]).join(""),
  );
  const halves = shuffle(
    circles.flatMap((circle) => [circle.slice(0, 25), circle.slice(25)]),
    random,
  );
  const rejoined = circles.map((_, i) => halves[2 * i] + halves[2 * i + 1]);
  const rotate = (circle, at = draw(circle.length)) => circle.slice(at) + circle.slice(0, at);
  const paths = [circles, rejoined].map((genome) =>
    file(genome.map((circle, i) => `>${i}\n${rotate(circle)}\n`).join("")),
  );
  const { cost } = await report(
    ...paths,
    "--chromosomes",
    "--circular",
    "--reversals=signed",
    "--clock=work",
  );
  assert.ok(cost <= 82, String(cost));
});

test("each chromosome that must hold a block counts for the bound", async () => {
  const genome = Array.from({ length: 300 }, (_, i) => `${3 * i + 1} ${3 * i + 2} ${3 * i + 3} )`).join("\n");
  const solved = await report(
    file(`>A\n${genome}\nspare )\n>B\n${genome}\n`),
    "--unrelated",
    "--iterations=0",
  );
  assert.deepEqual([solved.cost, solved.lowerBound], [300, 300]);
});

test("the flags reach solve, the runner, bench and verify", async () => {
  const [one, other] = [file(">p\nAAC\n>q\nGGA\n"), file(">r\nCTC\n>s\nTGT\n")];
  const flags = ["--chromosomes", "--circular", "--reversals=signed"];
  const solved = await report(one, other, ...flags);
  assert.deepEqual(
    [solved.cost, solved.blocks[0].reversed, solved.chromosomes.second[1]],
    [2, true, { name: "s", length: 3, circular: true }],
  );
  const stored = file(JSON.stringify(solved));
  assert.equal((await mcsp(["verify", one, other, stored, ...flags])).stdout, "2\n");
  await assertRefused(
    ["verify", one, other, stored, "--chromosomes", "--unrelated"],
    /made with --reversals=signed and circles/,
    1,
  );
  await assertRefused(["solve", one, other], /--chromosomes/);
  const genes = file("1 2 3\n-3 -2 -1\n");
  assert.equal((await runner(["1", "1", "1", genes, "--reversals=signed"])).stdout, "1\n");
  assert.match((await mcsp(["bench", genes, "--reversals=signed"], { cwd: scratch() })).stdout, /\| 1.0 /);
});

test("auto meets the optima of an independent ILP on published gene orders", NEEDS_PUBLIC, async () => {
  const rows = readFileSync(join(PUBLIC, "../gene-order-optima.tsv"), "utf8").trim().split("\n").slice(1);
  for (const [name, reversals, covered, cost, bound] of rows.map((row) => row.split("\t"))) {
    if (Number(covered) > 100) continue;
    const solved = await solve(await readInstance(join(PUBLIC, "gene-orders", name), { reversals }), {
      unrelated: true,
    });
    assert.deepEqual(
      [solved.length, solved.cost, solved.lowerBound],
      [covered, cost, bound].map(Number),
      name,
    );
  }
});
