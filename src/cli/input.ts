import { toChoice } from "../config/values.js";
import { blame, FORMATS, readInstance } from "../input/read.js";
import { InputError } from "../model/errors.js";
import { type Instance, requireRelated } from "../model/instance.js";
import { type Arguments, type Flags, optional } from "./arguments.js";

export const INPUT_FLAGS: Flags = {
  unrelated: { help: "accept strings whose letter counts differ, and cover the letters they have in common" },
  format: { value: FORMATS.join("|"), help: "how to read a file that can be read in two ways" },
  records: { value: "A,B", help: "the FASTA records to use, by name or number" },
  encoding: { value: "NAME", help: "for a file that is neither UTF-8 nor UTF-16, such as windows-1252" },
};

/** The input flags that were given, to pass on to other runs. */
export function inputFlagsOf(flags: Arguments["flags"]): Record<string, string> {
  return Object.fromEntries(
    Object.keys(INPUT_FLAGS).flatMap((name) => (flags[name] ? [[name, flags[name]]] : [])),
  );
}

export async function loadInstance(paths: readonly string[], flags: Arguments["flags"]): Promise<Instance> {
  const instance = await readInstance(paths, {
    format: optional(flags.format, (format) => toChoice("format", format, FORMATS)),
    encoding: flags.encoding,
    records: optional(flags.records, (list) => {
      const [first, second, ...rest] = list.split(",");
      if (!first || !second || rest.length > 0)
        throw new InputError("--records needs two, as in --records=1,2");
      return [first, second] as const;
    }),
  });
  if (flags.unrelated !== "true") await blame(paths, () => requireRelated(instance));
  return instance;
}
