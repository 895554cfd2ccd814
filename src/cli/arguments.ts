import minimist from "minimist";
import { flagOf, PARAMETER_NAMES, PARAMETERS } from "../parameters/table.js";
import { toSwitch } from "../parameters/values.js";
import { InputError, quote } from "../problem/errors.js";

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
  readonly flags: Readonly<Record<string, string | undefined>>;
}

export interface Command {
  readonly usage: string;
  readonly summary: string;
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

/** A negative number is a value, and a lone "-" is standard input. */
export function isFlag(word: string): boolean {
  return /^-(?![\d.]|$)/.test(word);
}

export async function parseArguments(words: readonly string[], known: Flags): Promise<Arguments> {
  // Spelled out as --name=value first, since minimist would take "-1" for a flag and "007" for a number.
  const spelled: string[] = [];
  const positional: string[] = [];
  for (let i = 0; i < words.length; i++) {
    if (words[i] === "--") {
      positional.push(...words.slice(i + 1));
      break;
    }
    if (!isFlag(words[i])) {
      positional.push(words[i]);
      continue;
    }
    const [, written, attached] = /^([^=]*)(?:=(.*))?$/s.exec(words[i]) as RegExpExecArray;
    const name = written.replace(/^--/, "").replaceAll("-", "_");
    const next = words[i + 1] ?? "--";
    if (name.startsWith("no_") && attached === undefined && isSwitch(known, name.slice(3))) {
      spelled.push(`--${name.slice(3)}=false`);
    } else if (isSwitch(known, name)) {
      // Only a parameter takes a separate value, since a file or irace's bound may follow the other switches.
      const takesNext =
        attached === undefined && name in PARAMETERS && /^(true|false|yes|no|on|off|0|1)$/i.test(next);
      spelled.push(`--${name}=${toSwitch(name, takesNext ? words[++i] : (attached ?? true))}`);
    } else if (Object.hasOwn(known, name)) {
      const value = attached ?? (isFlag(next) ? "" : words[++i]);
      if (value === "") throw new InputError(`${flagOf(name)} needs a value: ${known[name].value}`);
      spelled.push(`--${name}=${value}`);
    } else {
      throw await unknownFlag(written, known);
    }
  }
  const { _, ...parsed } = minimist([...spelled, "--", ...positional], {
    string: ["_", ...Object.keys(known)],
  });
  const flags = Object.entries(parsed).map(([name, value]) => [name, [value].flat().at(-1)]);
  return { positional: _, flags: Object.fromEntries(flags) };
}

function isSwitch(known: Flags, name: string): boolean {
  return Object.hasOwn(known, name) && known[name].value === undefined;
}

async function unknownFlag(written: string, known: Flags): Promise<InputError> {
  const { closest } = await import("fastest-levenshtein");
  const flags = Object.keys(known).map(flagOf);
  const stem = flagOf(written.replace(/^-+/, ""));
  const suggestion = flags.find((flag) => stem.length > 4 && flag.startsWith(stem)) ?? closest(stem, flags);
  return new InputError(`unknown flag ${quote(written)}; did you mean ${suggestion}? See --help`);
}

/** The flag's value put through `convert`, if it was given. */
export function optional<T>(value: string | undefined, convert: (value: string) => T): T | undefined {
  return value === undefined ? undefined : convert(value);
}

export function refusePositional({ positional }: Arguments): void {
  if (positional.length > 0) throw new InputError(`unexpected argument ${quote(positional[0])}; see --help`);
}
