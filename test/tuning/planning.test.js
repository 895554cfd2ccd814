import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { planTunings } from "../../dist/cli/tune-plan.js";
import { claimFolder, readCampaign } from "../../dist/tuning/campaign/stored.js";
import { assertRefused, file, mcsp, ROOT, scratch } from "../helpers.js";
import { instanceFolder } from "./helpers.js";

const dryRun = async (args, cwd = scratch()) => (await mcsp(["tune", "--dry-run", ...args], { cwd })).stdout;

test("the paper's protocol tunes what the paper tuned, for both algorithms, with nothing of ours", async () => {
  const cwd = scratch();
  await mcsp(["tune", "--paper-protocol", "--init=."], { cwd });
  assert.equal(readdirSync(cwd).length, 8);
  const ours = { clock: "cpu", ilp_gap: 0, removal_bias: 0, back_off: 0, bound_share: 0 };
  for (const [folder, tuned, fixed] of [
    ["a10-large", "d_min d_max", { ...ours, k_max: 10, accept_equal: false, t_max: 1000000, ilp_margin: 10 }],
    ["a10-large-cmsa", "n_a age_max d_rate l_size t_max", { ...ours, tie_bias: 0 }],
  ]) {
    const space = readFileSync(join(cwd, folder, "parameters.txt"), "utf8");
    assert.equal(space.match(/^\w+(?=.*\(.*, )/gm).join(" "), tuned);
    for (const [name, value] of Object.entries(fixed))
      assert.match(space, new RegExp(`^${name} .*\\(${value}\\)`, "m"));
    assert.match(readFileSync(join(cwd, folder, "scenario.txt"), "utf8"), /^boundMax = 600$/m);
  }
});

test("races test early only on the work clock, and search back_off only under exact LPs", async () => {
  for (const [clock, budget, firstTest] of [
    ["work", 420, 2],
    ["work", 200, 3],
    ["cpu", 420, 5],
  ]) {
    const cwd = scratch();
    const settings = ["--algorithm=rvns", "--class=a10-small", `--clock=${clock}`, `--budget=${budget}`];
    await mcsp(["tune", "--init=.", ...settings], { cwd });
    const [scenario, space] = ["scenario.txt", "parameters.txt"].map((name) =>
      readFileSync(join(cwd, name), "utf8"),
    );
    assert.match(scenario, new RegExp(`^firstTest = ${firstTest}$`, "m"));
    const conditionOf = (name) => new RegExp(`^${name} .*\\| (.+)`, "m").exec(space)?.[1];
    assert.match(conditionOf("back_off"), /^lp_solver %in% c\((?!.*pdlp)/);
  }
});

test("--dry-run writes nothing, and knows that irace cannot keep a hundred lanes busy", async () => {
  const cwd = scratch();
  const settings = ["--algorithm=cmsa", "--class=a10-small", "--budget=1000", "--time-limit=600"];
  assert.match(await dryRun(settings, cwd), /173.33 CPU hours; about 173.3 h/);
  assert.ok(
    Number(/about ([\d.]+) h/.exec(await dryRun([...settings, "--backend=slurm", "--parallel=100"]))[1]) > 15,
  );
  assert.deepEqual(readdirSync(cwd), []);
});

test("--dry-run knows that campaigns share their lanes", async () => {
  const lanesOf = async (...args) =>
    Number(
      /about (\d+) of the 64 lanes/.exec(await dryRun(["--paper-protocol", "--parallel=64", ...args]))[1],
    );
  assert.ok((await lanesOf("--class=a10-small", "--algorithm=rvns")) < 12 && (await lanesOf()) > 45);
});

test("a campaign starts from the shipped configuration, unless it is from scratch", async () => {
  const startsOf = async (flags) =>
    (await planTunings({ algorithm: "rvns", class: "a4-large", ...flags })).tunings[0].campaign.starts;
  const shipped = JSON.parse(readFileSync(join(ROOT, "tuning/a10-large/rvns.json"), "utf8")).parameters;
  assert.equal(
    Number((await startsOf({})).find(({ name }) => name === "shipped").values.d_min),
    shipped.d_min,
  );
  assert.deepEqual(
    (await startsOf({ from_scratch: "true" })).map(({ name }) => name),
    ["defaults", "paper"],
  );
});

test("in a user's own space, the shipped start has the defaults of all other parameters", async () => {
  const flags = {
    algorithm: "rvns",
    class: "a100-large",
    parameter_file: file('low "--d-min=" r (0.2, 0.9)\n'),
  };
  const { starts } = (await planTunings(flags)).tunings[0].campaign;
  const [defaults, shipped] = ["defaults", "shipped"].map(
    (name) => starts.find((one) => one.name === name).values,
  );
  assert.notEqual(shipped.d_min, defaults.d_min);
  assert.deepEqual({ ...shipped, d_min: defaults.d_min }, defaults);
});

test("a parameter file may have dependent ranges, spaces in a switch, and more digits", async () => {
  const plan = async (text) =>
    (await planTunings({ parameter_file: file(text), class: "a10-small", from_scratch: "true" })).tunings[0];
  const dependent = await plan('low "--d-min  " r (0.5, 0.6)\nhigh "--d-max=" r ("low + 0.35", 1)\n');
  assert.deepEqual(
    dependent.campaign.starts.map(({ values }) => [values.d_min, values.d_max]),
    [
      ["0.5", "0.85"],
      ["0.5", "0.85"],
    ],
  );
  const fine = await plan('noise "--noise=" r,log (0.00001, 0.00003)\n[global]\ndigits = 6\n');
  assert.deepEqual([fine.campaign.algorithms, fine.campaign.starts[0].values.noise], [["auto"], "0.00003"]);
});

test("--dry-run warns when no verdict is possible, unless a test folder has enough instances", async () => {
  const [instances, tests] = [instanceFolder(), scratch()];
  assert.match(await dryRun([`--instances=${instances}`]), /No verdict/);
  for (const count of [1, 2, 3, 4, 5, 6])
    file(`A${"B".repeat(count)}\n${"B".repeat(count)}A\n`, `${count}.txt`, tests);
  assert.doesNotMatch(await dryRun([`--instances=${instances}`, `--test-instances=${tests}`]), /No verdict/);
});

test("generated classes have any alphabets and lengths", async () => {
  const { tunings } = await planTunings({ class: "all", alphabet: "4,20", length: "500,900", out: "set" });
  assert.deepEqual(
    tunings.map(({ folder }) => folder),
    ["set/a4-n500-900", "set/a20-n500-900"],
  );
  const { train, heldOut } = tunings[1].campaign;
  assert.ok(
    heldOut.length >= 10 && [...train, ...heldOut].every((name) => /^random:a20-n[59]00-/.test(name)),
  );
  assert.ok(!heldOut.some((name) => train.includes(name)));
});

test("a second folder of instances gets a default --out of its own", async () => {
  const [first, second] = [instanceFolder(), instanceFolder()];
  file("AB\nBA\n", "more.txt", second);
  process.chdir(scratch());
  const [tuning] = (await planTunings({ instances: first })).tunings;
  await claimFolder(tuning, false);
  const folderOf = async (instances) => (await planTunings({ instances })).set;
  assert.equal(await folderOf(first), "campaigns/rvns-cmsa-custom");
  assert.match(await folderOf(second), /^campaigns\/rvns-cmsa-custom-\w+$/);
});

test("a campaign file with a damaged field is refused by that field's name", async () => {
  for (const [source, damages] of [
    [
      "docs/results/campaigns/rvns-a10-small",
      {
        budgets: [[], ["40"], 40],
        starts: [[null], [{ name: "x" }], [{ name: "x", values: { d_min: null } }]],
        objective: [undefined, "speed"],
        class: [undefined],
        classes: [["a7-small"]],
        heldOut: [[null]],
      },
    ],
    ["test/released/c2618fc/campaign", { budget: [undefined, "45"] }],
  ]) {
    const sound = JSON.parse(readFileSync(join(ROOT, source, "campaign.json"), "utf8"));
    assert.deepEqual((await readCampaign(join(ROOT, source))).train, sound.train);
    for (const [field, values] of Object.entries(damages)) {
      for (const value of values) {
        const folder = scratch();
        file(JSON.stringify({ ...sound, [field]: value }), "campaign.json", folder);
        await assert.rejects(
          readCampaign(folder),
          new RegExp(`campaign.json: "${field}" is missing or damaged`),
        );
      }
    }
  }
});

test("--init writes nothing among the user's instances", async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "instances"));
  for (const text of ["AB\nBA\n", "ABC\nCAB\n"]) file(text, `${text.length}.txt`, join(cwd, "instances"));
  assert.equal((await mcsp(["tune", "--init", ".", "--instances=instances"], { cwd })).exitCode, 0);
  assert.match(
    (await mcsp(["tune", "--init", "instances/x", "--instances=instances"], { cwd })).stderr,
    /among the instances/,
  );
  assert.deepEqual(readdirSync(join(cwd, "instances")), ["6.txt", "8.txt"]);
});

test("a parameter file that cannot work is refused before any run", async () => {
  for (const [text, message] of [
    ['d "--dmin=" r (0.1, 0.5)', /switch of "d"/],
    ['d "--d-min=" r (0.1, 5)', /--d-min must be a number from 0 to 1/],
    ['t "--t-max=" r (1, 5)', /which algorithm/],
    ["what", /irace cannot read it/],
  ]) {
    await assertRefused(["tune", "--dry-run", `--parameter-file=${file(`${text}\n`)}`], message);
  }
});
