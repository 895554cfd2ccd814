import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import loadHighs from "highs";
import { formatLp } from "../../../dist/formats/partitions/lp.js";
import { readPartition } from "../../../dist/formats/partitions/partition.js";
import { createInstance, generate, solve, verify } from "../../../dist/index.js";
import { bruteForceGenomes, genomePairs, readGenomes } from "../../algorithms/genome-helpers.js";
import { anyPairs, assertRefused, bruteForce, EXAMPLE, exec, file, mcsp } from "../../helpers.js";

const SOLVERS = {
  cbc: (model, out) => [model, "solve", "solution", out],
  glpsol: (model, out) => ["--lp", model, "-o", out],
};

async function assertSolvedAt(instance, optimum) {
  const model = file(formatLp(instance), "model.lp");
  for (const [solver, words] of Object.entries(SOLVERS)) {
    const out = `${model}.${solver}`;
    assert.equal((await exec(solver, words(model, out))).exitCode, 0, `${solver} runs`);
    assert.equal(
      Number(/(?:objective value|blocks =) (\S+)/.exec(readFileSync(out, "utf8"))[1]),
      optimum,
      solver,
    );
    assert.deepEqual(verify(instance, await readPartition(instance, out)), { valid: true, cost: optimum });
  }
}

test("CBC and GLPK solve the model to the optimum of brute force, and their files verify", () =>
  fc.assert(
    fc.asyncProperty(anyPairs(13), (pair) => assertSolvedAt(createInstance(...pair), bruteForce(...pair))),
    { numRuns: 60 },
  ));

test("so they do with reversals and chromosomes", () =>
  fc.assert(
    fc.asyncProperty(genomePairs(8), fc.constantFrom("signed", "unsigned"), async (genomes, reversals) => {
      const pair = genomes.map((genome) => genome.map((one) => ({ ...one, circular: false })));
      await assertSolvedAt(await readGenomes(pair, reversals), bruteForceGenomes(pair, reversals));
    }),
    { numRuns: 40 },
  ));

test("a long model has short lines, long names, and the same optimum for HiGHS", async () => {
  const instance = generate({ length: 1500, alphabetSize: 100, seed: 1 });
  const { cost, optimal } = await solve(instance, { iterations: 2000 });
  assert.ok(optimal);
  await assertSolvedAt(instance, cost);
  assert.doesNotMatch(formatLp(instance), /.{256}/);
  assert.equal(Math.round((await loadHighs()).solve(formatLp(instance)).ObjectiveValue), cost);
});

test("names with values are read in each solver's layout", async () => {
  const values = Object.entries({
    x_0_3_2: "0.9999999",
    x_2_0_2: "-0",
    p_2_3: "1",
    q_0_3: "1e0",
    letters: "6",
  });
  const each = (line) => values.map(([name, value], i) => `${line(name, value, i)}\n`).join("");
  const plain = each((name, value) => `${name} ${value}`);
  for (const text of [
    `# Objective value = 3\n${plain}`,
    `solution status: optimal solution found\n${each((name, value) => `${name}    ${value} \t(obj:-1)`)}`,
    `<?xml version="1.0"?>\n${each((name, value, i) => `<variable name="${name}" index="${i}" value="${value}"/>`)}`,
    `Model status\nOptimal\n# Columns 5\n${plain}# Dual solution values\n${plain}`,
    each((name, value) => `${name},${value}`),
    `name;lower;upper;value\n${each((name, value) => `"${name}";0;1;${value.replace(".", ",")}`)}`,
    `<CPLEXSolution>\n<header problemName="letters.lp" objectiveValue="3"/>\n${each((name, value) => `<variable name="${name}" value="${value}"/>`)}`,
    `Columns\n Index Status Lower Upper Primal Dual Type Name\n${each((name, value, i) => ` ${i}  0  inf  ${value}  Integer  ${name}`)}\nModel status: Optimal\n\nObjective value: 3\n`,
    JSON.stringify({
      SolutionInfo: { Status: 2, ObjVal: 3 },
      Vars: values.map(([VarName, X]) => ({ VarName, X })),
    }),
  ])
    assert.equal((await mcsp(["verify", EXAMPLE, file(text)])).stdout, "3\n", text);
});

test("a solution that is fractional, partial or of another model is refused", async () => {
  for (const [text, message, exitCode] of [
    ["x_0_3_2 0.5\nletters 6", /x_0_3_2 is 0.5, and should be 0 or 1/],
    ["x_0_3_2 0,99999\nletters 6", /x_0_3_2 has no plain number/],
    ["0 1 x_0_3_2\n1 6 letters\n", /has no plain number/],
    ["x_0_3_2 1", /"letters" is missing, and should be 6/],
    ["x_0_3_2 1\nletters 7", /"letters" is 7/],
    ["x_0_3_2 1\nx_0_3_2 0\nletters 6", /two values/],
    ["p_0_2 1\nq_0_2 1\nletters 6", /p_0_2 lacks a partner/],
    ["objective value: 3\nletters 6\nx_0_3_2 1\n", /states an objective of 3, but its blocks cost 5/],
    [
      "Infeasible - objective value 3.0\n 0 x_0_3_2 1 0\n 1 letters 6 1\n",
      /the solver says "Infeasible - obj/,
    ],
    [
      "Stopped on time (no integer solution - continuous used) - objective value 2.5\n",
      /the solver says "Stopped on time/,
    ],
    [
      "solution status: time limit reached\nno solution available\n",
      /the solver says "no solution available"/,
    ],
    ["Model status\nTime limit reached\n\n# Primal solution values\nNone\n", /the solver says/],
    ['{"SolutionInfo": {"Status": 3}}', /the solver says "INFEASIBLE"/],
    ["c Problem:\nc Status: INTEGER OPTIMAL\ns mip 7 9 o 3\ni 1 6\nj 1 1\n", /names no variable/],
    ["x_0_0_2 1\nletters 6", /the block of x_0_0_2 differs/, 1],
  ])
    await assertRefused(["verify", EXAMPLE, file(text)], message, exitCode);
});

test("export refuses circles, and a model that is too large", async () => {
  await assertRefused(["export", EXAMPLE, "--circular"], /instance.txt: .* would not be exact/);
  await assertRefused(["export", file(`${"A".repeat(400)}\n`.repeat(2))], /too large, with 21492800 entries/);
  await assertRefused(["export", "random:a2-n40000-s1"], /too large/);
});
