// The one place that chooses among the readings of a file.

import { isDeepStrictEqual } from "node:util";
import { chromosomesOf, type GenomeOptions, SIDES, withOptions } from "../../problem/genomes/chromosomes.js";
import { hasSigns, withSignsInFront } from "../../problem/genomes/strands.js";
import { commonLength, type Instance, orient } from "../../problem/instance.js";
import { attempt, InputError } from "../../support/errors.js";
import { ambiguity, type Form, type Format } from "./forms/form.js";

export interface ReadOptions extends GenomeOptions {
  /** The form of the file. It is needed only if the file can be read in two ways. */
  readonly format?: Format;
  /** The two records to use, by name or by number from 1. */
  readonly records?: readonly [string, string];
  /** With two files, takes all records of each as the chromosomes of its string. */
  readonly chromosomes?: boolean;
  /** The encoding of a file that is neither UTF-8 nor UTF-16, such as "windows-1252". */
  readonly encoding?: string;
}

export interface Reading {
  readonly instance: Instance;
  readonly form: string;
}

/** A form fits if its grammar accepts the whole file and its strings share a letter. If none does, the first objection is given. */
export function choose(forms: readonly Form[], options: ReadOptions): Reading {
  const tried = forms.map((form) => ({ ...form, result: attempt(() => complete(form.parse(), options)) }));
  const fitting = tried.flatMap(({ result, ...form }) =>
    result && !(result instanceof InputError) ? { ...form, instance: result } : [],
  );
  if (fitting.length === 0) throw tried.find(({ result }) => result)?.result ?? noForm(options);
  const [{ instance, name }] = fitting;
  if (fitting.every((one) => isSame(one.instance, instance))) return { instance, form: name };
  throw ambiguity(fitting);
}

function noForm({ format }: ReadOptions): InputError {
  const problem = format ? `this does not have the form of --format=${format}` : "found one string";
  return new InputError(`${problem}; give two lines, two strings on one line, or a second file`);
}

/** Genes with a minus make the instance signed, in every form. */
function complete(parsed: Instance | undefined, options: ReadOptions): Instance | undefined {
  if (!parsed) return undefined;
  const own = withSignsInFront(parsed);
  const instance = withOptions(hasSigns(own) ? { reversals: "signed", ...own } : own, options);
  if (commonLength(orient(instance)) > 0) return instance;
  const remedy = instance.genes ? ", or pass --format=letters if spaces and commas are letters" : "";
  throw new InputError(
    `no ${instance.genes ? "gene" : "letter"} is shared; check the spelling and the case, and that the file holds just the two strings${remedy}`,
  );
}

function isSame(one: Instance, other: Instance): boolean {
  const contentOf = (instance: Instance): unknown[] => [
    instance.letters,
    instance.reversals,
    ...SIDES.map((side) => [instance[side], chromosomesOf(instance, side).map(({ length }) => length)]),
  ];
  return one === other || isDeepStrictEqual(contentOf(one), contentOf(other));
}
