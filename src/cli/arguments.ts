import minimist from "minimist";
import { flagOf, PARAMETERS } from "../config/table.js";
import { type FlagValues, isSwitchValue, toSwitch } from "../config/values.js";
import { InputError, quote } from "../model/errors.js";

export interface Arguments {
  readonly positional: readonly string[];
  /** A switch is "true" or "false". Where a flag is repeated, the last one counts. */
  readonly flags: FlagValues;
}

export interface Command {
  /** It declares the flags too: each indented line that begins with --name, or with --name=VALUE, is one. */
  readonly help: string;
  /** More such lines, for flags that are known only so that the command can say why it refuses them. */
  readonly refused?: string;
  /** Resolves to what goes to stdout. */
  run(args: Arguments): Promise<string>;
}

const FLAG_LINE = /^ {2}--([\w-]+)(?:=(\S+))? +/gm;
/** Minimist takes a negative number for a flag, unless it hides behind this, which no argument can contain. */
const MASK = "\0";

/** With each flag's meaning on a line of its own. */
export function formatHelp(help: string): string {
  return `${help.replace(FLAG_LINE, (flag) => `${flag.trimEnd()}\n      `)}\n`;
}

export async function parseArguments(words: readonly string[], help: string): Promise<Arguments> {
  /** By name, what the help calls its value. A switch has "". */
  const known = new Map([...help.matchAll(FLAG_LINE)].map(([, name, value = ""]) => [nameOf(name), value]));
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const isKnown = (word: string): boolean =>
    known.has(nameOf(word)) || (!word.includes("=") && known.get(nameOf(word).replace(/^no_/, "")) === "");
  const unknown = words
    .slice(0, end)
    .find((word) => isFlag(word) && !isKnown(word))
    ?.split("=")[0];
  if (unknown) {
    const meant = (await import("../model/spelling.js")).suggest(unknown, [...known.keys()]);
    throw new InputError(
      `unknown flag ${quote(unknown)}; ${meant ? `did you mean ${flagOf(meant)}? See` : "see"} --help`,
    );
  }
  const spelled = words.map((word, i) =>
    i < end ? respell(word, words[i + 1], known.get(nameOf(word))) : word,
  );
  const { _, ...parsed } = minimist(spelled, { string: ["_", ...known.keys()] });
  const flags = Object.entries(parsed).map(([name, given]) => {
    const values = [given].flat().map((value) => String(value).replace(MASK, ""));
    if (values.includes("") && known.get(name))
      throw new InputError(`${flagOf(name)} needs a value: ${known.get(name)}`);
    return [name, values.map((value) => (known.get(name) ? value : String(toSwitch(name, value)))).at(-1)];
  });
  return { positional: _.map((word) => word.replace(MASK, "")), flags: Object.fromEntries(flags) };
}

/** A negative number is a value, and a lone "-" is standard input. */
const isFlag = (word: string): boolean => /^-(?![\d.]|$)/.test(word);
const nameOf = (word: string): string => word.split("=")[0].replace(/^--/, "").replaceAll("-", "_");

/** One spelling for each name, and a value for each switch that has none. `value` is as the help has it. */
function respell(word: string, next: string | undefined, value?: string): string {
  if (!isFlag(word)) return /^-./.test(word) ? MASK + word : word;
  const name = nameOf(word);
  if (word.includes("=")) return `--${name}${word.slice(word.indexOf("="))}`;
  if (value === undefined) return `--${name.replace("no_", "no-")}`;
  // Only a parameter takes a separate value, since a file or irace's bound may follow the other switches.
  return value || (name in PARAMETERS && isSwitchValue(next)) ? `--${name}` : `--${name}=true`;
}

export function refusePositional({ positional }: Arguments): void {
  if (positional.length > 0) throw new InputError(`unexpected argument ${quote(positional[0])}; see --help`);
}
