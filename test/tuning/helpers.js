import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { generateText } from "../../dist/model/generate.js";
import { file, scratch } from "../helpers.js";

/** Names that would do harm if they reached a shell or a page unquoted. */
const NAMES = ["a b.txt", "$(touch hacked)", "<script>.txt", "it's;x", "007"];

export function instanceFolder() {
  const folder = scratch();
  for (const [seed, name] of NAMES.entries())
    file(generateText({ length: 300, alphabetSize: 4, seed }), name, folder);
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
    "--iterations=20",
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

export function assertFinished({ exitCode, stdout, stderr }, out) {
  assert.equal(exitCode, 0, stderr);
  assert.match(stdout, /^--algorithm=\w+( --[\w-]+=[\w.]+)+\n$/);
  const configuration = JSON.parse(readFileSync(join(out, "configuration.json"), "utf8"));
  // The first of two races spends half of the 40 runs, and the second may end after a few instances.
  assert.ok(configuration.provenance.experiments > 20);
  assert.equal(configuration.provenance.experiments, recordedRuns(out).length);
  return configuration;
}
