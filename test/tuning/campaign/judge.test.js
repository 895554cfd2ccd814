import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "../../../dist/tuning/campaign/comparisons.js";
import { judge } from "../../../dist/tuning/campaign/judge.js";
import { toConfiguration } from "../../../dist/tuning/campaign/result.js";
import { isSameConfiguration, withEarlierWinners } from "../../../dist/tuning/campaign/starts.js";

const run = (fields) => ({ instance: "p", checksum: "a:b@c", flags: "", seed: 1, timeLimit: 10, ...fields });

/** The winner leads the defaults, which cost 100, by each instance's gain, with each seed. */
const runsWith = (gains, seeds = [1]) =>
  gains.flatMap((gain, instance) =>
    seeds.flatMap((seed) => [
      run({ instance: `p${instance}`, seed, contender: "winner", cost: 100 - gain * seed }),
      run({ instance: `p${instance}`, seed, contender: "defaults", cost: 100 }),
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

const PLAN = {
  train: [{ flags: {} }],
  heldOut: Array(20).fill({ flags: {} }),
  timeLimits: [10],
  starts: [],
  fixed: {},
  objective: "cost",
  algorithms: ["rvns"],
};
const rvns = (values) => ({ algorithm: "rvns", ...values });
const withRival = (runs, contender, cost) => [
  ...runs,
  ...runs.filter((one) => one.contender === "defaults").map((one) => ({ ...one, contender, cost })),
];

function remarksOn(runs, { plan, isTied, same } = {}) {
  const rivals = [
    ["defaults", "0.12"],
    ["paper", "0.3"],
  ].map(([name, d_min]) => ({ name, values: rvns({ d_min }) }));
  return judge({
    plan: { ...PLAN, ...plan },
    log: { isTied },
    rivals,
    runs,
    comparisons: compare(runs, "cost", same),
  }).join(" ");
}

test("the held-out runs only judge the winner, and a start that does better is named with its flags", () => {
  assert.match(
    remarksOn(runsWith([1, 2, 3, 4, 5, 6])),
    /^The result is the race's winner.*is significantly better/,
  );
  assert.match(
    remarksOn(runsWith([1, 1, 1, 1, 1, -9])),
    /^The result is the race's winner.*needs 0.67% more blocks than "defaults", which is not significant.*Its flags are: --algorithm=rvns --d-min=0.12$/,
  );
  assert.match(remarksOn(runsWith([0, 0]), { same: ["defaults"] }), /^The winner is just "defaults"/);
  assert.match(remarksOn(runsWith([1, 2]), { plan: { heldOut: [1, 2] } }), /No verdict on the class/);
  assert.match(remarksOn(runsWith([0, 0]), { isTied: true }), /All runs of the race tied.*--time-limit/);
});

test("Holm's family is the starts that differ from the winner, and a sentence quotes the p that was judged", () => {
  const ahead = withRival(withRival(runsWith([1, 2, 3, 4, 5, 6]), "paper", 100), "mcsp solve", 50);
  const judged = (same) => compare(ahead, "cost", same).map(({ pHolm, verdict }) => [pHolm, verdict]);
  const tie = [0.0625, "no significant difference"];
  assert.deepEqual(judged([]), [tie, tie, [undefined, "worse"]]);
  assert.deepEqual(judged(["paper"]), [
    [0.0313, "better"],
    [undefined, "none: it is the winner"],
    [undefined, "worse"],
  ]);
  const behind = withRival(runsWith([-1, -2, -3, -4, -5, -6]), "paper", 100);
  assert.match(remarksOn(behind), /not significant \(p = 0.0625 after Holm's correction\)/);
  assert.match(
    remarksOn(ahead),
    /than "mcsp solve", which is significant \(p = 0.0313\).*add --algorithm=auto/,
  );
  assert.doesNotMatch(remarksOn(ahead, { plan: { isPaperProtocol: true } }), /mcsp solve/);
});

test("under anytime the runs are compared by their course, and a solver's begins with single letters", () => {
  const winner = run({ contender: "winner", cost: 90, trace: "0:100 1:90" });
  const ours = run({ contender: "defaults", cost: 80, trace: "0:100 9:80" });
  const solver = run({ contender: "defaults", cost: 80, trace: "5:80", iterations: null, length: 200 });
  const meansOf = (rival, objective) =>
    compare([winner, rival], objective).flatMap((one) => [one.winnerMean, one.rivalMean]);
  assert.deepEqual(
    [meansOf(ours, "anytime"), meansOf(ours, "gap"), meansOf(solver, "anytime")],
    [
      [91, 98],
      [90, 80],
      [91, 140],
    ],
  );
});

test("two configurations are the same if their runs are, whatever the space searches", () => {
  const isSame = (one, other) => isSameConfiguration(PLAN, rvns(one), rvns(other));
  assert.ok(isSame({ d_min: "0.12" }, { d_min: "0.1200", d_max: "0.8", accept_equal: "1" }));
  assert.ok(isSame({ d_min: "0.7", d_max: "0.2" }, { d_min: "0.2", d_max: "0.7" }));
  assert.ok(isSame({ t_max: "10" }, { t_max: "15", dive_pull: "0.5" }));
  assert.ok(!isSame({ d_min: "0.3" }, { d_min: "0.3", d_max: "0.5" }));
  assert.ok(!isSame({ t_max: "9" }, {}));
});

test("a result has its rates in order", () => {
  assert.deepEqual(toConfiguration(PLAN, rvns({ d_min: "0.73", d_max: "0.15" })).parameters, {
    d_min: 0.15,
    d_max: 0.73,
  });
});

test("an earlier winner is a rival only if it is neither a start nor a still earlier winner", () => {
  const named = (times) => Object.entries(times).map(([name, t_max]) => ({ name, values: rvns({ t_max }) }));
  const rivals = withEarlierWinners(
    PLAN,
    named({ defaults: "15", shipped: "2" }),
    named({ first: "2.0000", second: "10", third: "3", fourth: "3", fifth: "4" }),
  );
  assert.deepEqual(rivals, named({ defaults: "15", shipped: "2", third: "3", fifth: "4" }));
});

test("a failed run is never an advantage, and there is no verdict against a rival that never ran", () => {
  const failing = (name, count) =>
    runsWith([1, 2, 3, 4, 5, 6, 7]).map((one, i) =>
      one.contender === name && i < 2 * count ? { ...one, cost: null, note: "failed: it hung" } : one,
    );
  const [lost] = compare(failing("winner", 6), "cost");
  assert.deepEqual([lost.verdict, lost.failedRuns], ["worse", [6, 0]]);
  assert.match(
    remarksOn(failing("winner", 1)),
    /fails more often than "defaults".*1 runs of "winner" failed: it hung/,
  );
  const [{ verdict, pValue }] = compare(failing("defaults", 7), "cost");
  assert.deepEqual([verdict, pValue], ["none: one never ran", undefined]);
  assert.doesNotMatch(remarksOn(failing("defaults", 7)), /better/);
});

test("the remarks say when every run was optimal", () => {
  const tied = runsWith([0, 0, 0, 0, 0, 0, 0, 0]);
  assert.match(
    remarksOn(tied.map((one) => ({ ...one, optimal: true }))),
    /Every run is optimal.*--objective=anytime/,
  );
  assert.match(remarksOn(tied.map((one, i) => ({ ...one, optimal: i > 0 }))), /Try a longer --time-limit/);
});
