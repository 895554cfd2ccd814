import minimist from "minimist";
import { flagOf, PARAMETERS } from "../algorithms/parameters/table.js";
import { type FlagValues, isSwitchValue, toSwitch } from "../algorithms/parameters/values.js";
import { InputError, quote } from "./errors.js";

export interface Arguments {
  readonly positional: readonly string[];
  /** A switch is "true" or "false". Where a flag is repeated, the last one counts. */
  readonly flags: FlagValues;
  /** By name, all values of each flag that was given. */
  readonly repeated?: Readonly<Record<string, readonly string[]>>;
}

/** By name: what the help calls the value, which for a switch is "", and the meaning. */
export type Flags = Readonly<Record<string, readonly [value: string, help: string]>>;

/** A negative number is a value, and a lone "-" is standard input. */
const beginsFlag = (word = ""): boolean => /^-(?![\d.]|$)/.test(word);

export async function parseArguments(words: readonly string[], known: Flags): Promise<Arguments> {
  // Minimist takes a negative number for a flag, and any word after a switch for its value. So each flag gets its value here.
  const [spelled, positional]: string[][] = [[], []];
  for (let i = 0; i < words.length; i++) {
    if (words[i] === "--") {
      positional.push(...words.slice(i + 1));
      break;
    }
    if (!beginsFlag(words[i])) {
      positional.push(words[i]);
      continue;
    }
    const [, written, given] = /^([^=]*)(?:=(.*))?$/s.exec(words[i]) as (string | undefined)[] as [
      string,
      string,
      string?,
    ];
    const own = written.replace(/^--/, "").replaceAll("-", "_");
    const isNegated = given === undefined && own.startsWith("no_") && known[own.slice(3)]?.[0] === "";
    const name = isNegated ? own.slice(3) : own;
    if (!Object.hasOwn(known, name)) throw await unknownFlag(written, known);
    const [value] = known[name];
    // Only a parameter's switch takes a separate value, since a file or irace's bound may follow the others.
    const takesNext = value
      ? !beginsFlag(words[i + 1])
      : !isNegated && name in PARAMETERS && isSwitchValue(words[i + 1]);
    const text = given ?? (takesNext ? words[++i] : value ? "" : String(!isNegated));
    if (value && !text) throw new InputError(`${flagOf(name)} needs a value: ${value}`);
    spelled.push(`--${name}=${value ? text : toSwitch(name, text)}`);
  }
  const { _, ...parsed } = minimist([...spelled, "--", ...positional], { string: Object.keys(known) });
  const lists = Object.entries(parsed).map(([name, values]) => [name, [values].flat()] as const);
  const flags = Object.fromEntries(lists.map(([name, values]) => [name, values.at(-1)]));
  return { positional: _, flags, repeated: Object.fromEntries(lists) };
}

async function unknownFlag(written: string, known: Flags): Promise<InputError> {
  const meant = (await import("./spelling.js")).suggest(written, Object.keys(known));
  return new InputError(
    `unknown flag ${quote(written)}; ${meant ? `did you mean ${flagOf(meant)}? See` : "see"} --help`,
  );
}

export function refusePositional({ positional }: Arguments): void {
  if (positional.length > 0) throw new InputError(`unexpected argument ${quote(positional[0])}; see --help`);
}
