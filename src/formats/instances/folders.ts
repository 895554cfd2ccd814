import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../support/errors.js";
import { isFolder, onFile } from "../../support/files/paths.js";
import { notify } from "../../support/files/stderr.js";
import { type ListLine, readList } from "./lists.js";

/** Hidden files, those of file managers, and a project's documents under their customary names. */
const NO_INSTANCE = [
  /^(\.|(__MACOSX|Thumbs\.db|desktop\.ini|(read[-_]?me|licen[cs]e)(\.\w+)?)$)|\.md$/i,
  /^(README|LICEN[CS]E|COPYING|COPYRIGHT|NOTICE|CITATION|CHANGELOG|AUTHORS)([-_][A-Za-z]+)?(\.\w+)?$/,
];

/** Replaces each folder by the instance files in it and below it, and each list of instances by its entries. */
export async function listInstances(paths: readonly string[]): Promise<ListLine[]> {
  const listed = paths.map(async (path) => {
    if (!isFolder(path)) return (await readList(path)) ?? [{ path, words: [] }];
    const files = listFiles(path);
    if (files.length > 0) return files.map((file) => ({ path: file, words: [] }));
    throw new InputError(`${path}: the folder has no instance files; put an instance in each`);
  });
  return (await Promise.all(listed)).flat();
}

/** The names of those files and subfolders that may be, or may hold, instances. */
export function namesInFolder(folder: string): string[] {
  const names = onFile(folder, () => readdirSync(folder).sort());
  return names.filter((name) => {
    const path = join(folder, name);
    const isCampaign = ["campaign.json", "class.json"].some((marker) => existsSync(join(path, marker)));
    if (!NO_INSTANCE.some((pattern) => pattern.test(name)) && !isCampaign) return true;
    notify(`skipped ${path}: ${isCampaign ? "it holds a campaign" : "by its name it is no instance"}`);
    return false;
  });
}

export function listFiles(folder: string, visited = new Set<string>()): string[] {
  // A link may lead back up.
  if (visited.has(realpathSync(folder))) return [];
  visited.add(realpathSync(folder));
  return namesInFolder(folder)
    .map((name) => join(folder, name))
    .flatMap((path) => (isFolder(path) ? listFiles(path, visited) : [path]));
}
