import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "../model/errors.js";
import { RANDOM_NAME } from "../model/instance.js";
import { decode, explainFileError, isFolder } from "./text.js";

/** Hears of what is passed over, so that the user can be told. */
export type Notify = (notice: string) => void;

const NO_INSTANCE =
  /^(\.|__MACOSX$|Thumbs\.db$|desktop\.ini$|(read[-_]?me|licen[cs]e|copying|copyright|notice|citation|changelog|authors)(?![a-z]))|\.md$/i;
const MAX_LIST_BYTES = 10_000_000;

/** Replaces each folder by the instance files in it and below it, and each list of instances by its entries. */
export function listInstances(paths: readonly string[], notify: Notify): string[] {
  const listed = paths.flatMap((path) => {
    if (!isFolder(path)) return readPathList(path) ?? [path];
    const files = listFiles(path, notify);
    if (files.length === 0)
      throw new InputError(`${path}: the folder has no instance files; put an instance in each`);
    return files;
  });
  return [...new Set(listed)];
}

/** The entries of a folder that may be or hold instances, by name. */
export function listEntries(folder: string, notify: Notify): string[] {
  let names: string[];
  try {
    names = readdirSync(folder).sort();
  } catch (error) {
    throw new InputError(`${folder}: ${explainFileError(error)}`);
  }
  return names.filter((name) => {
    const path = join(folder, name);
    const isCampaign = ["campaign.json", "class.json"].some((marker) => existsSync(join(path, marker)));
    if (!NO_INSTANCE.test(name) && !isCampaign) return true;
    notify(`skipped ${path}: ${isCampaign ? "it holds a campaign" : "by its name it is no instance"}`);
    return false;
  });
}

export function listFiles(folder: string, notify: Notify, visited = new Set<string>()): string[] {
  // A link may lead back up.
  if (visited.size === visited.add(realpathSync(folder)).size) return [];
  return listEntries(folder, notify)
    .map((name) => join(folder, name))
    .flatMap((path) => (isFolder(path) ? listFiles(path, notify, visited) : [path]));
}

/** The instances that a file lists, one a line, relative to the working directory or to itself. Else nothing. */
function readPathList(path: string): string[] | undefined {
  const stats = existsSync(path) ? statSync(path) : undefined;
  if (!stats?.isFile() || stats.size > MAX_LIST_BYTES) return undefined;
  const locate = (entry: string): string | undefined => {
    if (RANDOM_NAME.test(entry)) return entry;
    const places = isAbsolute(entry) ? [entry] : [join(dirname(path), entry), entry];
    return places.find((place) => /[./]/.test(entry) && existsSync(place) && !isFolder(place));
  };
  let entries: string[];
  try {
    entries = decode(readFileSync(path))
      .split(/[\r\n]+/, 100_000)
      .map((line) => line.trim().replace(/^"(.*)"$/, "$1"))
      .filter((line) => /^[^#]/.test(line));
  } catch {
    // Reading it as an instance will name the cause.
    return undefined;
  }
  if (!entries.slice(0, 10).some(locate)) return undefined;
  return entries.map((entry) => {
    const found = locate(entry);
    if (!found)
      throw new InputError(
        `${path}: this lists instances, but there is no file ${entry.slice(0, 200)}; correct that line`,
      );
    return found;
  });
}
