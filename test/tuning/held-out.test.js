import assert from "node:assert/strict";
import { test } from "node:test";
import { readInstance } from "../../dist/index.js";
import { DEFAULT_SOLVE, runHeldOut, WINNER } from "../../dist/tuning/campaign/held-out.js";
import { scratch } from "../helpers.js";

test("plain solve shares a limit on iterations only if every algorithm of the race counts sweeps", async () => {
  const flagsOfPlainSolve = async (algorithms) => {
    const heldOut = [1, 2, 3, 4, 5, 6].map((seed) => `random:a4-n10-s${seed}`);
    const fixed = { iterations: 2, clock: "work" };
    const campaign = { algorithms, fixed, heldOut, train: [], timeLimits: [5], budgets: [40], seed: 1 };
    const winner = { name: WINNER, values: { algorithm: "maxsum" } };
    const tools = { lanes: { count: 2, env: {} }, load: (name) => readInstance(name) };
    const runs = await runHeldOut({ campaign, folder: scratch() }, [winner], tools, () => {});
    return runs.find(({ contender }) => contender === DEFAULT_SOLVE).flags;
  };
  assert.match(await flagsOfPlainSolve(["maxsum"]), /--iterations=2/);
  assert.doesNotMatch(await flagsOfPlainSolve(["maxsum", "rvns"]), /--iterations/);
});
