import { normalise, refuseOversized, splitTokens } from "../letters.js";
import type { SequenceRecord } from "../records.js";

/** Per end mark of UniMoG and GRIMM, whether it closes a circle. */
const IS_CIRCULAR: Readonly<Record<string, boolean>> = { "|": false, $: false, ")": true, "@": true };

export interface GeneOrder {
  readonly genes: string[];
  readonly circular: boolean;
}

/** A mark that is glued to a gene counts only in a list. "ACGT$" is letters, and "tRNA(Leu)" a name. */
export function hasEndMark(line: string): boolean {
  return /(^|[\s,])[|$)@]$/.test(line) || (/[|$)]$/.test(line) && /\s/.test(line) && !line.includes("("));
}

/** The chromosomes of a record. A `#` begins a comment, and a `+` says nothing. */
export function chromosomesIn({ lines }: SequenceRecord): GeneOrder[] {
  refuseOversized(lines, 1);
  const chromosomes: GeneOrder[] = [];
  let genes: string[] = [];
  const close = (circular: boolean): void => {
    if (genes.length > 0) chromosomes.push({ genes, circular });
    genes = [];
  };
  for (const line of lines) {
    for (const token of splitTokens(normalise(withoutComment(line)))) {
      const mark = token[token.length - 1];
      const ends = mark in IS_CIRCULAR && !token.includes("(") && (mark !== "@" || token === mark);
      const gene = (ends ? token.slice(0, -1) : token).replace(/^\+(?=.)/, "");
      if (gene !== "") genes.push(gene);
      if (ends) close(IS_CIRCULAR[mark]);
    }
  }
  close(false);
  return chromosomes;
}

export function withoutComment(line: string): string {
  return line.split(/\s#/, 1)[0].trimEnd();
}
