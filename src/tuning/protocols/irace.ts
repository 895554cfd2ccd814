import { existsSync } from "node:fs";
import { isDecimal } from "../../config/values.js";
import { InputError } from "../../model/errors.js";
import { isNoLimit, type Protocol, rejoin } from "./protocol.js";

const USAGE = "expected CONFIG_ID INSTANCE_ID SEED INSTANCE [BOUND] [flags]; see target-runner --help";

/** CONFIG_ID INSTANCE_ID SEED INSTANCE [instance arguments] [BOUND [LARGEST_BOUND]] switches */
export const irace: Protocol = {
  recognises: () => true,
  parse(words) {
    // A wrapper may put flags before the call.
    const first = words.findIndex((word) => !word.startsWith("--"));
    if (first < 0 || words.length < first + 4) throw new InputError(USAGE);
    return {
      seed: words[first + 2],
      words: words.toSpliced(first, 3),
      locate(positional) {
        if (positional.length === 0) throw new InputError(USAGE);
        const isBound = (word: string): boolean => isDecimal(word) || (isNoLimit(word) && !existsSync(word));
        // irace sends one bound at most. crace sends the run's, and then the largest.
        let end = positional.length;
        while (
          end > Math.max(1, positional.length - 2) &&
          isBound(positional[end - 1]) &&
          !existsSync(positional.slice(0, end).join(" "))
        )
          end--;
        // Before irace's bound, a number may also be the instance's own, such as its best known cost.
        const seconds = (bound: string): number => (isNoLimit(bound) ? Number.MAX_VALUE : Number(bound));
        const [cutoff] = positional.slice(end).sort((a, b) => seconds(a) - seconds(b));
        return { paths: rejoin(positional.slice(0, end)), cutoff };
      },
    };
  },
  success: ({ cost, seconds, printTime }) => (printTime ? `${cost} ${seconds}\n` : `${cost}\n`),
  // The message on stderr and the exit code stop irace, which is what a broken call should do.
  failure: () => "",
};
