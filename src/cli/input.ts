import { toChoice } from "../config/values.js";
import { blame, readFiles } from "../input/read.js";
import { FORMATS } from "../input/recognise.js";
import { InputError } from "../model/errors.js";
import { type Instance, REVERSALS, requireRelated } from "../model/instance.js";
import { orient } from "../model/strands.js";
import { type Arguments, type Flags, optional } from "./arguments.js";

export const INPUT_FLAGS: Flags = {
  unrelated: { help: "accept strings whose letter counts differ, and cover the letters they have in common" },
  reversals: {
    value: REVERSALS.join("|"),
    help: "let blocks match reversed: with signs flipped or as the reverse complement, or ignoring signs [none; signed for UniMoG and GRIMM]",
  },
  circular: { help: "take every chromosome, or each string, as a circle" },
  chromosomes: { help: "with two files, take all records of each as its chromosomes" },
  format: { value: FORMATS.join("|"), help: "how to read a file that can be read in two ways" },
  records: { value: "A,B", help: "the records to use, by name or number" },
  encoding: { value: "NAME", help: "for a file that is neither UTF-8 nor UTF-16, such as windows-1252" },
};

/** The input flags that were given, to pass on to other runs. */
export function inputFlagsOf(flags: Arguments["flags"]): Record<string, string> {
  return Object.fromEntries(
    Object.keys(INPUT_FLAGS).flatMap((name) => (flags[name] ? [[name, flags[name]]] : [])),
  );
}

export async function loadInstance(paths: readonly string[], flags: Arguments["flags"]): Promise<Instance> {
  const options = {
    reversals: optional(flags.reversals, (choice) => toChoice("reversals", choice, REVERSALS)),
    circular: flags.circular === "true",
    chromosomes: flags.chromosomes === "true",
    format: optional(flags.format, (format) => toChoice("format", format, FORMATS)),
    encoding: flags.encoding,
    records: optional(flags.records, (list) => {
      const [first, second, ...rest] = list.split(",");
      if (!first || !second || rest.length > 0)
        throw new InputError("--records needs two, as in --records=1,2");
      return [first, second] as const;
    }),
  };
  const mustBeRelated = flags.unrelated !== "true";
  const instance = await readFiles(paths, options, mustBeRelated);
  const strings = await blame(paths, () => orient(instance));
  if (mustBeRelated) await blame(paths, () => requireRelated(strings));
  return instance;
}
