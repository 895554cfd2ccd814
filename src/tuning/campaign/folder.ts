import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { explainFileError } from "../../input/text.js";
import { InputError } from "../../model/errors.js";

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

export function copyInstances(folder: string, sources: ReadonlyMap<string, string>): void {
  for (const [name, source] of sources) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    rmSync(join(folder, name), { force: true });
    copyFileSync(source, join(folder, name));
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
