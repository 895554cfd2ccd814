import { existsSync } from "node:fs";
import { InputError } from "../../support/errors.js";
import { isDecimal } from "../../support/values.js";
import { isNoLimit, type Protocol, rejoin } from "./protocol.js";

const USAGE = "expected CONFIG_ID INSTANCE_ID SEED INSTANCE [BOUND] [flags]; see target-runner --help";

const secondsOf = (bound: string): number => (isNoLimit(bound) ? Number.MAX_VALUE : Number(bound));
const isBound = (word: string): boolean => isDecimal(word) || (isNoLimit(word) && !existsSync(word));

/** CONFIG_ID INSTANCE_ID SEED INSTANCE [NUMBER [NUMBER]] switches. `cutoffsIn` says which of two numbers may be the cutoff. */
function dialect(cutoffsIn: (first: string, second: string) => string[]): Protocol {
  return {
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
          let end = positional.length;
          while (
            end > Math.max(1, positional.length - 2) &&
            isBound(positional[end - 1]) &&
            !existsSync(positional.slice(0, end).join(" "))
          )
            end--;
          const [one, other] = positional.slice(end);
          return { paths: rejoin(positional.slice(0, end)), cutoffs: other ? cutoffsIn(one, other) : [one] };
        },
      };
    },
    success: ({ cost, seconds, printTime }) => (printTime ? `${cost} ${seconds}\n` : `${cost}\n`),
    // The message on stderr and the exit code stop irace, which is what a broken call should do.
    failure: () => "",
  };
}

/** Before its bound may stand a number of the instance's own, such as its best known cost. */
export const irace = dialect((_own, bound) => [bound]);

/** crace sends the run's bound, and then the largest bound. */
export const crace = dialect((bound) => [bound]);

/** If the protocol is not named, only a first number above the second shows that the call is irace's and not crace's. */
export const iraceOrCrace = dialect((first, second) =>
  secondsOf(first) > secondsOf(second) ? [second] : [first, second],
);
