// Which flags make a campaign, and which go on with a stored one. Nothing is run.

import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { upgradeForRuns } from "../../../dist/tuning/campaign/migration.js";
import { readPlan } from "../../../dist/tuning/campaign/plan-file.js";
import { flagsOf, readResult } from "../../../dist/tuning/campaign/result.js";
import { claim } from "../../../dist/tuning/campaign/run-campaign.js";
import { file, ROOT, scratch } from "../../helpers.js";
import { instanceFolder, locate as locateCampaigns } from "./helpers.js";

const SMALL = { alphabet: "4", length: "50,60", from_scratch: "true" };
const locate = async (flags) => (await locateCampaigns({ out: scratch(), ...flags })).campaigns;

async function begin(flags) {
  const [campaign] = await locate(flags);
  await claim(campaign);
  return campaign.folder;
}

test("flags that make no campaign are refused with their cause", async () => {
  const instances = instanceFolder(3);
  const twins = scratch();
  for (const name of ["a", "b"]) file("AB\nBA\n", name, twins);
  const solver = { ...SMALL, solver: "sh", parameter_file: file('a "-a " i (1, 2)\n') };
  for (const [flags, cause] of [
    [{ test_instances: instances }, /--test-instances needs --instances/],
    [{ instances, alphabet: "4" }, /are for generated instances/],
    [{ instances, length: "50" }, /are for generated instances/],
    [{ instances, class: "a10-small" }, /--class can only be all/],
    [{ instances, class: "all" }, /needs a subfolder of instances/],
    [{ instances: twins }, /at least two different instances/],
    [{ instances: scratch() }, /has no instance files/],
    [{ class: "a10-small", alphabet: "4" }, /has its own alphabet/],
    [{ class: "tiny" }, /--class must be all, mixed/],
    [{ ...SMALL, out: join(scratch(), "a\\b") }, /backslash/],
    [{ ...SMALL, algorithm: "auto", paper_protocol: "true" }, /--paper-protocol is not for auto/],
    [{ ...SMALL, algorithm: "greedy" }, /nothing is left to tune/],
    [{ ...SMALL, algorithm: "cmsa", config: file("--d-min=0.3\n") }, /for rvns, which is not in the race/],
    [{ ...solver, d_min: "0.3" }, /--d-min is for our algorithms/],
    [{ ...solver, config: file("-a 1 -b 2\n") }, /"-b 2" begins with no switch and value/],
    [
      { ...solver, parameter_file: file('a "-a " i (1, 2)\nb "-b " i (1, 2)\n'), config: file("-a 1\n") },
      /no value for "b"/,
    ],
    [{ ...solver, solver: 'sh "a' }, /quote that is not closed/],
  ])
    await assert.rejects(locate(flags), cause, JSON.stringify(flags));
});

test("an own parameter file may choose the algorithm, and must fit the flags", async () => {
  const withRows = (rows, flags) =>
    locate({ ...SMALL, parameter_file: file(`${rows.join("\n")}\n`), ...flags });
  const choice = ['which "--algorithm=" c (rvns, cmsa)', 'lp "--lp-solver=" c (choose, pdlp)'];
  const [{ plan }] = await withRows([...choice, 'pull "--dive-pull=" r (0.1, 0.5)']);
  assert.deepEqual(plan.algorithms, ["rvns", "cmsa"]);
  assert.equal(plan.space.filter(({ setting }) => setting === "algorithm").length, 1);
  await Promise.all([
    assert.rejects(withRows(choice, { algorithm: "rvns" }), /it is for rvns and cmsa/),
    assert.rejects(withRows(choice, { lp_solver: "pdlp" }), /--lp-solver is set twice/),
    assert.rejects(withRows(['k "--k-max=" r (1, 5)']), /takes whole numbers/),
  ]);
});

