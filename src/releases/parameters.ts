// What flags, configurations and bench files of earlier releases need in order to keep their meaning.

import type { Algorithm } from "../config/algorithms.js";
import { isSearchedUnder, PARAMETERS, parametersOf } from "../config/table.js";

const OF_EACH_ILP = ["t_max", "ilp_gap", "presolve", "lp_solver"];

/** What release 1.0 tuned. Later parameters need no entry anywhere, since their defaults keep its behaviour. */
const FIRST_PARAMETERS: Partial<Record<Algorithm, readonly string[]>> = {
  rvns: ["d_min", "d_max", "k_max", "accept_equal", ...OF_EACH_ILP],
  cmsa: ["n_a", "age_max", "d_rate", "l_size", "tie_bias", ...OF_EACH_ILP],
};

/** A winner's flags were tuned with the defaults of the parameters added since, so shipped values must not fill those in. */
export function isWholeWinner(given: Readonly<Record<string, unknown>>, algorithm: Algorithm): boolean {
  const searchedToday = parametersOf([algorithm]).filter(
    (name) => !PARAMETERS[name].hybrid && isSearchedUnder(name, given.lp_solver),
  );
  const first = FIRST_PARAMETERS[algorithm];
  return (
    first !== undefined &&
    [first, searchedToday].some((names) => names.every((name) => given[name] !== undefined))
  );
}

/** The checksums in the bench files of release 1.0 leave out the values of the defaults, and of the one file that it shipped. */
export function isLeftOutOfChecksum(config: string, digest: string): boolean {
  return config === "defaults" || (config.startsWith("tuned:") && digest === "271c3162f49b");
}
