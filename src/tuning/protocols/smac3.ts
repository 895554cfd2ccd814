import { InputError } from "../../support/errors.js";
import { CRASH_COST, located, type Protocol } from "./protocol.js";

const OWN = /^--(seed|instance|instance_features|budget|cutoff)=/;

/** SMAC3's script runner: --seed=0 --instance=X --instance_features=[] [--budget=B] [--cutoff=T] --name=value... */
export const smac3: Protocol = {
  // A ParamILS call may begin with a flag too, but then has words that are none.
  recognises: (words) =>
    /^--\w[\w-]*=/.test(words[0] ?? "") &&
    words.some((word) => OWN.test(word)) &&
    (words.some((word) => word.startsWith("--instance=")) || words.every((word) => word.startsWith("--"))),
  parse(words) {
    const get = (name: string): string | undefined => {
      const value = words.findLast((word) => word.startsWith(`--${name}=`))?.slice(name.length + 3);
      return value === "None" || value === "" ? undefined : value;
    };
    const instance = get("instance");
    if (!instance) throw new InputError("no --instance; give the SMAC3 scenario a list of instances");
    return {
      seed: get("seed"),
      words: words.filter((word) => !OWN.test(word)),
      // A budget of 0 is what SMAC3 sends where it has none.
      locate: located([instance], get("cutoff") ?? (Number(get("budget")) > 0 ? get("budget") : undefined)),
    };
  },
  success: ({ cost, seconds }) => `cost=${cost}; runtime=${seconds}; status=SUCCESS\n`,
  failure: (seconds) => `cost=${CRASH_COST}; runtime=${seconds}; status=CRASHED\n`,
};
