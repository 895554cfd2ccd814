import { existsSync } from "node:fs";
import { isDecimal } from "../../config/values.js";
import { InputError } from "../../model/errors.js";
import type { Protocol } from "./protocol.js";
import { isNoLimit, rejoin } from "./protocol.js";

const USAGE = "expected CONFIG_ID INSTANCE_ID SEED INSTANCE [BOUND] [flags]; see target-runner --help";

/** CONFIG_ID INSTANCE_ID SEED INSTANCE [instance arguments] [BOUND] switches */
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
        const last = positional[positional.length - 1];
        const hasBound =
          positional.length > 1 &&
          (isDecimal(last) || (isNoLimit(last) && !existsSync(last))) &&
          !existsSync(positional.join(" "));
        return hasBound
          ? { paths: rejoin(positional.slice(0, -1)), cutoff: last }
          : { paths: rejoin(positional) };
      },
    };
  },
  success: ({ cost, seconds, printTime }) => (printTime ? `${cost} ${seconds}\n` : `${cost}\n`),
  // The message on stderr and the exit code stop irace, which is what a broken call should do.
  failure: () => "",
};
