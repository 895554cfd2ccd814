import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { packagePath } from "../../model/package.js";
import { scriptPath, shellQuote } from "../tether.js";

/** Calls this installation's runner with this Node, whatever PATH a cluster node has. */
export function runnerScript(): string {
  return `#!/bin/sh
PATH=${shellQuote(dirname(process.execPath))}:$PATH
# The instances' paths are relative to this folder, wherever irace's execDir is.
cd "$(dirname "$0")" || exit
exec ${shellQuote(packagePath("target-runner"))} "$@"
`;
}

export function campaignScripts(): Record<string, string> {
  const copies = ["record-run", "in-lane", "run-job"].map((name) => [
    name,
    readFileSync(scriptPath(name), "utf8"),
  ]);
  return { "target-runner": runnerScript(), ...Object.fromEntries(copies) };
}
