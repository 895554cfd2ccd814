import { toCount, toSeed } from "../config/values.js";
import { InputError } from "../model/errors.js";
import { generateText } from "../model/generate.js";
import { type Command, refusePositional } from "./arguments.js";

export const command: Command = {
  help: `Examples:
  mcsp generate --length=2000 --alphabet=10 --seed=1 > instance.txt

Usage: mcsp generate --length=N --alphabet=K [--seed=N]

Print a random instance by the paper's recipe.

  --length=N  letters in each string
  --alphabet=K  size of the alphabet; above 26 the letters are written as numbers
  --seed=N  of the random numbers [1]`,
  async run(args) {
    refusePositional(args);
    const { length, alphabet, seed = "1" } = args.flags;
    if (!length || !alphabet)
      throw new InputError("give --length and --alphabet, as in --length=2000 --alphabet=10");
    return generateText({
      length: toCount("length", length),
      alphabetSize: toCount("alphabet", alphabet),
      seed: toSeed(seed),
    });
  },
};
