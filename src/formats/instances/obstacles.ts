// Finds what keeps a file from being an instance, where its grammars would misread it or blame a sound line.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { attempt, InputError, quote } from "../../support/errors.js";
import { parseJson } from "../../support/files/json.js";
import { isHeader } from "./forms/fasta.js";
import { isComment, type Source, Stop, splitWords } from "./forms/lines.js";
import { kindOf, mayBeStrings } from "./forms/words.js";
import { looksLikePath } from "./lists.js";

/** Short lines that each begin with the name of an instance file are a list, whatever follows the name. One may be its header. */
export function refuseList({ lines: all }: Source, path: string): void {
  const lines = all.slice(0, 20).filter((line) => !isComment(line));
  const isEntry = (line: string): boolean => {
    const [, name, rest] =
      /^"?([^\s,;|"]+\.[a-z]\w*|random:[\w-]+)"?([\s,;|].*)$/i.exec(line.slice(0, 500)) ?? [];
    if (!name || line.length > 500 || splitWords(rest).some((word) => kindOf(word) === "sequence"))
      return false;
    return /^random:|\.(txt|dat)$/.test(name) || existsSync(name) || existsSync(resolve(dirname(path), name));
  };
  const entries = lines.slice(Number(lines.length > 1 && !isEntry(lines[0])));
  if (entries.length === 0 || !entries.every(isEntry) || lines.every(looksLikePath)) return;
  throw new Stop(
    entries[0],
    "makes this a list of instances, with more than flags after a path; keep a path and its --flags on each line, or pass --format=rows if these are the strings",
  );
}

/** If two lines, or two values of a JSON object, are plainly the strings, names what stands between them or after them. */
export function findObstacle({ text, lines }: Source): InputError | undefined {
  const data = /^\s*\{/.test(text) && text.length < 1e7 ? attempt(() => parseJson(text, "")) : undefined;
  if (data && !(data instanceof InputError)) {
    const keys = Object.keys(data);
    const strings = findStrings(Object.values(data).map(String));
    const others = keys.filter((_, i) => !strings?.includes(i));
    if (!strings || others.length === 0) return undefined;
    return new InputError(
      `beside the two strings, this has the keys ${others.slice(0, 5).map(quote).join(", ")}; remove them`,
    );
  }
  const own = lines.length <= 100 && !lines.some(isHeader) ? lines.filter((line) => !isComment(line)) : [];
  const strings = findStrings(own);
  const stray = strings && own.find((_, i) => i > Math.min(...strings) && !strings.includes(i));
  if (!stray) return undefined;
  const from = text.split(/\r\n?|\n/).findIndex((line) => line.trim() === own[Math.min(...strings)]);
  return new Stop(stray, "stands between the two strings or after them; remove it", from);
}

/** The places of the two longest texts, if no third is like them, and they have the same signs or are far longer than the rest. */
function findStrings(texts: readonly string[]): number[] | undefined {
  const places = [...texts.keys()].sort((a, b) => texts[b].length - texts[a].length).slice(0, 3);
  if (places.length < 3) return undefined;
  const [one, other, third] = places.map((at) => texts[at]);
  const signsOf = (text: string): string => [...new Set(text)].sort().join("");
  const areAlike =
    one.length === other.length &&
    other.length > third.length + 1 &&
    signsOf(one) === signsOf(other) &&
    signsOf(one) !== signsOf(third);
  return areAlike || (other.length > 3 * third.length && mayBeStrings(one, other))
    ? places.slice(0, 2)
    : undefined;
}
