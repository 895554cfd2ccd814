// The starts of an outside solver's campaign, which its user gives as the solver's own flags.

import { readSolverConfigurations } from "../../experiments/solvers/configurations.js";
import { InputError, naming, quote } from "../../support/errors.js";
import { isDecimal } from "../../support/values.js";
import type { Dimension } from "../spaces/space.js";
import type { Values } from "./plan.js";

/** Every configuration of the file is a start. */
export async function readSolverStarts(
  config: string,
  space: readonly Dimension[],
  parameterFile?: string,
): Promise<Values[]> {
  const { configurations } = await readSolverConfigurations(config, parameterFile);
  return naming([config], () => configurations.map(({ words }) => valuesOfWords(words, space)));
}

/** A flag may be written with "=" or with a space, whichever the parameter file has. */
const plain = (text: string): string => text.replace(/[= ]+/g, " ").trim();

/** Finds the values for which irace would pass these words, in any order. */
function valuesOfWords(words: readonly string[], space: readonly Dimension[]): Values {
  const values: Record<string, string> = {};
  for (let rest = plain(words.join(" ")); rest !== ""; ) {
    const candidates = space
      .filter(({ name }) => !(name in values))
      .flatMap((one) =>
        possibleValues(one, rest).map((value) => ({ one, value, text: plain(`${one.switch}${value}`) })),
      )
      .filter(({ text }) => text !== "" && `${rest} `.startsWith(`${text} `));
    const [longest] = candidates.sort((a, b) => b.text.length - a.text.length);
    if (!longest)
      throw new InputError(
        `${quote(rest)} begins with no switch and value of the parameter file; remove that flag, or add it to --solver`,
      );
    values[longest.one.name] = longest.value;
    rest = rest.slice(longest.text.length).trim();
  }
  // A value that adds no word to the call is not written, as that of an optional flag which is off.
  const silent = space.filter(
    (one) => one.type === "choice" && one.values.includes("") && !one.switch?.trim(),
  );
  return { ...Object.fromEntries(silent.map(({ name }) => [name, ""])), ...values };
}

function possibleValues(one: Dimension, rest: string): readonly string[] {
  if (one.type === "choice") return one.values;
  const [word] = rest
    .slice(plain(one.switch ?? "").length)
    .trim()
    .split(" ");
  return isDecimal(word) ? [word] : [];
}
