// Finds out which code makes a result, and how that code searches.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import { sha256 } from "../../support/checksum.js";
import { readIfThere } from "../../support/files/paths.js";
import { writeFiles } from "../../support/files/write.js";
import { packagePath, solverVersion } from "../../support/package.js";

const ILP_PROBES = [
  "random:a10-n300-s1 --iterations=12",
  "random:a10-n600-s1 --iterations=6 --removal-bias=2 --ilp-margin=1 --back-off=0.3 --t-max=0.05 --start=maxsum",
  "random:a10-n1000-s1 --iterations=3 --lp-solver=pdlp --d-min=0.9 --n-a=3 --dive-noise=0.04 --pdlp-iterations=40",
];
const MAX_SUM_PROBES = [
  "random:a4-n1500-s1 --iterations=150 --circular --reversals=unsigned",
  "random:a4-n50000-s1 --iterations=4",
  "- --iterations=60",
];
/** Short runs on the work clock that between them pass through an algorithm's operators. */
const PROBES: Readonly<Record<Algorithm, readonly string[]>> = {
  greedy: ["random:a4-n500-s1"],
  ilp: ["random:a4-n60-s1", "random:a10-n1000-s1 --time-limit=0.3 --lp-solver=pdlp"],
  rvns: ILP_PROBES,
  cmsa: ILP_PROBES,
  maxsum: MAX_SUM_PROBES,
  auto: [...MAX_SUM_PROBES, "random:a4-n200-s1 --time-limit=0.3"],
};
/** The instance "-", which has long repeats. */
const REPEATS = `${"ACGTTGA".repeat(300)}${"CAT".repeat(200)}\n${"TGAACGT".repeat(200)}${"ATC".repeat(200)}${"GTTGAAC".repeat(100)}\n`;

const programs = (): string[] =>
  readdirSync(packagePath("dist/bin"))
    .sort()
    .map((name) => packagePath(`dist/bin/${name}`));

/** It changes whenever mcsp is built again. */
export function stampOfPrograms(): string {
  return programs()
    .map((path) => statSync(path).ctimeMs)
    .join();
}

const known = new Map<string, Promise<string>>();

export function buildOf(algorithm: Algorithm): Promise<string> {
  const key = `${algorithm} ${stampOfPrograms()}`;
  if (!known.has(key)) known.set(key, nameBuild(algorithm));
  return known.get(key) as Promise<string>;
}

async function nameBuild(algorithm: Algorithm): Promise<string> {
  const code = sha256(Buffer.concat(programs().map((path) => readFileSync(path)))).slice(0, 8);
  // The probes take a second or two, and their result depends on the code alone.
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "mcsp");
  const name = `${code}-${algorithm}-${sha256(PROBES[algorithm].join()).slice(0, 8)}`;
  let behaviour = readIfThere(join(cache, name));
  if (!behaviour) {
    behaviour = await probe(algorithm);
    try {
      writeFiles(cache, { [name]: behaviour });
    } catch {
      // Without a home folder they are just run each time.
    }
  }
  return `${solverVersion()}+${code}.${behaviour}`;
}

/** A checksum of what an algorithm's probes give. */
async function probe(algorithm: Algorithm): Promise<string> {
  const program = packagePath("dist/bin/mcsp.cjs");
  const results = PROBES[algorithm].map(async (words) => {
    const flags = [`--algorithm=${algorithm}`, "--config=defaults", "--clock=work", "--json"];
    const call = [program, "solve", ...words.split(" "), ...flags];
    const { stdout, stderr, failed } = await execa(process.execPath, call, { input: REPEATS, reject: false });
    if (failed) throw new Error(`${algorithm} fails on a short run: ${stderr.replace(/^mcsp: /gm, "")}`);
    const { blocks, lowerBound, iterations, secondsToBest } = JSON.parse(stdout);
    return [blocks, lowerBound, iterations, secondsToBest];
  });
  return sha256(JSON.stringify(await Promise.all(results))).slice(0, 8);
}
