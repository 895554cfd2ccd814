import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "../../../dist/tuning/campaign/comparisons.js";
import { judge } from "../../../dist/tuning/campaign/judge.js";
import { findStartAt, withEarlierWinners } from "../../../dist/tuning/campaign/starts.js";

/** The winner leads the defaults, which cost 100, by each instance's gain, with each seed. */
const runsWith = (gains, seeds = [1]) =>
  gains.flatMap((gain, instance) =>
    seeds.flatMap((seed) => [
      { instance, seed, contender: "winner", cost: 100 - gain * seed },
      { instance, seed, contender: "defaults", cost: 100 },
    ]),
  );

test("the paired test calls only consistent differences significant", async () => {
  const verdictOf = async (gains) => {
    const [{ verdict, pValue }] = compare(runsWith(gains), "cost");
    return [verdict, pValue];
  };
  // Seven differences of one sign have the exact two-sided p of 2 / 2⁷.
  assert.deepEqual(await verdictOf([1, 2, 3, 4, 5, 6, 7]), ["better", 0.0156]);
  assert.deepEqual(await verdictOf([-1, -2, -3, -4, -5, -6, -7, 0]), ["worse", 0.0156]);
  assert.deepEqual(await verdictOf([1, 2, 3, 4]), ["no significant difference", 0.125]);
  assert.deepEqual(await verdictOf([1, 1, 1, 1, 1]), ["no significant difference", 0.0625]);
  assert.deepEqual(await verdictOf([0, 0]), ["no significant difference", 1]);
});

test("repeated seeds give a verdict on their instances, and do not count as instances", async () => {
  const [{ pairs, verdict, onTheseInstances }] = compare(runsWith([1, 2], [1, 2, 3, 4, 5, 6]), "cost");
  assert.deepEqual([pairs, verdict, onTheseInstances.verdict], [2, "no significant difference", "better"]);
});

const PLAN = { heldOut: [1], starts: [], objective: "cost", algorithms: ["rvns"] };

async function judgementOf(gains, winner, isTied = false, isPaperProtocol = false) {
  const runs = runsWith(gains);
  const { result, remarks } = judge({
    plan: {
      ...PLAN,
      heldOut: gains,
      isPaperProtocol,
      space: [{ name: "d_min", type: "real", low: 0, high: 1 }],
    },
    log: { elites: [{ values: { d_min: winner } }], isTied },
    rivals: [{ name: "defaults", values: { d_min: "0.12" } }],
    runs,
    comparisons: compare(runs, "cost"),
  });
  return `${result.values.d_min}: ${remarks.join(" ")}`;
}

test("the result is never a step back, and the user hears when tuning found nothing", async () => {
  assert.match(await judgementOf([1, 2, 3, 4, 5, 6], "0.5"), /^0.5: .*is significantly better/);
  assert.match(
    await judgementOf([1, 1, 1, 1, 1, -9], "0.5"),
    /^0.12: .*needs 0.67% more blocks than "defaults".*not significant.*so the result is "defaults"/,
  );
  assert.match(
    await judgementOf([1, 1, 1, 1, 1, -9], "0.5", false, true),
    /^0.5: .*as in the paper's protocol/,
  );
  assert.match(await judgementOf([1, -2], "0.1200"), /^0.12: The winner is just "defaults".*No verdict/);
  assert.match(await judgementOf([0, 0], "0.5", true), /All runs of the race tied.*--time-limit/);
});

test("under anytime the runs are compared by their course, and otherwise by their end", async () => {
  const run = (contender, cost, trace) => ({ instance: 1, seed: 1, timeLimit: 10, contender, cost, trace });
  const runs = [run("winner", 90, "0:100 1:90"), run("defaults", 80, "0:100 9:80")];
  const meansUnder = async (objective) =>
    compare(runs, objective).map((one) => [one.winnerMean, one.rivalMean]);
  assert.deepEqual(await meansUnder("anytime"), [[91, 98]]);
  assert.deepEqual(await meansUnder("gap"), [[90, 80]]);
});

