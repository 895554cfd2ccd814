import { existsSync } from "node:fs";
import { InputError } from "../../support/errors.js";
import { isDecimal, isFlag } from "../../support/values.js";
import { CRASH_COST, isNoLimit, located, type Protocol, pairsToFlags } from "./protocol.js";

export function resultLine(status: string, seconds: number, cost: number, seed?: string): string {
  return `Result for ParamILS: ${status}, ${seconds}, 0, ${cost}, ${/^-?\d+$/.test(seed ?? "") ? seed : 0}\n`;
}

/** The words before the parameters, and the rest. Flags of the scenario's own may stand before them all. */
function splitCall(words: readonly string[]): [string[], string[]] {
  const first = words.findIndex((word) => !word.startsWith("--"));
  const start = Math.max(0, first);
  const end = words.findIndex((word, i) => i >= start && isFlag(word));
  const head = words.slice(start, end < 0 ? undefined : end);
  return [head, words.toSpliced(start, head.length)];
}

/** ParamILS and SMAC 2: INSTANCE INFO CUTOFF RUNLENGTH SEED -name value..., where INFO may be missing. */
export const paramils: Protocol = {
  recognises(words) {
    const [head, tail] = splitCall(words);
    if (head.length < 4) return false;
    const endsInNumbers = head.slice(-3).every((word) => isDecimal(word) || isNoLimit(word));
    if (tail.some((word) => /^-[a-z]/i.test(word))) return endsInNumbers;
    // Without parameters it differs from irace's call only in where the instance stands.
    return endsInNumbers && !existsSync(head[3]) && (existsSync(head[0]) || /[./:]/.test(head[0]));
  },
  parse(words) {
    const [head, tail] = splitCall(words);
    if (head.length < 4) throw new InputError("expected INSTANCE INFO CUTOFF RUNLENGTH SEED -name value...");
    const [cutoff, , seed] = head.slice(-3);
    // The instance is the longest run of words that names a file; the rest is INFO.
    const prefixes = head.slice(0, -3).map((_, i) => head.slice(0, i + 1).join(" "));
    const path = prefixes.findLast((prefix) => existsSync(prefix)) ?? head[0];
    return { seed, words: pairsToFlags(tail), locate: located([path], cutoff) };
  },
  success: ({ cost, seconds, seed }) => resultLine("SAT", seconds, cost, seed),
  failure: (seconds, seed) => resultLine("CRASHED", seconds, CRASH_COST, seed),
};
