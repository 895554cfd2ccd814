// A build names the code that made a run, as in 3.0.0+0a1b2c3d: a version, and after the plus sign what identifies the code.

import { readFileSync, statSync } from "node:fs";
import { sha256 } from "../../support/checksum.js";
import { packagePath, solverVersion } from "../../support/package.js";

/** The programs that a run of ours executes. They are minified, so a comment does not change them. */
const PROGRAMS = [
  "job.cjs",
  "search-worker.cjs",
  "highs-child.cjs",
  "highs-worker.cjs",
  "highs-metered.wasm",
];

/** An outside solver's code cannot be known, so each command counts as a new build of it. */
export const SOLVER_BUILD = `solver+${new Date().toISOString().replace(/[-:]/g, "")}`;

/** Releases before 1.3 did not name their builds. */
export const UNNAMED_BUILD = "unnamed";

let known = { stamp: "", build: "" };

/** The build that is installed at this moment. It changes if mcsp is built again from other code. */
export function installedBuild(): string {
  const paths = PROGRAMS.map((name) => packagePath(`dist/bin/${name}`));
  const stamp = paths.map((path) => statSync(path).ctimeMs).join();
  if (stamp !== known.stamp) {
    const code = sha256(Buffer.concat(paths.map((path) => readFileSync(path)))).slice(0, 8);
    known = { stamp, build: `${solverVersion()}+${code}` };
  }
  return known.build;
}

/** Two builds with the same code are the same, whatever their versions. */
export const codeOf = (build: string): string => build.slice(build.indexOf("+") + 1);
