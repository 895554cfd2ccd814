// Which of a sheet's readings are plausible beside the plain one.

import { attempt, InputError, quote } from "../../model/errors.js";
import { commonLength, type Instance, isRelated } from "../../model/instance.js";
import { withoutSigns } from "../../model/strands.js";
import { Ambiguity, type Reading } from "../decide.js";
import { isInteger } from "./cells.js";
import { PLAIN_TEXT } from "./plain.js";
import { type Direction, readTable, type TableReading } from "./table.js";

/** Tokens that are spelled alike share letters too, so a reading as letters must share many more. */
const AS_LETTERS = { least: 3, perToken: 3 };

interface Rival {
  readonly plain: Instance | InputError;
  /** Whether the plain reader would split a cell. */
  readonly hasWideCells: boolean;
  readonly mustBeRelated: boolean;
}

export function readNamedSheet(lines: readonly string[], direction: Direction): Reading[] {
  const [best] = readTable(lines, direction);
  if (best) return [toReading(best, true)];
  throw new InputError(
    `there are not two ${direction} of strings, with at most a header and names beside them; remove the rest`,
  );
}

/** The plain reading stands unless a sheet's is clearly better. */
export function weighSheet(lines: readonly string[], rival: Rival): Reading[] {
  const { plain, mustBeRelated } = rival;
  const offered = attempt(() => readTable(lines));
  const hasPlain = !(plain instanceof InputError);
  const [best, next] = (offered instanceof InputError ? [] : offered).filter(
    (reading) => beats(reading, rival) && (mustBeRelated || !hasPlain || !reading.namesLookAlike),
  );
  if (!best) {
    const fault = offered instanceof InputError ? offered : undefined;
    if (plain instanceof InputError) throw fault ?? plain;
    return [
      {
        instance: plain,
        form: PLAIN_TEXT,
        warnings: fault && [`every word was taken for a gene, since ${fault.message}`],
      },
    ];
  }
  if (best.namesLookAlike && hasPlain)
    throw new InputError(
      "the strings are not related unless each begins with its name; pass --format=rows if it does, else --unrelated",
    );
  const scoreOf = ({ unsigned }: TableReading): string => `${commonLength(unsigned)} ${isRelated(unsigned)}`;
  if (next && next.direction !== best.direction && scoreOf(next) === scoreOf(best))
    throw new Ambiguity("the strings could be the rows or the columns", "rows", "columns");
  if (best.direction === "columns" && !best.isCell && !isRelated(best.unsigned))
    throw new InputError(
      `found ${lines.length} lines; if their two columns are the strings, pass --format=columns`,
    );
  return [toReading(best, false)];
}

function beats({ instance, unsigned, isCell, direction }: TableReading, rival: Rival): boolean {
  if (rival.plain instanceof InputError) return isRelated(unsigned) || !(rival.plain instanceof Ambiguity);
  const plain = withoutSigns(rival.plain);
  if (rival.hasWideCells && instance.genes) return isRelated(unsigned) || !isRelated(plain);
  if (isRelated(plain)) return false;
  if (isCell) return commonLength(unsigned) >= AS_LETTERS.least + AS_LETTERS.perToken * commonLength(plain);
  return direction === "rows" && isRelated(unsigned) && commonLength(unsigned) >= commonLength(plain);
}

/** A column may hold units or a sign for "missing", which are no genes. `isNamed` is whether the user asked for columns. */
function toReading({ instance, direction }: TableReading, isNamed: boolean): Reading {
  const tokens = instance.genes && direction === "columns" ? instance.letters : [];
  const words = tokens.filter((token) => !isInteger(token));
  const filler = tokens.find((token) => /^([-–.?*/]+|NaN|#?N\/A|\(.*\)|\[.*\])$/.test(token));
  if (filler)
    throw new InputError(
      `the cell ${quote(filler)} is hardly a gene; empty such cells, and remove a row of units`,
    );
  if (!isNamed && [1, 2].includes(words.length) && tokens.length > words.length + 2)
    throw new InputError(
      `the cell ${quote(words[0])} stands among numbers; remove it, or pass --format=columns if it is a gene`,
    );
  return { instance, form: `a sheet's ${direction}` };
}
