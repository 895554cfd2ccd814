import assert from "node:assert/strict";
import { test } from "node:test";
import { generate, solve } from "../../dist/index.js";
import { mcsp } from "../helpers.js";

const RUNS = [
  ["--algorithm=auto"],
  ["--algorithm=ilp", "--lp-solver=pdlp"],
  ["--algorithm=rvns", "--t-max=0.05", "--back-off=0.3", "--removal-bias=2"],
  ["--algorithm=cmsa", "--t-max=0.05"],
];

test("on the work clock a run is the same alone and beside others, to the last digit of its seconds", async () => {
  const run = async (flags) =>
    (
      await mcsp([
        "solve",
        "random:a10-n1500-s1",
        "--clock=work",
        "--time-limit=0.5",
        "--config=defaults",
        "--json",
        ...flags,
      ])
    ).stdout;
  const together = await Promise.all(RUNS.map(run));
  const { cost: greedyCost } = JSON.parse(await run(["--algorithm=greedy"]));
  for (const [i, flags] of RUNS.entries()) {
    assert.equal(await run(flags), together[i]);
    const { cost, seconds } = JSON.parse(together[i]);
    assert.ok(cost < greedyCost && seconds > 0.1 && seconds < 0.8, `${flags[0]}: ${cost} in ${seconds} s`);
  }
});

test("in the library too, and an earlier solve leaves no trace in a later one", async () => {
  const instance = generate({ length: 3000, alphabetSize: 4, seed: 1 });
  const options = { clock: "work", timeLimit: 0.3 };
  assert.deepEqual(await solve(instance, options), await solve(instance, options));
});

test("PDLP's dive gets 9% below greedy in one work second, where exact LPs get under 5%", async () => {
  const instance = generate({ length: 8000, alphabetSize: 10, seed: 1 });
  const { cost: greedyCost } = await solve(instance, { algorithm: "greedy" });
  const gain = async (parameters) =>
    1 -
    (
      await solve(instance, {
        algorithm: "rvns",
        config: "defaults",
        clock: "work",
        timeLimit: 1,
        parameters,
      })
    ).cost /
      greedyCost;
  assert.ok((await gain({ lp_solver: "pdlp", d_min: 0.9, d_max: 0.9 })) > 0.09);
  assert.ok((await gain({})) < 0.05);
});
