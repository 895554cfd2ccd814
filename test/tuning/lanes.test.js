import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { generateText } from "../../dist/model/generate.js";
import { writeFiles } from "../../dist/tuning/campaign/folder.js";
import { campaignScripts } from "../../dist/tuning/campaign/scripts.js";
import { copyWith, exec, file, mcsp, ROOT, report, scratch, until } from "../helpers.js";
import { instanceFolder, processesIn, recordedRuns, smallCampaign } from "./helpers.js";

test("two classes run side by side, survive a kill, and on the work clock end as with one lane", async () => {
  const [root, out, alone] = [scratch(), scratch(), scratch()];
  const classes = { "20 letters": 20, dna: 4 };
  for (const [name, alphabetSize] of Object.entries(classes)) {
    mkdirSync(join(root, name));
    for (const seed of [1, 2, 3])
      file(generateText({ length: 200 + 100 * seed, alphabetSize, seed }), `${seed}.txt`, join(root, name));
  }
  file("words", "README.md", root);
  const folders = Object.keys(classes).map((name) => join(out, name));
  const command = smallCampaign(root, out, "--class=all", "--clock=work", "--parallel=6");
  const running = mcsp(command);
  await until(() => folders.every((folder) => recordedRuns(folder).length >= 3), "runs of both");
  running.kill("SIGKILL");
  await until(() => folders.flatMap(processesIn).length === 0, "their processes to end");
  assert.ok(folders.every((folder) => recordedRuns(folder).length < 30));
  const earlier = folders.flatMap((folder) => recordedRuns(folder).map((name) => join(folder, "runs", name)));
  const stamps = () => earlier.map((path) => statSync(path).mtimeMs);
  const before = stamps();

  const { stdout, stderr } = await mcsp(command);
  assert.deepEqual(stamps(), before);
  assert.match(stdout, /^20 letters: --algorithm=maxsum .*\ndna: --algorithm=maxsum .*\n$/, stderr);
  assert.match(stderr, /skipped .*README.md.*winner for 20 letters.*winner for dna/s);
  await mcsp(smallCampaign(join(root, "dna"), alone, "--clock=work", "--parallel=1"));
  const resultIn = (folder) => JSON.parse(readFileSync(join(folder, "configuration.json"), "utf8"));
  for (const part of ["parameters", "heldOut"])
    assert.deepEqual(resultIn(alone)[part], resultIn(folders[1])[part]);
  for (const [name, alphabetSize] of Object.entries(classes)) {
    const { config, parameters } = await report(
      `random:a${alphabetSize}-n350-s9`,
      `--config=${out}`,
      "--iterations=1",
    );
    assert.deepEqual([config, parameters], [`set:${out}:${name}`, resultIn(join(out, name)).parameters]);
  }
});

/** Runs these commands at once, in two lanes of a back end whose programs are `programs`. */
function inTwoLanes(backend, commands, programs = {}) {
  const [folder, bin] = [scratch(), scratch()];
  writeFiles(folder, { ...campaignScripts(), "runs/.version": "" });
  writeFiles(bin, { scancel: "#!/bin/sh\n", ...programs });
  const program = `const { openLanes } = await import("${ROOT}dist/tuning/lanes.js");
    const { execa } = await import("${ROOT}node_modules/execa/index.js");
    const { env } = await openLanes({ backend: "${backend}", parallel: 2 });
    const runs = ${JSON.stringify(commands)}.map((command) => execa("./in-lane", command, { env, reject: false }));
    console.log(JSON.stringify((await Promise.all(runs)).map((run) => [run.exitCode, run.stdout, run.stderr])));
    process.exit();`;
  const env = { PATH: `${bin}:${process.env.PATH}`, SQUEUE_STATES: "PD" };
  return exec(process.execPath, ["--input-type=module", "-e", program], { cwd: folder, env }).then(
    ({ stdout }) => JSON.parse(stdout),
  );
}

test("no more runs are under way than there are lanes, and a failed one frees its lane", async () => {
  const count = ["sh", "-c", "touch busy.$$; sleep 0.3; ls | grep -c busy; rm busy.$$; exit 3"];
  const endings = await inTwoLanes("local", Array(6).fill(count));
  assert.deepEqual(
    endings.map(([exitCode]) => exitCode),
    Array(6).fill(3),
  );
  assert.equal(Math.max(...endings.map(([, busy]) => Number(busy))), 2);
});

test("a Slurm job gets its words unchanged, and outlasts a failing squeue and the user's filters", async () => {
  const sbatch =
    '#!/bin/sh\nshift 4\n(until [ -f asked ]; do sleep 0.2; done; "$@") >/dev/null 2>&1 &\necho "7;cluster"\n';
  const squeue = '#!/bin/sh\necho "$* $SQUEUE_STATES" >asked\necho "Socket timed out" >&2\nexit 1\n';
  const command = ["sh", "-c", 'echo "$1"; cat asked >&2; exit 2', "sh", "it's $(x) y"];
  assert.deepEqual(await inTwoLanes("slurm", [command], { sbatch, squeue }), [
    [2, "it's $(x) y", "--noheader --format=%i --jobs=7 "],
  ]);
});

test("when irace stops, the message has the words of the runner or of sbatch", async () => {
  const copy = copyWith("runner.cjs", 'console.error("no licence"); process.exit(7)');
  cpSync(join(ROOT, "dist"), join(copy, "dist"), { recursive: true, force: false });
  const broken = join(copy, "dist/bin/mcsp.cjs");
  const failed = await exec(process.execPath, [broken, ...smallCampaign(instanceFolder(), scratch())]);
  assert.match(
    failed.stderr,
    /^mcsp: irace stopped: the run on instances\S+ failed with status 7: no licence\. .*\n$/,
  );
  const bin = scratch();
  const sbatch = '#!/bin/sh\n[ "$1" = --help ] || { echo "sbatch: error: invalid partition" >&2; exit 1; }\n';
  writeFiles(bin, { sbatch, scancel: "#!/bin/sh\n" });
  const env = { PATH: `${bin}:${process.env.PATH}` };
  const refused = await mcsp(smallCampaign(instanceFolder(), scratch(), "--backend=slurm"), { env });
  assert.match(refused.stderr, /^mcsp: irace stopped: .*sbatch: error: invalid partition/);
});
