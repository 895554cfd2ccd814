import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, test } from "node:test";
import { writeFiles } from "../../../dist/support/files/write.js";
import { readPlan } from "../../../dist/tuning/campaign/plan-file.js";
import { claim } from "../../../dist/tuning/campaign/run-campaign.js";
import { assertRefused, file, mcsp, ROOT, rowsOf, scratch } from "../../helpers.js";
import { instanceFolder, locate, recordedRuns } from "./helpers.js";

// Without --out, a campaign that the clone has under campaigns/ would be taken for the test's.
beforeEach(() => process.chdir(scratch()));

const dryRun = async (args, cwd = scratch()) => (await mcsp(["tune", "--dry-run", ...args], { cwd })).stdout;

test("the paper's protocol tunes what the paper tuned, for both algorithms, with nothing of ours", async () => {
  const cwd = scratch();
  await mcsp(["tune", "--paper-protocol", "--init=."], { cwd });
  assert.equal(readdirSync(cwd).length, 8);
  const ours = { clock: "cpu", ilp_gap: 0.005, removal_bias: 0, back_off: 0, bound_share: 0 };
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
    ["cpu", 600, 5],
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
  assert.match(await dryRun(settings, cwd), /173.54 CPU hours; about 173.5 h/);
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
    (await locate({ algorithm: "rvns", class: "a4-large", ...flags })).campaigns[0].plan.starts;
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
  const { starts } = (await locate(flags)).campaigns[0].plan;
  const [defaults, shipped] = ["defaults", "shipped"].map(
    (name) => starts.find((one) => one.name === name).values,
  );
  assert.notEqual(shipped.d_min, defaults.d_min);
  assert.deepEqual({ ...shipped, d_min: defaults.d_min }, defaults);
});

test("a parameter file may have dependent ranges, spaces in a switch, and more digits", async () => {
  const plan = async (text) =>
    (await locate({ parameter_file: file(text), class: "a10-small", from_scratch: "true" })).campaigns[0];
  const dependent = await plan('low "--d-min  " r (0.5, 0.6)\nhigh "--d-max=" r ("low + 0.35", 1)\n');
  assert.deepEqual(
    dependent.plan.starts.map(({ values }) => [values.d_min, values.d_max]),
    [
      ["0.5", "0.85"],
      ["0.5", "0.85"],
    ],
  );
  const fine = await plan('noise "--noise=" r,log (0.00001, 0.00003)\n[global]\ndigits = 6\n');
  assert.deepEqual([fine.plan.algorithms, fine.plan.starts[0].values.noise], [["auto"], "0.00003"]);
});

test("--dry-run warns when no verdict is possible, unless a test folder has enough instances", async () => {
  const [instances, tests] = [instanceFolder(5), scratch()];
  assert.match(await dryRun([`--instances=${instances}`]), /No verdict/);
  for (const count of [1, 2, 3, 4, 5, 6, 7, 8, 9])
    file(`A${"B".repeat(count)}\n${"B".repeat(count)}A\n`, `${count}.txt`, tests);
  assert.doesNotMatch(await dryRun([`--instances=${instances}`, `--test-instances=${tests}`]), /No verdict/);
});

test("generated classes have any alphabets and lengths", async () => {
  const { campaigns } = await locate({ class: "all", alphabet: "4,20", length: "500,900", out: "set" });
  assert.deepEqual(
    campaigns.map(({ folder }) => folder),
    ["set/a4-n500-900", "set/a20-n500-900"],
  );
  const { train, heldOut } = campaigns[1].plan;
  assert.ok(
    heldOut.length >= 10 && [...train, ...heldOut].every(({ name }) => /^random:a20-n[59]00-/.test(name)),
  );
  assert.ok(!heldOut.some(({ name }) => train.some((one) => one.name === name)));
});

test("a second folder of instances gets a default --out of its own", async () => {
  const [first, second] = [instanceFolder(), instanceFolder()];
  file("AB\nBA\n", "more.txt", second);
  const [tuning] = (await locate({ instances: first })).campaigns;
  await claim(tuning);
  const folderOf = async (instances) => (await locate({ instances })).set;
  assert.equal(await folderOf(first), "campaigns/rvns-cmsa-custom");
  assert.match(await folderOf(second), /^campaigns\/rvns-cmsa-custom-\w+$/);
  const [other] = (await locate({ instances: second })).campaigns;
  await claim(other);
  rmSync(join(second, "more.txt"));
  const [again] = (await locate({ instances: second })).campaigns;
  assert.deepEqual(
    [again.folder, again.state, again.plan.train],
    [other.folder, "resumed", other.plan.train],
  );
  await assert.rejects(locate({ instances: "mistyped" }), /mistyped: no such file or folder/);
});

