// The benchmark of the lanes: the paper's protocol on 64 of them, in a copy of mcsp whose runs only sleep.
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { execa } from "execa";
import { toCsv } from "../dist/files/csv.js";

const LANES = 64;
/** A run's seconds. They must be many beside what irace and R take between the runs, as the paper's 600 are. */
const SLEEP = Number(process.argv[2] ?? 6);

const copy = mkdtempSync(join(tmpdir(), "mcsp-sleeping-"));
for (const part of ["dist", "tuning", "package.json"]) cpSync(part, join(copy, part), { recursive: true });
symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
const log = join(copy, "runs.log");
// A run of the race has a cost that depends on its configuration, and noise. A held-out run is greedy's.
const sleep = `sleep ${SLEEP}; echo >>"${log}"`;
const cost = `awk -v id="$1" -v seed="$3" 'BEGIN { srand(id); own = rand(); srand(seed % 99991 + id); print 1000 + 100 * own + 30 * rand() }'`;
writeFileSync(join(copy, "target-runner"), `#!/bin/sh\n${sleep}\n${cost}\n`, { mode: 0o755 });
const inLane = join(copy, "tuning/scripts/in-lane");
const heldOutRun = `[ "$1" = env ] || { ${sleep}; set -- $(echo "$@" | sed 's/--algorithm=[a-z]*//; s/ -- / --algorithm=greedy -- /'); }`;
writeFileSync(
  inLane,
  readFileSync(inLane, "utf8").replace('  "$@" 4<&-', (line) => `${heldOutRun}\n${line}`),
);

const words = [join(copy, "dist/bin/mcsp.cjs"), "tune", "--paper-protocol", `--parallel=${LANES}`];
const tune = (...more) =>
  execa(process.execPath, [...words, `--time-limit=${SLEEP}`, ...more], { cwd: copy });
const [, estimated] = /about (\d+) of the/.exec((await tune("--dry-run")).stdout);
const started = performance.now();
await tune();
const seconds = Math.round((performance.now() - started) / 1000);
const runs = readFileSync(log).length;
writeFileSync(
  "benchmarks/data/lanes.csv",
  toCsv([{ lanes: LANES, runs, sleep: SLEEP, seconds, estimated }], true),
);
rmSync(copy, { recursive: true });
