const EXACT_ILP = ["t_max", "ilp_gap", "presolve"];
const PDLP_DIVE = ["removal_bias", "bound_share", "pdlp_iterations", "dive_share", "dive_pull"];
const OWN: Readonly<Record<string, readonly string[]>> = {
  rvns: ["d_min", "d_max", "k_max", "accept_equal", "lp_solver"],
  cmsa: ["n_a", "age_max", "d_rate", "l_size", "tie_bias", "lp_solver"],
};

/**
 * A winner was tuned with the defaults of the parameters that were added later, so shipped values must not fill those in.
 * The lists are what the first winners had: release 1.0's with exact LPs, and 1.2's with PDLP. Later winners have these too,
 * so a new parameter needs no entry.
 */
export function isWholeWinner(algorithm: string, flags: Readonly<Record<string, unknown>>): boolean {
  const hasAll = (names?: readonly string[]): boolean =>
    names?.every((name) => flags[name] !== undefined) ?? false;
  return hasAll(OWN[algorithm]) && (hasAll(EXACT_ILP) || (flags.lp_solver === "pdlp" && hasAll(PDLP_DIVE)));
}
