// What the user is told about how a file was read.

import { chromosomesOf, SIDES } from "../model/chromosomes.js";
import { quote } from "../model/errors.js";
import { hasSigns } from "../model/strands.js";
import type { Reading } from "./decide.js";
import type { ReadOptions } from "./read.js";

/** Punctuation alone, a label, a comment, or half of a pair of brackets. */
const HARDLY_A_GENE = /^[!-/:-@[-`{-~]+$|:$|^(#|\/\/)|^[[({][^\])}]*$|^[^[({]*[\])}]$/;

export function describeReading({ instance, form }: Reading): string {
  const [first, second] = SIDES.map((side) => {
    const chromosomes = chromosomesOf(instance, side);
    const circles = chromosomes.filter(({ circular }) => circular).length;
    return `${chromosomes.length}${circles > 0 ? ` (${circles} circular)` : ""}`;
  });
  const lengths = `${instance.first.length} and ${instance.second.length} ${instance.genes ? "genes" : "letters"}`;
  return `read ${form}: ${lengths}, in ${first} and ${second} chromosomes, reversals ${instance.reversals ?? "none"}`;
}

export function warnOfReading(
  { instance, warnings = [] }: Reading,
  { format, reversals }: ReadOptions,
): string[] {
  if (!instance.genes) return [...warnings];
  const odd = format === "tokens" ? undefined : instance.letters.find((gene) => HARDLY_A_GENE.test(gene));
  const isSigned = hasSigns(instance);
  return [
    ...warnings,
    odd && `${quote(odd)} was read as a gene; remove it if it is punctuation, a label or a comment`,
    isSigned &&
      !instance.reversals &&
      'a gene with "-" counts as another gene; pass --reversals=signed if that is its strand',
    !isSigned &&
      reversals === "signed" &&
      "--reversals=signed does nothing, since no gene has a sign; to match blocks backwards, pass --reversals=unsigned",
  ].filter((warning): warning is string => Boolean(warning));
}
