import minimist from "minimist";
import { flagOf, PARAMETER_NAMES, PARAMETERS } from "../config/table.js";
import { type FlagValues, isSwitchValue, toSwitch } from "../config/values.js";
import { InputError, quote } from "../model/errors.js";

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
}

/** By name, with underscores. */
export type Flags = Readonly<Record<string, Flag>>;

export interface Arguments {
  readonly positional: readonly string[];
  /** As text; "true" or "false" for a switch. Where a flag is repeated, the last one counts. */
  readonly flags: FlagValues;
}

export interface Command {
  readonly usage: string;
  readonly summary: string;
  readonly examples: readonly string[];
  readonly flags: Flags;
  /** Resolves to what goes to stdout. */
  run(args: Arguments): Promise<string>;
}

export const PARAMETER_FLAGS: Flags = Object.fromEntries(
  PARAMETER_NAMES.map((name) => {
    const parameter = PARAMETERS[name];
    const value =
      parameter.type === "switch"
        ? undefined
        : parameter.valid.join(parameter.type === "choice" ? "|" : "..");
    return [
      name,
      { value, help: `${parameter.algorithms.join(", ")}: ${parameter.help} [${parameter.default}]` },
    ];
  }),
);

/** Minimist takes a negative number for a flag, unless it hides behind this, which no argument can contain. */
const MASK = "\0";

export async function parseArguments(words: readonly string[], known: Flags): Promise<Arguments> {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const unknown = words.slice(0, end).find((word) => isFlag(word) && !isKnown(word, known));
  if (unknown) throw await unknownFlag(unknown.split("=")[0], known);
  const spelled = words.map((word, i) => (i < end ? respell(word, words[i + 1], known) : word));
  const { _, ...parsed } = minimist(spelled, { string: ["_", ...Object.keys(known)] });
  const flags = Object.entries(parsed).map(([name, given]) => {
    const values = [given].flat().map((value) => checkValue(name, unmask(String(value)), known));
    return [name, values.at(-1)];
  });
  return { positional: _.map(unmask), flags: Object.fromEntries(flags) };
}

/** A negative number is a value, and a lone "-" is standard input. */
function isFlag(word: string): boolean {
  return /^-(?![\d.]|$)/.test(word);
}

function nameOf(word: string): string {
  return word.split("=")[0].replace(/^--/, "").replaceAll("-", "_");
}

function isKnown(word: string, known: Flags): boolean {
  const name = nameOf(word);
  return Object.hasOwn(known, name) || (!word.includes("=") && isSwitch(known, name.replace(/^no_/, "")));
}

/** One spelling for each name, and a value for each switch that has none. */
function respell(word: string, next: string | undefined, known: Flags): string {
  if (!isFlag(word)) return /^-./.test(word) ? MASK + word : word;
  const name = nameOf(word);
  if (word.includes("=")) return `--${name}${word.slice(word.indexOf("="))}`;
  if (!Object.hasOwn(known, name)) return `--${name.replace("no_", "no-")}`;
  // Only a parameter takes a separate value, since a file or irace's bound may follow the other switches.
  const hasValue = !isSwitch(known, name) || (name in PARAMETERS && isSwitchValue(next));
  return hasValue ? `--${name}` : `--${name}=true`;
}

function unmask(word: string): string {
  return word.replace(MASK, "");
}

function checkValue(name: string, value: string, known: Flags): string {
  if (isSwitch(known, name)) return String(toSwitch(name, value));
  if (value === "") throw new InputError(`${flagOf(name)} needs a value: ${known[name].value}`);
  return value;
}

function isSwitch(known: Flags, name: string): boolean {
  return Object.hasOwn(known, name) && known[name].value === undefined;
}

async function unknownFlag(written: string, known: Flags): Promise<InputError> {
  const { suggest } = await import("../model/spelling.js");
  const meant = suggest(written, Object.keys(known));
  return new InputError(
    `unknown flag ${quote(written)}; ${meant ? `did you mean ${flagOf(meant)}? See` : "see"} --help`,
  );
}

/** The flag's value put through `convert`, if it was given. */
export function optional<T>(value: string | undefined, convert: (value: string) => T): T | undefined {
  return value === undefined ? undefined : convert(value);
}

export function refusePositional({ positional }: Arguments): void {
  if (positional.length > 0) throw new InputError(`unexpected argument ${quote(positional[0])}; see --help`);
}

export function overview(commands: Command[]): string {
  const entries = commands.map(({ usage, summary }) => `  ${usage}\n      ${summary}\n`);
  return `Minimum Common String Partition.\n\n${entries.join("")}\nmcsp help COMMAND shows examples and flags.\n`;
}

export function describe({ usage, summary, examples, flags }: Omit<Command, "run">): string {
  const entries = Object.entries(flags).map(
    ([name, { value, help }]) => `  ${flagOf(name)}${value ? `=${value}` : ""}\n      ${help}\n`,
  );
  return `Examples:\n${examples.map((example) => `  ${example}\n`).join("")}\nUsage: ${usage}\n\n${summary}\n\n${entries.join("")}`;
}
