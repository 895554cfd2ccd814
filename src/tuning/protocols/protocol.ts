import { existsSync } from "node:fs";
import { InputError, quote } from "../../support/errors.js";

/** A configurator's call, in our terms. */
export interface Call {
  readonly seed?: string;
  /** Flags of `mcsp solve`, perhaps with other arguments among them. */
  readonly words: readonly string[];
  /** Finds the instance, and the cutoff under each reading of the call, given the words that turned out not to be flags. */
  locate(positional: readonly string[]): {
    paths: readonly string[];
    cutoffs: readonly (string | undefined)[];
  };
}

export interface Answer {
  readonly cost: number;
  readonly seconds: number;
  readonly seed?: string;
  readonly printTime: boolean;
}

export interface Protocol {
  recognises(words: readonly string[]): boolean;
  parse(words: readonly string[]): Call;
  success(answer: Answer): string;
  failure(seconds: number, seed?: string): string;
}

/** Some protocols demand a cost even of a crashed run. This one is worse than any real cost. */
export const CRASH_COST = 2147483647;

/** Callers that go through a shell split a path at its spaces. Several words are one path if that exists. */
export function rejoin(words: readonly string[]): string[] {
  const joined = words.join(" ");
  return words.length === 2 && !existsSync(joined) && existsSync(words[0]) ? [...words] : [joined];
}

/** How R, Java, Ruby and Python write a limit that is not set. */
export function isNoLimit(word: string): boolean {
  return /^(\+?inf(inity)?|na|nan|null|none|max)$/i.test(word);
}

/**
 * Turns `-name value` pairs into flags. SMAC 2 puts its values in quotes, and irace --aclib
 * writes the switch `--name=` as `---name= value`. A flag of the form `--name=value` stays.
 */
export function pairsToFlags(words: readonly string[]): string[] {
  const flags: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const isPair = /^-[a-z]|^-+[\w-]+=$|^---/i.test(words[i]);
    if (isPair && i + 1 === words.length) throw new InputError(`${quote(words[i])} has no value after it`);
    flags.push(
      isPair ? `--${words[i].replace(/^-+|=$/g, "")}=${words[++i].replace(/^'(.*)'$/, "$1")}` : words[i],
    );
  }
  return flags;
}

/** The `locate` of a protocol that has named its instance and cutoff already. */
export function located(paths: readonly string[], cutoff?: string): Call["locate"] {
  return (positional) => {
    if (positional.length > 0) throw new InputError(`unexpected argument ${quote(positional[0])}`);
    return { paths, cutoffs: [cutoff] };
  };
}
