import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../../files/package.js";
import { explainFileError } from "../../files/paths.js";
import { InputError } from "../../model/errors.js";
import { scriptPath, shellQuote } from "../processes.js";

/** By way of a second name, so that a kill cannot leave half a file. */
export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(`${path}.part`, text, { mode: text.startsWith("#!") ? 0o777 : 0o666 });
      renameSync(`${path}.part`, path);
    } catch (error) {
      rmSync(`${path}.part`, { force: true });
      throw new Error(
        `${path}: cannot write it (${explainFileError(error)}); mend that, and the same command resumes`,
      );
    }
  }
}

export function copyInstances(folder: string, originals: ReadonlyMap<string, string>): void {
  for (const [name, original] of originals) {
    const copy = join(folder, name);
    mkdirSync(dirname(copy), { recursive: true });
    // By way of a second name too, since the copy may be all that is left of the original.
    rmSync(`${copy}.part`, { force: true });
    copyFileSync(original, `${copy}.part`);
    renameSync(`${copy}.part`, copy);
  }
}

export function makeFolder(folder: string): string[] {
  try {
    mkdirSync(folder, { recursive: true });
    return readdirSync(folder);
  } catch (error) {
    throw new InputError(`${folder}: cannot use this as a folder (${explainFileError(error)})`);
  }
}

/** For a new scenario: the folder may hold other things, but none of `names`. */
export function requireRoomFor(folder: string, names: readonly string[]): void {
  const taken = makeFolder(folder).find((name) => names.includes(name));
  if (taken) throw new InputError(`${join(folder, taken)} exists already; name another folder`);
}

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
