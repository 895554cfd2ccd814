// UniMoG and GRIMM: genes between spaces, and a mark at the end of each chromosome but perhaps the last.

import { InputError, quote } from "../../../support/errors.js";
import { normalise, refuseOversized, splitWords } from "./lines.js";
import type { GeneOrder, SequenceRecord } from "./records.js";

/** For each end mark, whether it closes a circle. */
const IS_CIRCULAR: Readonly<Record<string, boolean>> = { "|": false, $: false, ")": true, "@": true };

/** A mark that is glued to a gene counts only in a list. "ACGT$" is letters, and "tRNA(Leu)" a name. */
function endsWithMark(line: string): boolean {
  return (
    /(^|[\s,])[|$)@]$/.test(line) ||
    (/[|$)]$/.test(line) && /\s/.test(line) && !line.includes("(")) ||
    (line.endsWith(";") && endsAtSemicolons(line))
  );
}

export function hasMark(written: string): boolean {
  const line = withoutComment(written);
  return (
    endsWithMark(line) ||
    endsAtSemicolons(line) ||
    (/\s/.test(line) && /(^|\s)[|$)@]\s|\d\s?[|$][-+\s\d]/.test(line))
  );
}

/** In GRIMM a semicolon ends a chromosome. Where no two genes stand between spaces alone, it only parts the genes. */
function endsAtSemicolons(line: string): boolean {
  return line === ";" || (line.includes(";") && /[^\s,;]\s+[^\s,;]/.test(line));
}

export function withoutComment(line: string): string {
  // Looking behind at every letter of a genome would be slow.
  if (!/#|\/\//.test(line)) return line.trimEnd();
  return line.split(/(?:^|(?<=[\s$;|)]))(?:#|\/\/)|(?<=(?:^|\s)[-+]?\d{1,9})#/, 1)[0].trimEnd();
}

/** The chromosomes of a record. A `+` says nothing. `others` are the records that it is read with. */
export function chromosomesIn(
  { name, lines }: SequenceRecord,
  others: readonly SequenceRecord[],
  mayHaveLabels: boolean,
): GeneOrder[] {
  refuseOversized(lines, 1);
  let text = lines.map((line) => normalise(withoutComment(line))).join(" ");
  if (
    text.includes(";") &&
    others.some((one) => one.lines.some((line) => endsAtSemicolons(withoutComment(line))))
  )
    text = text.replaceAll(";", "$");
  if (text.includes("$") && /^[-+\d\s,$(){}[\]]*$/.test(text)) {
    if (text.includes("["))
      throw new InputError(
        `record ${quote(name)} has brackets, which in GRIMM mean unknown signs; remove them, and consider --reversals=unsigned`,
      );
    // GRIMM treats parentheses and braces as spaces.
    if (/[({]/.test(text)) text = text.replace(/[(){}]/g, " ");
  }
  const chromosomes: GeneOrder[] = [];
  let [label, genes]: [string | undefined, string[]] = [undefined, []];
  const close = (circular: boolean): void => {
    if (genes.length > 0) chromosomes.push({ name: label, genes, circular });
    [label, genes] = [undefined, []];
  };
  // If the first chromosome has a label, as in "chr1: a b c", each label begins one.
  const hasLabels = mayHaveLabels && /^[^\s:]+ ?:\s/.test(text);
  if (hasLabels) text = text.replaceAll(" :", ":");
  const spaced = text
    .replace(/\$|(?<=^|[\s,]|(?:^|\s)[-+]?\d{1,9})[|)]/g, " $& ")
    .replace(/(?<=^|\s)\((?=[^\s()]*(\s|$))/g, "");
  for (const token of splitWords(spaced)) {
    const mark = token[token.length - 1];
    if (hasLabels && mark === ":") {
      close(false);
      label = token.slice(0, -1);
      continue;
    }
    const ends = mark in IS_CIRCULAR && !token.includes("(") && (mark !== "@" || token === mark);
    const gene = (ends ? token.slice(0, -1) : token).replace(/^\+(?=.)/, "");
    if (gene !== "") genes.push(gene);
    if (ends) close(IS_CIRCULAR[mark]);
  }
  close(false);
  return chromosomes;
}

/**
 * Reads two lines as gene orders, if each ends with a chromosome's mark or has its chromosomes in parentheses, as in
 * "(+1 -2)(+3)".
 */
export function asGeneOrders(pair: readonly string[]): SequenceRecord[][] | undefined {
  const isBracketed = (line: string): boolean =>
    /^\([^\s()].*\)$/.test(line) && line.replace(/\([^(),]+\)\s*/g, "") === "";
  const areBracketed = pair.every(isBracketed) && pair.some((line) => /[^\s)]\s+[^\s(]/.test(line));
  const lines = areBracketed ? pair.map((line) => line.replaceAll("(", " ").replaceAll(")", " |")) : pair;
  if (!lines.every((line) => endsWithMark(line) && !line.includes("("))) return undefined;
  return ["first", "second"].map((name, i) => [{ name, lines: [lines[i]] }]);
}
