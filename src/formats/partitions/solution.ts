// From the values of the model in lp.ts to blocks.

import { commonLength, type Instance, orient, type Strings } from "../../problem/instance.js";
import type { Block } from "../../problem/partition.js";
import { isReversed } from "../../problem/pieces/complete.js";
import { groupBy } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";

const TOLERANCE = 1e-4;

/** Each block has the names of its variables. */
export function blocksOfSolution(
  instance: Instance,
  values: ReadonlyMap<string, number>,
): (Block & { name: string })[] {
  const strings = orient(instance);
  if (Math.round(values.get("letters") ?? 0) !== commonLength(strings))
    throw new InputError(
      `"letters" is ${values.get("letters") ?? "missing"}, and should be ${commonLength(strings)}; give the whole solution, of this instance's model`,
    );
  const chosen = [...values].flatMap(([name, value]) => {
    if (name === "letters") return [];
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

const numbersIn = (name: string): number[] => name.split("_").slice(1).map(Number);

/** Gives a piece's text, which is the same for all pieces that can form a block together. */
function textOf({ first, second, opposite }: Strings, piece: string): string {
  const [start, length] = numbersIn(piece);
  const codes = (piece[0] === "p" ? first : second).subarray(start, start + length);
  const backwards = opposite ? codes.map((code) => opposite[code]).reverse() : codes;
  return `${length}:${[codes.join(), backwards.join()].sort()[0]}`;
}
