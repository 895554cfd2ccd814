import assert from "node:assert/strict";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { generateText } from "../../../dist/problem/generate.js";
import { writeFiles } from "../../../dist/support/files/write.js";
import { file, mcsp, NEEDS_PROC, report, scratch, until } from "../../helpers.js";
import { copyOfBuild, instanceFolder, processesIn, recordedRuns, smallCampaign } from "./helpers.js";

test(
  "two classes run side by side, survive a kill, and on the work clock end as with one lane",
  NEEDS_PROC,
  async () => {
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
    const earlier = folders.flatMap((folder) =>
      recordedRuns(folder).map((name) => join(folder, "runs", name)),
    );
    const stamps = () => earlier.map((path) => statSync(path).mtimeMs);
    const before = stamps();

    const { stdout, stderr } = await mcsp(command);
    assert.deepEqual(stamps(), before);
    assert.match(stdout, /^20 letters: --algorithm=maxsum .*\ndna: --algorithm=maxsum .*\n$/, stderr);
    assert.match(stderr, /skipped .*README.md.*winner for 20 letters.*winner for dna/s);
    assert.match(
      stderr,
      /^\| class +\| algorithm \| reinforcement \| memory .*\n.*\n\| 20 letters \| maxsum +\| \d.*\n\| dna /m,
    );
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

    const outlook = async (...flags) => (await mcsp(["tune", `--out=${out}`, "--dry-run", ...flags])).stdout;
    assert.match(await outlook(), /20 letters: 0 runs.*is finished.*dna: 0 runs.*is finished/s);
    assert.match(
      await outlook("--algorithm=cmsa"),
      /20 letters-cmsa: 1000 runs.*a new campaign.*dna-cmsa: /s,
    );
  },
);

test("when a run of ours fails, the campaign ends with its words, or with those of sbatch", async () => {
  const copy = copyOfBuild();
  file('console.error("no licence"); process.exit(7)', "dist/bin/job.cjs", copy.root);
  const failed = await copy.mcsp(smallCampaign(instanceFolder(), scratch()));
  assert.match(failed.stderr, /^mcsp: maxsum failed on instances\S+: no licence\n$/m);
  const bin = scratch();
  const sbatch = '#!/bin/sh\n[ "$1" = --help ] || { echo "sbatch: error: invalid partition" >&2; exit 1; }\n';
  writeFiles(bin, { sbatch, scancel: "#!/bin/sh\n" });
  const env = { PATH: `${bin}:${process.env.PATH}` };
  const refused = await mcsp(smallCampaign(instanceFolder(), scratch(), "--backend=slurm"), { env });
  assert.match(refused.stderr, /^mcsp: .*sbatch: error: invalid partition/);
});
