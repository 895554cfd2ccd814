import { chromosomeAt, chromosomesOf, SIDES, unwrap } from "../model/chromosomes.js";
import { printable, type Shown } from "./text.js";

/** PAF's mapping quality for "missing". */
const NO_QUALITY = 255;

/** The first string is the query and the second the target. PAF has no circles, so a block that wraps takes several lines. */
export function formatPaf({ instance, blocks }: Shown): string {
  const sides = SIDES.map((side) => chromosomesOf(instance, side));
  const firstNames = new Set(sides[0].map(({ name }) => name));
  const place = (side: number, start: number, length: number): unknown[] => {
    const chromosome = chromosomeAt(sides[side], start);
    const name = printable(chromosome.name || SIDES[side]).replace(/\s/g, "_");
    // Readers take equal names for one sequence.
    const unique = side === 1 && firstNames.has(chromosome.name) && chromosome.name ? `${name}_2` : name;
    return [unique, chromosome.length, start - chromosome.start, start - chromosome.start + length];
  };
  const lines = unwrap(instance, blocks).map(({ start1, start2, length, reversed }) =>
    [
      ...place(0, start1, length),
      reversed ? "-" : "+",
      ...place(1, start2, length),
      length,
      length,
      NO_QUALITY,
    ].join("\t"),
  );
  return lines.map((line) => `${line}\n`).join("");
}