test("of several rivals that beat the winner the best is the result, and plain solve's lead is the table's", async () => {
  const costs = { winner: 100, defaults: 110, paper: 99, shipped: 95, "mcsp solve": 76 };
  const runs = Object.entries(costs).map(([contender, cost]) => ({ instance: 1, seed: 1, contender, cost }));
  const judgeUnder = (isPaperProtocol) =>
    judge({
      plan: { ...PLAN, isPaperProtocol, space: [{ name: "k_max", type: "integer", low: 1, high: 9 }] },
      log: { elites: [{ values: { k_max: "9" } }] },
      rivals: ["defaults", "paper", "shipped"].map((name, i) => ({ name, values: { k_max: String(i + 1) } })),
      runs,
      comparisons: compare(runs, "cost"),
    });
  const { result, remarks } = judgeUnder(false);
  assert.equal(result.name, "shipped");
  assert.match(
    remarks.join(" "),
    /This result needs 25.00% more blocks than "mcsp solve".*not significant \(p = 1\)/,
  );
  assert.doesNotMatch(judgeUnder(true).remarks.join(" "), /mcsp solve/);
});

test("an earlier winner is a rival only if it is neither a start nor a still earlier winner", () => {
  const space = [{ name: "t_max", type: "real", low: 0.1, high: 10 }];
  const named = (times) => Object.entries(times).map(([name, t_max]) => ({ name, values: { t_max } }));
  const rivals = withEarlierWinners(
    space,
    named({ defaults: "15", shipped: "2" }),
    named({ first: "2.0000", second: "10", third: "3", fourth: "3", fifth: "4" }),
  );
  assert.deepEqual(rivals, named({ defaults: "15", shipped: "2", third: "3", fifth: "4" }));
});

test("a winner is the start that it equals, whatever that has for the parameters that are inactive", () => {
  const space = [
    { name: "lp_solver", type: "choice", values: ["choose", "pdlp"] },
    { name: "t_max", type: "real", low: 0.1, high: 10 },
    { name: "accept_equal", type: "choice", values: ["0", "1"] },
  ];
  const starts = [{ name: "shipped", values: { lp_solver: "pdlp", t_max: "15", accept_equal: "true" } }];
  assert.equal(findStartAt(space, starts, { lp_solver: "pdlp", accept_equal: "1" }), starts[0]);
  assert.equal(findStartAt(space, starts, { lp_solver: "pdlp", accept_equal: "0" }), undefined);
});

test("the verdict allows for the number of rivals, and a failed run is never an advantage", () => {
  const runs = runsWith([1, 2, 3, 4, 5, 6]);
  const other = runs
    .filter(({ contender }) => contender !== "winner")
    .map((run) => ({ ...run, contender: "paper" }));
  const [{ pValue, pHolm, verdict }] = compare([...runs, ...other], "cost");
  assert.deepEqual([pValue, pHolm, verdict], [0.0313, 0.0625, "no significant difference"]);
  const failing = runs.map((run) => (run.contender === "winner" ? { ...run, cost: null } : run));
  const [lost] = compare(failing, "cost");
  assert.deepEqual([lost.verdict, lost.failedRuns], ["worse", [6, 0]]);
});

test("where plain mcsp solve is significantly better, the user hears how to tune that", () => {
  const runs = runsWith([1, 2, 3, 4, 5, 6, 7, 8]).flatMap((run) =>
    run.contender === "winner" ? [run, { ...run, contender: "mcsp solve", cost: 50 }] : run,
  );
  const { remarks } = judge({
    plan: { ...PLAN, space: [] },
    log: { elites: [{ values: {} }] },
    rivals: [],
    runs,
    comparisons: compare(runs, "cost"),
  });
  assert.match(remarks.join(), /more blocks than "mcsp solve".*To tune it, add --algorithm=auto/);
});

test("the remarks say when every run was optimal, and when the result has failed", () => {
  const remarksOn = (change) => {
    const runs = runsWith([0, 0, 0, 0, 0, 0, 0, 0]).map(change);
    return judge({
      plan: { ...PLAN, heldOut: runs, space: [] },
      log: { elites: [{ values: {} }] },
      rivals: [{ name: "defaults", values: {} }],
      runs,
      comparisons: compare(runs, "cost"),
    }).remarks.join(" ");
  };
  assert.match(
    remarksOn((run) => ({ ...run, optimal: true })),
    /Every run is optimal.*--objective=anytime/,
  );
  assert.match(
    remarksOn((run, i) => ({ ...run, optimal: i > 0 })),
    /Try a longer --time-limit/,
  );
  const failing = (run) => (run.instance === 0 ? { ...run, cost: null, note: "failed: it hung" } : run);
  assert.match(remarksOn(failing), /1 runs of the result failed: it hung/);
});
