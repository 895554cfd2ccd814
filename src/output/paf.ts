import { chromosomeAt, chromosomesOf, SIDES, unwrap } from "../model/chromosomes.js";
import { printable, type Shown } from "./text.js";

/** PAF's mapping quality for "missing". */
const NO_QUALITY = 255;

/** The first string is the query and the second the target. PAF has no circles, so a block that wraps takes several lines. */
export function formatPaf({ instance, blocks }: Shown): string {
  const sides = SIDES.map((side) => chromosomesOf(instance, side));
  // Readers take equal names for one sequence.
  const taken = new Map<string, number>();
  const uniqueName = (name: string): string => {
    const count = (taken.get(name) ?? 0) + 1;
    taken.set(name, count);
    return count === 1 ? name : uniqueName(`${name}_${count}`);
  };
  const names = new Map(
    sides.flatMap((own, side) =>
      own.map((one) => [one, uniqueName(printable(one.name || SIDES[side]).replace(/\s/g, "_"))] as const),
    ),
  );
  const place = (side: number, start: number, length: number): unknown[] => {
    const chromosome = chromosomeAt(sides[side], start);
    return [
      names.get(chromosome),
      chromosome.length,
      start - chromosome.start,
      start - chromosome.start + length,
    ];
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
