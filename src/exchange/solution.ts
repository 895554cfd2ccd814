// The solution files of ILP solvers, for the model in lp.ts. All that they share is a name, and then its value.

import { groupBy } from "../model/arrays.js";
import { InputError, quote } from "../model/errors.js";
import { commonLength, type Instance, type Strings } from "../model/instance.js";
import { orient } from "../model/strands.js";
import { isReversed } from "../pieces/complete.js";
import type { ListedBlock } from "./lines.js";

const NAME = /(?<![\w.])(letters|x_\d+_\d+_\d+|[pq]_\d+_\d+)(?![\w.])/;
/** CPLEX writes XML. GLPK stars a whole variable's value, and puts it on the next line if the name is long. */
const VALUE = /(?:"[^>]*?\bvalue="|\s+\*\s+|[ \t=:,;"]+)(-?\d[\d.]*(?:[eE][-+]?\d+)?)(?=[\s"]|$)/;
const TOLERANCE = 1e-4;

/** Without comments, and without the duals that HiGHS lists under the same names. */
const primalPart = (text: string): string => text.split("# Dual solution")[0].replace(/#.*/g, "");

export function isSolution(text: string): boolean {
  return NAME.test(primalPart(text).replace(/^\S+\t\d+\t\d+\t.*/gm, ""));
}

export function readSolution(instance: Instance, text: string): ListedBlock[] {
  const strings = orient(instance);
  const values = readValues(text);
  if (Math.round(values.get("letters") ?? 0) !== commonLength(strings))
    throw new InputError(
      `"letters" is ${values.get("letters") ?? "missing"}, and should be ${commonLength(strings)}; give the whole solution, of this instance's model`,
    );
  values.delete("letters");
  const chosen = [...values].flatMap(([name, value]) => {
    if (Math.min(Math.abs(value), Math.abs(value - 1)) > TOLERANCE)
      throw new InputError(`${name} is ${value}, and should be 0 or 1; solve the ILP, not its relaxation`);
    return value > 0.5 ? name : [];
  });
  const groups = groupBy(chosen, (name) => (name[0] === "x" ? name : textOf(strings, name)));
  return [...groups.values()].flatMap((names) => {
    const [own, other] = [/^[xp]/, /^[xq]/].map((kind) => names.filter((name) => kind.test(name)));
    if (own.length !== other.length)
      throw new InputError(
        `the piece ${names[0]} lacks a partner of its text; give the whole solution, of this instance's model`,
      );
    return own.map((name, i) => {
      const [start1, length] = [numbersIn(name)[0], numbersIn(name).at(-1) as number];
      const start2 = numbersIn(other[i]).at(-2) as number;
      const reversed = (strings.opposite && isReversed(strings, start1, start2, length)) || undefined;
      return {
        start1,
        start2,
        length,
        reversed,
        name: `the block of ${[...new Set([name, other[i]])].join(" and ")}`,
      };
    });
  });
}

function readValues(text: string): Map<string, number> {
  const values = new Map<string, number>();
  for (const [found, name, value] of primalPart(text).matchAll(
    new RegExp(`${NAME.source}(?:${VALUE.source})?`, "g"),
  )) {
    if (!Number.isFinite(Number(value)))
      throw new InputError(
        `no plain number follows ${quote(found)}; give a solution that has each name, and then its value`,
      );
    if (values.has(name)) throw new InputError(`${name} has two values; give a file with one solution`);
    values.set(name, Number(value));
  }
  return values;
}

const numbersIn = (name: string): number[] => name.split("_").slice(1).map(Number);

/** The same for all pieces that can form a block. */
function textOf({ first, second, opposite }: Strings, piece: string): string {
  const [start, length] = numbersIn(piece);
  const codes = (piece[0] === "p" ? first : second).subarray(start, start + length);
  const backwards = opposite ? codes.map((code) => opposite[code]).reverse() : codes;
  return `${length}:${[codes.join(), backwards.join()].sort()[0]}`;
}
