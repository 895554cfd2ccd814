// The one place that decides what a file means. Readers only offer readings.

import { InputError } from "../model/errors.js";
import { commonShare, type Instance } from "../model/instance.js";
import { withoutSigns } from "../model/strands.js";

export const FORMATS = ["letters", "tokens", "one-line", "fasta", "rows", "columns"] as const;
export type Format = (typeof FORMATS)[number];

/** What a file may be understood as. */
export interface Reading {
  readonly instance: Instance;
  /** The format's name. */
  readonly form: string;
  /** The --format that asks for it, if it has rivals. */
  readonly flag?: Format;
  readonly warnings?: readonly string[];
}

/**
 * Gives its plausible readings, the likeliest first, and none if the file is not of its kind. It throws where the file is
 * of its kind and damaged, or where two readings are equally likely.
 */
export type Reader = () => Promise<Reading[]> | Reading[];

/** The question to the user, where no reading is likelier than another. */
export class Ambiguity extends InputError {
  constructor(what: string, ...flags: Format[]) {
    super(`${what}; pass ${flags.map((flag) => `--format=${flag}`).join(" or ")}`);
  }
}

/** From 0 to 1: how much the two strings have in common. It is what bears a reading out. */
export const supportOf = ({ instance }: Pick<Reading, "instance">): number =>
  commonShare(withoutSigns(instance));

/**
 * The first reading of the first reader that has one, with a warning of its rivals. After a reader has refused the file,
 * a later one must give related strings.
 */
export async function decide(...readers: Reader[]): Promise<Reading> {
  let refusal: InputError | undefined;
  for (const reader of readers) {
    try {
      const [taken, ...rivals] = await reader();
      if (!taken || (refusal && supportOf(taken) < 1)) continue;
      const doubts = rivals.map(
        ({ form, flag }) => `this was read as ${taken.form}; pass --format=${flag} if it is ${form}`,
      );
      if (refusal)
        doubts.push(`this was read as ${taken.form}, since it does not read otherwise (${refusal.message})`);
      return { ...taken, warnings: [...(taken.warnings ?? []), ...doubts] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}
