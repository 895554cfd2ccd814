import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { generateText } from "../../../dist/problem/generate.js";
import { toOptions } from "../../../dist/support/flags.js";
import { TUNE_FLAGS } from "../../../dist/tuning/campaign/flags.js";
import { locateCampaigns } from "../../../dist/tuning/campaign/locate.js";
import { exec, file, mcsp, ROOT, scratch } from "../../helpers.js";

/** Finds the campaigns that these flags stand for. Their values are text, as on a command line. */
export const locate = async (flags) => locateCampaigns(toOptions(flags, TUNE_FLAGS));

/** The project's sources without its build, for a test that edits or packs them. */
export function copyOfSources() {
  const copy = scratch();
  const isBuilt = (name) =>
    ["node_modules", "dist", ".git", "campaigns"].includes(name) || name.startsWith(".build-");
  for (const name of readdirSync(ROOT).filter((one) => !isBuilt(one)))
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  return copy;
}

/** Names that would do harm if they reached a shell or a page unquoted. */
const NAMES = ["a b.txt", "$(touch hacked)", "<script>.txt", "it's;x", "007"];

/** Of 17 instances, six are held out: with fewer, each of them would be run with six seeds. */
export function instanceFolder(count = 17) {
  const folder = scratch();
  for (let seed = 0; seed < count; seed++)
    file(generateText({ length: 300, alphabetSize: 4, seed }), NAMES[seed] ?? `${seed}.txt`, folder);
  return folder;
}

/** A campaign whose runs are repeatable and quick. */
export function smallCampaign(instances, out, ...more) {
  return [
    "tune",
    "--algorithm=maxsum",
    `--instances=${instances}`,
    `--out=${out}`,
    "--budget=40",
    "--iterations=5",
    "--parallel=2",
    ...more,
  ];
}

/** For two equal strings, it prints them whole, or letter by letter, or a wrong partition of one block. */
export const SOLVER = `--solver=sh ${file(
  `read -r line <"$1"
  case $5 in
    whole) echo "0 0 \${#line}";;
    wrong) echo "0 1 \${#line}";;
    *) for at in $(seq \${#line}); do echo "$at $at 1"; done;;
  esac`,
  "solver.sh",
)}`;

export function solverCampaign(out, ...more) {
  const instances = scratch();
  for (let n = 1; n <= 24; n++) file(`A${"B".repeat(n)}\n`.repeat(2), `${n}.txt`, instances);
  const space = file('way "--way " c (letters, wrong, whole)\n');
  return [
    "tune",
    SOLVER,
    `--parameter-file=${space}`,
    `--instances=${instances}`,
    `--out=${out}`,
    "--budget=40",
    "--parallel=2",
    ...more,
  ];
}

export function recordedRuns(out) {
  return existsSync(join(out, "runs"))
    ? readdirSync(join(out, "runs")).filter((name) => !name.includes("."))
    : [];
}

export function processesIn(folder) {
  return readdirSync("/proc").filter((pid) => {
    try {
      return /^\d+$/.test(pid) && readlinkSync(`/proc/${pid}/cwd`) === folder;
    } catch {
      return false;
    }
  });
}

export function commandOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8");
  } catch {
    return "";
  }
}

export function assertFinished({ exitCode, stdout, stderr }, out) {
  assert.equal(exitCode, 0, stderr);
  assert.match(stdout, /^--algorithm=\w+( --[\w-]+=[\w.]+)+\n$/);
  const configuration = JSON.parse(readFileSync(join(out, "configuration.json"), "utf8"));
  // The first of two races spends half of the 40 runs, and the second may end after a few instances.
  assert.ok(configuration.provenance.experiments > 20);
  assert.equal(configuration.provenance.experiments, recordedRuns(out).length);
  return configuration;
}

/** Every file below a folder with its content, but for the dot files in which a campaign keeps no result. */
export function snapshotOf(folder) {
  const names = readdirSync(folder, { recursive: true }).filter(
    (name) => !/(^|\/)\./.test(name) && statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

/** A copy of this build, which a test may upgrade or change. */
export function copyOfBuild() {
  const root = scratch();
  for (const part of ["dist", "package.json", "tuning", "target-runner"])
    cpSync(join(ROOT, part), join(root, part), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"));
  const search = readFileSync(join(root, "dist/bin/search-worker.cjs"), "utf8");
  return {
    root,
    mcsp: (args, options) => exec(process.execPath, [join(root, "dist/bin/mcsp.cjs"), ...args], options),
    raiseVersion: () =>
      file(
        readFileSync(join(ROOT, "package.json"), "utf8").replace(/"version": ".*"/, '"version": "9.0.0"'),
        "package.json",
        root,
      ),
    changeHarmlessly: () => file(`${search}\nvoid 0;`, "dist/bin/search-worker.cjs", root),
    changeRuns: () =>
      file(`require("node:worker_threads").workerData.seed++;${search}`, "dist/bin/search-worker.cjs", root),
  };
}

export async function assertBenchRunsOn(backend, options) {
  const words = [
    "bench",
    "random:a10-n500-s1",
    "--runs=3",
    "--clock=work",
    "--time-limit=0.2",
    "--parallel=2",
    "--out=-",
  ];
  const [here, there] = [
    await mcsp(words),
    await mcsp([...words, `--backend=${backend}`], { ...options, cwd: scratch() }),
  ];
  assert.equal(there.exitCode, 0, there.stderr);
  assert.equal(here.stdout.split("\n").length, 5);
  assert.deepEqual(there.stdout.split("\n").sort(), here.stdout.split("\n").sort());
}
