// Lists of instances, as irace reads them: an instance a line, perhaps with flags after it, and comments from a "#".

import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { RANDOM_NAME } from "../../problem/instance.js";
import { InputError, naming, quote } from "../../support/errors.js";
import { isFile, isFolder } from "../../support/files/paths.js";
import { readText } from "../../support/files/text.js";

/** A line of a list has an instance's path, and then any flags of its own. */
export interface ListLine {
  readonly path: string;
  readonly words: readonly string[];
}

/** `cwd` is what the path is relative to. */
export function splitEntry(entry: string, cwd = "."): ListLine {
  const at = existsSync(resolve(cwd, entry)) ? -1 : entry.search(/\s--[a-z]/);
  if (at < 0) return { path: entry, words: [] };
  return { path: entry.slice(0, at).trimEnd(), words: entry.slice(at).trim().split(/\s+/) };
}

/** A name with an extension, or that of a generated instance. */
export function looksLikePath(line: string): boolean {
  return /^"?([^\s,;"]{1,300}\.[a-z][a-z\d]{0,7}|random:\S{1,40})"?(\s+(--|#)|$)/.test(line);
}

/** A list is a file whose first line names an instance. Its paths are relative to itself or to the working directory. */
export async function readList(list: string): Promise<ListLine[] | undefined> {
  if (!isFile(list)) return undefined;
  // It may be too large for a list. For any other fault, reading it as an instance will name the cause.
  const text = await readText(list).catch(() => "");
  const lines = text.split(/[\r\n]+/).flatMap((line) => (/^\s*(#|$)/.test(line) ? [] : line.trim()));
  const locate = (written: string): string | undefined => {
    const path = written.replace(/^(["'])(.*)\1$/, "$2");
    if (RANDOM_NAME.test(path)) return path;
    const places = isAbsolute(path) ? [path] : [join(dirname(list), path), path];
    return places.find((place) => existsSync(place) && !isFolder(place));
  };
  const entryOf = (line: string): ListLine | undefined => {
    // A file's name may have a "#" in it.
    const { path, words } = splitEntry(locate(line) ? line : line.split("#", 1)[0].trimEnd(), dirname(list));
    const found = locate(path);
    return found === undefined ? undefined : { path: found, words };
  };
  // The header of an instance may be a number that is a file's name too.
  const isList = /[./:]/.test(lines[0])
    ? entryOf(lines[0]) || lines.every(looksLikePath)
    : lines.every(entryOf) || lines.some((line) => looksLikePath(line) && entryOf(line));
  if (lines.length === 0 || !isList) return undefined;
  const missing = (line: string): never => {
    if (locate(line.split(/[\s,;|]/, 1)[0]))
      throw new InputError(
        `${quote(line)} has more than flags after its path; keep a path and its --flags on each line`,
      );
    throw new InputError(
      `this is a list of instances, but there is no file ${line.slice(0, 200)} beside it or in the working directory; correct that line`,
    );
  };
  return naming([list], () => lines.map((line) => entryOf(line) ?? missing(line)));
}