test("flags that are given again must agree with the stored plan", async () => {
  const config = file("--d-min=0.3 --k-max=4\n");
  const own = { ...SMALL, algorithm: "rvns", config, k_max: "7", budget: "50", seed: "3", time_limit: "1,2" };
  const out = await begin(own);
  for (const same of [
    own,
    { length: "60,50", time_limit: "2,1", unrelated: "false", circular: "false", hybrid: "false" },
    { config: file("--d-min=0.3 --k-max=5\n"), class: "mixed", clock: "work" },
  ])
    assert.equal((await locate({ out, ...same }))[0].state, "resumed");
  for (const [name, value] of [
    ["alphabet", "5"],
    ["alphabet", "4,5"],
    ["length", "50"],
    ["length", "50,70"],
    ["class", "a4-small"],
    ["config", file("--d-min=0.4 --k-max=4\n")],
    ["config", "paper"],
    ["k_max", "8"],
    ["d_max", "0.5"],
    ["clock", "wall"],
    ["unrelated", "true"],
    ["hybrid", "true"],
    ["seed", "4"],
    ["time_limit", "1"],
    ["objective", "cost"],
    ["instances", instanceFolder(2)],
    ["instances", join(scratch(), "gone")],
  ])
    await assert.rejects(
      locate({ out, [name]: value }),
      new RegExp(`differs in --${name.replace("_", "-")}\\)`),
      `${name}=${value}`,
    );
  await assert.rejects(locate({ out, budget: "49" }), /holds a campaign of 50 runs/);
  assert.deepEqual((await locate({ out, budget: "51" }))[0].plan.budgets, [50, 51]);
});

test("a campaign goes on without the instances that it was begun on, but not with others", async () => {
  const instances = instanceFolder(4);
  const out = await begin({ instances, algorithm: "maxsum" });
  await assert.rejects(locate({ out, class: "all" }), /differs in --class\)/);
  await assert.rejects(locate({ out, test_instances: instances }), /differs in --test-instances\)/);
  file("AB\nBA\n", "new.txt", instances);
  await assert.rejects(locate({ out, instances }), /differs in --instances\)/);
  rmSync(instances, { recursive: true });
  assert.equal((await locate({ out, instances }))[0].state, "resumed");
});

test("a further algorithm gets a set's instances, and goes on beside its classes", async () => {
  const out = scratch();
  const flags = { ...SMALL, class: "all", alphabet: "4,5", out };
  const first = await locate({ ...flags, algorithm: "rvns" });
  for (const campaign of first) await claim(campaign);
  const placesOf = (campaigns) => campaigns.map(({ label, folder, publishAs }) => [label, folder, publishAs]);
  const further = await locate({ out, algorithm: "cmsa" });
  assert.deepEqual(
    placesOf(further),
    first.map(({ label, folder }) => [`${label}-cmsa`, `${folder}-cmsa`, join(folder, "cmsa.json")]),
  );
  assert.deepEqual(further[1].plan.train, first[1].plan.train);
  for (const campaign of further) await claim(campaign);
  assert.deepEqual(placesOf(await locate({ out, algorithm: "cmsa" })), placesOf(further));
  const more = await locate({ ...flags, alphabet: "4,5,6", algorithm: "rvns" });
  assert.deepEqual(
    more.map(({ state }) => state),
    ["resumed", "resumed", "new"],
  );
});

test("an older campaign reads its files as its release did, which the class's ranges tell", async () => {
  const folder = scratch();
  cpSync(join(ROOT, "test/released/06a482a/set/dna"), folder, { recursive: true });
  const stored = await readPlan(folder);
  const [signed, spaced, marked] = stored.train.concat(stored.heldOut);
  file("1 -2 3 4 5\n-2 3 4 5 1\n", signed.path, folder);
  file("A B C\nC B A\n", spaced.path, folder);
  file(">a\n1 -2 3 4 5 |\n>b\n2 3 4 5 1 |\n", marked.path, folder);
  const plan = { ...stored, train: [signed, spaced], heldOut: [marked], profile: { length: [5, 5] } };
  const { train, heldOut } = await upgradeForRuns(plan, folder);
  assert.deepEqual(
    [...train, ...heldOut].map(({ flags }) => flags),
    [{ reversals: "none", circular: false }, { format: "letters", circular: false }, { circular: false }],
  );
  rmSync(join(folder, "scenario.txt"));
  await assert.rejects(upgradeForRuns(plan, folder), /stopped here before its first run/);
});

test("a result must be a campaign's, and one without parameters still names its configuration", async () => {
  const folder = scratch();
  const result = JSON.parse(readFileSync(join(ROOT, "tuning/a10-small/rvns.json"), "utf8"));
  for (const missing of ["provenance", "parameters"]) {
    file(JSON.stringify({ ...result, [missing]: undefined }), "configuration.json", folder);
    await assert.rejects(readResult(folder), /not a campaign's result/);
  }
  assert.equal(flagsOf({ algorithm: "auto", parameters: {} }), "--algorithm=auto --config=defaults");
});
