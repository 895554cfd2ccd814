import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { quote } from "shlex";
import { InputError } from "../../support/errors.js";
import { onFile } from "../../support/files/paths.js";
import { writeFiles } from "../../support/files/write.js";
import { packagePath, scriptPath } from "../../support/package.js";
import type { Campaign } from "./plan.js";
import { scenarioFiles } from "./scenario.js";

const LAYOUT = { runner: "./target-runner", heldOutList: "test.txt" };

/** Calls this installation's runner with this Node, whatever PATH a cluster node has. */
const runnerScript = (): string => `#!/bin/sh
PATH=${quote(dirname(process.execPath))}:$PATH
# The instances' paths are relative to this folder, wherever irace's execDir is.
cd "$(dirname "$0")" || exit
exec ${quote(packagePath("target-runner"))} --config=defaults "$@"
`;

export function copyInstances({ folder, originals = new Map() }: Campaign): void {
  for (const [name, original] of originals)
    writeFiles(folder, { [name]: onFile(original, () => readFileSync(original)) });
}

/** Lays out a scenario for plain irace. The folder may hold other things, but none of its files. */
export function layOutScenario(campaign: Campaign): void {
  const { folder, plan, originals = new Map() } = campaign;
  const files = { ...scenarioFiles(plan, { ...LAYOUT, iraceTests: true }), "target-runner": runnerScript() };
  const taken = [...Object.keys(files), ...[...originals.keys()].map(dirname)].find((name) =>
    existsSync(join(folder, name)),
  );
  if (taken) throw new InputError(`${join(folder, taken)} exists already; name another folder`);
  copyInstances(campaign);
  writeFiles(folder, files);
}

/** The scenario is written once, so that a campaign keeps the space that it began with. */
export function layOutRace({ folder, plan }: Campaign): void {
  writeFiles(folder, {
    "target-runner": runnerScript(),
    "record-run": readFileSync(scriptPath("record-run"), "utf8"),
    ...(!existsSync(join(folder, "scenario.txt")) && scenarioFiles(plan, { ...LAYOUT, iraceTests: false })),
  });
}
