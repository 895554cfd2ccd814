import { InputError } from "../../support/errors.js";
import { isFlag } from "../../support/values.js";
import { resultLine } from "./paramils.js";
import { CRASH_COST, located, type Protocol, pairsToFlags, rejoin } from "./protocol.js";

/** irace cannot read the first line if it is the last, and AClib's own wrapper prints the second too. */
function reply(succeeded: boolean, runtime: number, cost: number, seed?: string): string {
  const result = JSON.stringify({ status: succeeded ? "SUCCESS" : "CRASHED", cost, runtime, misc: "" });
  return `Result of this algorithm run: ${result}\n${resultLine(succeeded ? "SAT" : "CRASHED", runtime, cost, seed)}`;
}

/** AClib 2 and irace --aclib 1: [--cutoff T] --instance I --seed S --config -name value... */
export const aclib: Protocol = {
  recognises: (words) => words.includes("--instance"),
  parse(words) {
    const end = words.includes("--config") ? words.indexOf("--config") : words.length;
    const head = words.slice(0, end);
    const take = (name: string): string[] => {
      const at = head.indexOf(name);
      const next = head.findIndex((word, i) => i > at && isFlag(word));
      return at < 0 ? [] : head.splice(at, (next < 0 ? head.length : next) - at).slice(1);
    };
    const [instance, [cutoff], [seed]] = ["--instance", "--cutoff", "--seed"].map(take);
    if (instance.length === 0) throw new InputError("expected --instance I --seed S --config -name value...");
    return {
      seed,
      words: [...head, ...pairsToFlags(words.slice(end + 1))],
      locate: located(rejoin(instance), cutoff),
    };
  },
  success: ({ cost, seconds, seed }) => reply(true, seconds, cost, seed),
  failure: (seconds, seed) => reply(false, seconds, CRASH_COST, seed),
};