test("a campaign file with a damaged field is refused by that field's name", async () => {
  for (const [source, damages] of [
    [
      "benchmarks/data/campaigns/rvns-a10-small",
      {
        budgets: [[], ["40"], 40],
        starts: [[null], [{ name: "x" }], [{ name: "x", values: { d_min: null } }]],
        objective: [undefined, "speed"],
        class: [undefined],
        classes: [["a7-small"]],
        heldOut: [[null]],
      },
    ],
    ["test/released/c2618fc/campaign", { budget: [undefined, "45"], classes: [["a7-small"]] }],
  ]) {
    const sound = JSON.parse(readFileSync(join(ROOT, source, "campaign.json"), "utf8"));
    assert.deepEqual(
      (await readPlan(join(ROOT, source))).train.map(({ name }) => name),
      sound.train,
    );
    for (const [field, values] of Object.entries(damages)) {
      for (const value of values) {
        const folder = scratch();
        file(JSON.stringify({ ...sound, [field]: value }), "campaign.json", folder);
        await assert.rejects(readPlan(folder), new RegExp(`campaign.json: .*"${field}s?\\b`));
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

test("an instance's own time limit holds in the race, the held-out runs, the estimate and the provenance", async () => {
  const [cwd, tests] = [instanceFolder(8), scratch()];
  file("5.txt --time-limit=0.09\n6.txt --time_limit 0.09\n007\n", "train.list", cwd);
  file("random:a4-n900-s1 --time-limit=0.1\n", "test.list", tests);
  const command = [
    "tune",
    "--algorithm=maxsum",
    "--clock=work",
    "--budget=40",
    "--from-scratch",
    "--parallel=2",
    "--time-limit=0.01",
  ];
  command.push("--instances=train.list", `--test-instances=${tests}/test.list`, "--out=out");
  assert.match(
    (await mcsp([...command, "--dry-run"], { cwd })).stdout,
    /18 held out, of 0.01 or 0.09 or 0.1 s each/,
  );
  assert.match(
    (await mcsp(command, { cwd })).stderr,
    /an instance with a --time-limit of its own keeps that/,
  );
  const read = (...path) => readFileSync(join(cwd, "out", ...path), "utf8");
  for (const call of recordedRuns(join(cwd, "out")).map((name) => read("runs", name)))
    assert.deepEqual(
      call.split("\n")[0].match(/(?<=limit.)[\d.]+/g),
      [call.includes("-007") ? "0.01" : "0.09"],
      call,
    );
  assert.ok(
    rowsOf(read("held-out.csv")).every(
      ({ flags }) => flags.includes("--time-limit=0.1 ") || flags.endsWith("=0.1"),
    ),
  );
  assert.deepEqual(JSON.parse(read("configuration.json")).provenance.cutoffs, [0.01, 0.09, 0.1]);
});

test("an instance that is listed at two limits stays on one side of the split, and may not set what the campaign sets", async () => {
  const lines = [1, 2, 3, 4].flatMap((seed) =>
    [1, 2].map((limit) => `random:a4-n50-s${seed} --time-limit=${limit}\n`),
  );
  const { train, heldOut } = (await locate({ instances: file(lines.join("")) })).campaigns[0].plan;
  const namesIn = (entries) => new Set(entries.map((entry) => entry.path));
  assert.deepEqual([namesIn(train).size, namesIn(heldOut).size], [2, 2]);
  for (const flag of ["--d-min=0.5", "--clock cpu", "--seed=3"])
    await assert.rejects(
      locate({ instances: file(`${lines[0]}random:a4-n9-s9 ${flag}\n`) }),
      /but the campaign sets/,
    );
});

test("a folder that is named as test instances is held out, or the command is refused", async () => {
  const planOf = async (names, flags) => {
    const instances = scratch();
    for (const [i, name] of names.entries())
      writeFiles(join(instances, name), {
        [`${i}a`]: `A${"B".repeat(i)}\n${"B".repeat(i)}A\n`,
        [`${i}b`]: `C${"B".repeat(i)}\n${"B".repeat(i)}C\n`,
        twin: "DE\nED\n",
      });
    const [{ plan }] = (await locate({ instances, out: scratch(), ...flags })).campaigns;
    return [plan.train, plan.heldOut].map((entries) => entries.map(({ path }) => path.split("-")[1]).sort());
  };
  const apart = [
    ["0a", "0b"],
    ["1a", "1b", "twin"],
  ];
  for (const name of ["test", "Testing", "dna/test_set", "validation", "held-out", "my-tests"])
    assert.deepEqual(await planOf(["a", name]), apart, name);
  assert.deepEqual(await planOf(["dna/a", "dna/test"], { class: "all" }), apart);
  await assert.rejects(
    planOf(["train", "test"], { class: "all" }),
    /named as test instances.*--test-instances/,
  );
  assert.equal((await planOf(["latest", "contest", "valley"]))[0].length, 4);
});

test("an ablation without a start is refused before the race", async () => {
  const words = [
    "tune",
    "--solver=sh",
    `--parameter-file=${file('k "-k " i (1, 9)\n')}`,
    "--length=50",
    "--ablation",
  ];
  await assertRefused([...words, "--out=out"], /the ablation sets out from a start.*--config/);
  assert.deepEqual(readdirSync("."), []);
  assert.equal((await mcsp([...words, `--config=${file("-k 3\n")}`, "--dry-run"])).exitCode, 0);
});

test("a start takes the value that it has, however the user's file spells it", async () => {
  for (const [domain, on, off] of [
    ["(0, 1)", "1", "0"],
    ["(FALSE, TRUE)", "TRUE", "FALSE"],
    ["(yes, no)", "yes", "no"],
  ]) {
    const parameter_file = file(`plateau "--accept-equal=" c ${domain}\n`);
    const { starts } = (await locate({ parameter_file, class: "a10-small", from_scratch: "true" }))
      .campaigns[0].plan;
    assert.deepEqual(
      starts.map(({ values }) => values.accept_equal),
      [on, off],
    );
  }
});

test("a file of names that are not found is called a list", async () => {
  for (const text of ["n600-1.mcsp\nn600-2.mcsp\n", "# mine\na.dna\nb.dna\nc.dna\n"]) {
    await assertRefused(
      ["tune", "--dry-run", `--instances=${file(text)}`],
      /a list of instances, but there is no file \S+\.(mcsp|dna) /,
    );
    await assertRefused(["bench", file(text), "--unrelated", "--out=-"], /a list of instances/);
    await assertRefused(["solve", file(text), "--unrelated"], /a list of instance paths/);
  }
});

test("a class of the paper can be cut down to some of its lengths", async () => {
  const flags = { paper_protocol: "true", algorithm: "rvns", class: "a10-small", out: scratch() };
  const [{ plan }] = (await locate({ ...flags, length: "2000,4000" })).campaigns;
  assert.deepEqual([plan.class, plan.classes, plan.isPaperProtocol], ["a10-small", ["a10-small"], true]);
  assert.deepEqual(
    new Set([...plan.train, ...plan.heldOut].map(({ name }) => name.split("-")[1])),
    new Set(["n2000", "n4000"]),
  );
  await assert.rejects(locate({ ...flags, length: "2000,12000" }), /has the lengths 2000 to 10000/);
});

test("a space in which nothing has an effect is refused, and so is a bound that irace would round to 0", async () => {
  const init = (text, algorithm) => [
    "tune",
    `--algorithm=${algorithm}`,
    `--init=${scratch()}`,
    `--parameter-file=${file(text)}`,
  ];
  await assertRefused(
    init('share "--dive-share " r (0.01, 0.3)\npull "--dive-pull " r (0, 1)\n', "rvns"),
    /effect.*pdlp/,
  );
  await assertRefused(
    init('tmax "--t-max " r (0.000001, 1)\nrate "--d-rate " r (0, 1)\n', "cmsa"),
    /round.*digits/,
  );
});

test("every configuration of a file is a start", async () => {
  const config = file("algorithm d_min d_max k_max\nrvns 0.21 0.41 3\nrvns 0.32 0.62 7\nrvns 0.53 0.93 20\n");
  const [{ plan }] = (await locate({ config, class: "a10-small" })).campaigns;
  assert.deepEqual(
    plan.starts.slice(-3).map(({ values }) => values.k_max),
    ["3", "7", "20"],
  );
  assert.equal(plan.fixed.clock, "work");
});

test("each size is held out in its share, whatever the seed, and never more than 50 instances", async () => {
  const listOf = (count) =>
    file(
      [20, 90].flatMap((n) => Array.from({ length: count }, (_, s) => `random:a4-n${n}-s${s}\n`)).join(""),
    );
  for (const [count, seed, each] of [
    [10, 1, 3],
    [10, 2, 3],
    [10, 3, 3],
    [200, 1, 25],
  ]) {
    const [{ plan }] = (await locate({ instances: listOf(count), seed: String(seed), out: scratch() }))
      .campaigns;
    assert.deepEqual(
      [plan.heldOut.length, plan.heldOut.filter(({ name }) => name.includes("-n20-")).length],
      [2 * each, each],
    );
  }
});

test("a dry run counts what it takes to start each run", async () => {
  assert.match(
    await dryRun(["--algorithm=maxsum", "--class=a10-small", "--time-limit=0.01"]),
    /Up to 0.2\d CPU hours/,
  );
});

test("a folder with a backslash is refused before anything is written", async () => {
  const cwd = scratch();
  assert.match((await mcsp(["tune", "--out=a\\b"], { cwd })).stderr, /backslash/);
  assert.deepEqual(readdirSync(cwd), []);
});
