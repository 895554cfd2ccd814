import type { Instance } from "../../../problem/instance.js";
import { InputError } from "../../../support/errors.js";

export const FORMATS = ["letters", "tokens", "one-line", "fasta", "rows", "columns", "table"] as const;
export type Format = (typeof FORMATS)[number];

/** One way to read a file. */
export interface Form {
  readonly name: string;
  /** The --format that asks for it. */
  readonly flag?: Format;
  /** Returns nothing if the file is not of this form. It throws if the file is of this form but breaks its grammar. */
  parse(): Instance | undefined;
}

export class Ambiguity extends InputError {}

export function ambiguity(forms: readonly Pick<Form, "name" | "flag">[]): InputError {
  const flags = new Set(forms.map(({ flag }) => `--format=${flag}`));
  const names = forms.map(({ name }) => name).join(", or ");
  return new Ambiguity(`this could be ${names}; pass ${[...flags].join(" or ")}`);
}
