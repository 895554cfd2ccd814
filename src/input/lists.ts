// Lists of instances, as irace reads them: an instance a line, perhaps with flags after it, and comments from a "#".

import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "../model/errors.js";
import { type Instance, RANDOM_NAME } from "../model/instance.js";
import { decode, isFolder } from "./text.js";

const MAX_BYTES = 10_000_000;
/** The first lines tell a list from an instance. */
const HEAD = 10;
const PATH =
  /^("?[^\s,;"][^,;\t"]{0,300}\.(txt|dat|in|fa|fas|fna|faa|fasta|fq|fastq|gb|gbk|csv|tsv|json|unimog|gz)"?|(\.{0,2}|~)(\/[\w.-]+){2,40})$/i;

/** An entry is an instance's path, and then any flags of its own. `cwd` is what the path is relative to. */
export type LoadEntry = (entry: string, cwd?: string) => Promise<Instance>;

export function splitEntry(entry: string, cwd = "."): { path: string; words: string[] } {
  const at = existsSync(resolve(cwd, entry)) ? -1 : entry.search(/\s--[a-z]/);
  if (at < 0) return { path: entry, words: [] };
  return { path: entry.slice(0, at).trimEnd(), words: entry.slice(at).trim().split(/\s+/) };
}

const splitLine = (line: string, cwd?: string) => splitEntry(line.split("#", 1)[0].trimEnd(), cwd);

export function looksLikePaths(lines: readonly string[]): boolean {
  const paths = lines
    .slice(0, HEAD)
    .map((line) => splitLine(line.slice(0, 400)).path)
    .filter(Boolean);
  return paths.length > 0 && paths.every((path) => PATH.test(path) || RANDOM_NAME.test(path));
}

/** Whether each line is a word with the same extension. */
export function looksLikeNames(lines: readonly string[]): boolean {
  const names = lines.slice(0, HEAD).flatMap((line) => splitLine(line.slice(0, 400)).path || []);
  const extensions = new Set(names.map((name) => /^[^\s,;]+\.([a-z]\w{0,7})$/i.exec(name)?.[1]));
  return names.length > 1 && extensions.size === 1 && !extensions.has(undefined);
}

/** The entries of a list, whose paths are relative to itself or to the working directory. Nothing, for another file. */
export function readList(
  list: string,
  mustBeList = false,
  onMissing?: (error: Error) => void,
): string[] | undefined {
  const lines = linesOf(list);
  const locate = (written: string): string | undefined => {
    const path = written.replace(/^(["'])(.*)\1$/, "$2");
    if (RANDOM_NAME.test(path)) return path;
    const places = isAbsolute(path) ? [path] : [join(dirname(list), path), path];
    return places.find((place) => existsSync(place) && !isFolder(place));
  };
  const entryOf = (line: string): string | undefined => {
    const { path, words } = splitLine(line, dirname(list));
    const found = locate(path);
    // A file's name may have a "#" in it.
    return locate(line) ?? (found && [found, ...words].join(" "));
  };
  const head = lines.slice(0, HEAD);
  const isFound = head.some((line) => /[./:]/.test(line) && entryOf(line)) || head.every(entryOf);
  if (lines.length === 0 || !(isFound || looksLikePaths(head) || looksLikeNames(head) || mustBeList))
    return undefined;
  return lines.flatMap((line) => {
    const entry = entryOf(line);
    if (entry) return entry;
    const error = new InputError(
      `${list}: this is taken for a list of instances, but there is no file ${splitLine(line).path.slice(0, 200)} beside it or in the working directory; correct that line`,
    );
    if (!onMissing) throw error;
    onMissing(error);
    return [];
  });
}

function linesOf(path: string): string[] {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_BYTES) return [];
    const lines = decode(readFileSync(path)).split(/[\r\n]+/);
    return lines.map((line) => line.trim()).filter((line) => /^[^#]/.test(line));
  } catch {
    // Reading it as an instance will name the cause.
    return [];
  }
}
