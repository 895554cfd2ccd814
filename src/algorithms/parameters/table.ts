import { ALGORITHMS, type Algorithm } from "./algorithms.js";

/** Maps the name of a choice or a switch to the values that it must have. */
export type Condition = Readonly<Record<string, readonly (string | boolean)[]>>;

interface AnyParameter {
  /** The algorithms that read this parameter. */
  readonly algorithms: readonly Algorithm[];
  /** The parameter mixes max-sum into the paper's algorithms, so search spaces have it only under --hybrid. */
  readonly hybrid?: true;
  /** The parameter has an effect only while this condition holds. Search spaces make it conditional in the same way. */
  readonly when?: Condition;
  /** The parameter always has some effect, but is worth searching only under this condition. */
  readonly searchedWhen?: Condition;
  /** Says when it has no effect, although the run's algorithm reads it. */
  readonly idle?: (run: Readonly<Record<string, unknown>>) => string | false;
  readonly help: string;
}

export interface NumericParameter extends AnyParameter {
  readonly type: "real" | "integer";
  readonly valid: readonly [number, number];
  /** What configurators search. Real bounds must survive irace's rounding to four decimals. */
  readonly domain: readonly [number, number];
  readonly log?: true;
  /** The parameter is a time, so a space that knows the time limit fits its domain to that limit. */
  readonly seconds?: true;
  readonly default: number;
}

export interface SwitchParameter extends AnyParameter {
  readonly type: "switch";
  readonly default: boolean;
}

export interface ChoiceParameter extends AnyParameter {
  readonly type: "choice";
  readonly valid: readonly string[];
  /** What configurators search, if not all that is valid. */
  readonly domain?: readonly string[];
  readonly default: string;
}

export type Parameter = NumericParameter | SwitchParameter | ChoiceParameter;

/** An `ilp_margin` from here up keeps every piece. */
export const NO_MARGIN = 10;
/** A `t_max` that no run reaches. */
export const NO_TIME_CAP = 1000000;

const WITH_EXACT_LPS = { lp_solver: ["choose", "ipm", "simplex"] };
const WITH_PDLP = { lp_solver: ["pdlp"] };

const withoutGreedy: NonNullable<AnyParameter["idle"]> = (run) =>
  run.construction === "maxsum" && "with --construction=maxsum";

/** Every parameter, declared once. Flags, validation, help, docs and search spaces derive from this. */
const TABLE = {
  d_min: {
    type: "real",
    algorithms: ["rvns"],
    valid: [0, 1],
    domain: [0.05, 1],
    default: 0.12,
    help: "share of the blocks removed in the first neighbourhood",
  },
  d_max: {
    type: "real",
    algorithms: ["rvns"],
    valid: [0, 1],
    domain: [0.05, 1],
    default: 0.8,
    idle: ({ k_max, d_min, d_max }) => k_max === 1 && Number(d_min) <= Number(d_max) && "with --k-max=1",
    help: "share of the blocks removed in the last neighbourhood",
  },
  k_max: {
    type: "integer",
    algorithms: ["rvns"],
    valid: [1, 1000],
    domain: [1, 30],
    default: 10,
    help: "number of neighbourhoods; 1 means d_min alone",
  },
  accept_equal: {
    type: "switch",
    algorithms: ["rvns"],
    default: true,
    help: "move to neighbours of equal cost too (the paper does not)",
  },
  ilp_margin: {
    type: "real",
    algorithms: ["rvns"],
    valid: [0, 1000],
    domain: [0.1, NO_MARGIN],
    searchedWhen: WITH_EXACT_LPS,
    log: true,
    default: NO_MARGIN,
    help: `new pieces with more regret than this stay out of the ILP; from ${NO_MARGIN} up, none does`,
  },
  start: {
    type: "choice",
    algorithms: ["rvns"],
    valid: ["greedy", "maxsum"],
    hybrid: true,
    default: "greedy",
    help: "where the first solution comes from",
  },
  n_a: {
    type: "integer",
    algorithms: ["cmsa"],
    valid: [1, 1000],
    domain: [1, 50],
    log: true,
    default: 1,
    help: "solutions constructed in each iteration",
  },
  age_max: {
    type: "integer",
    algorithms: ["cmsa"],
    valid: [1, 1000000],
    domain: [1, 20],
    log: true,
    default: 1,
    help: "iterations that an unused piece stays in the sub-instance",
  },
  d_rate: {
    type: "real",
    algorithms: ["cmsa"],
    valid: [0, 1],
    domain: [0, 1],
    default: 0.8,
    idle: withoutGreedy,
    help: "chance that a construction step takes a longest block",
  },
  l_size: {
    type: "integer",
    algorithms: ["cmsa"],
    valid: [1, 10000],
    domain: [1, 100],
    log: true,
    default: 20,
    idle: (run) => withoutGreedy(run) || (run.d_rate === 1 && "with --d-rate=1"),
    help: "number of longest blocks that the other steps choose from",
  },
  tie_bias: {
    type: "real",
    algorithms: ["cmsa"],
    valid: [0, 1],
    domain: [0, 1],
    default: 0.8,
    idle: withoutGreedy,
    help: "chance that a piece of the current solution wins its ties; 0 breaks all ties at random",
  },
  construction: {
    type: "choice",
    algorithms: ["cmsa"],
    valid: ["greedy", "maxsum"],
    hybrid: true,
    default: "greedy",
    help: "how solutions are constructed",
  },
  t_max: {
    type: "real",
    algorithms: ["rvns", "cmsa"],
    valid: [0.001, NO_TIME_CAP],
    domain: [0.2, 60],
    seconds: true,
    log: true,
    default: 15,
    help: "seconds for each ILP",
  },
  ilp_gap: {
    type: "real",
    algorithms: ["rvns", "cmsa"],
    valid: [0, 1],
    domain: [0, 0.05],
    searchedWhen: WITH_EXACT_LPS,
    default: 0.02,
    idle: ({ lp_solver, ilp_heuristic }) =>
      lp_solver === "pdlp" &&
      ilp_heuristic !== "maxsum" &&
      "on PDLP's dive, which solves all but the smallest ILPs",
    help: "an ILP ends once its saving is proven to be within this share of the best possible",
  },
  ilp_heuristic: {
    type: "choice",
    algorithms: ["rvns", "cmsa"],
    valid: ["none", "maxsum"],
    hybrid: true,
    default: "none",
    help: "with maxsum, max-sum and the Lagrangian bound try each ILP first, and HiGHS gets only those that they do not prove within ilp_gap",
  },
  removal_bias: {
    type: "real",
    algorithms: ["rvns", "cmsa"],
    valid: [0, 1000],
    domain: [0, 6],
    default: 0,
    help: "weight of a block's regret in its removal (rvns), or in its losing ties (cmsa); 0 is uniform",
  },
  back_off: {
    type: "real",
    algorithms: ["rvns", "cmsa"],
    valid: [0, 0.99],
    domain: [0, 0.7],
    searchedWhen: WITH_EXACT_LPS,
    default: 0,
    help: "share by which sub-instances shrink after an ILP runs out of time. Above 0, it also lets a stuck search look further afield and accept worse neighbours",
  },
  bound_share: {
    type: "real",
    algorithms: ["rvns", "cmsa"],
    valid: [0, 1],
    domain: [0, 0.4],
    default: 0.05,
    help: "largest share of the time for the Lagrangian bound, whose prices give the regrets",
  },
  presolve: {
    type: "switch",
    algorithms: ["rvns", "cmsa", "ilp", "auto"],
    searchedWhen: WITH_EXACT_LPS,
    default: false,
    help: "let HiGHS presolve",
  },
  lp_solver: {
    type: "choice",
    algorithms: ["rvns", "cmsa", "ilp", "auto"],
    valid: ["choose", "ipm", "simplex", "pdlp"],
    // `choose` stands for both exact methods.
    domain: ["choose", "pdlp"],
    default: "choose",
    idle: ({ algorithm, lp_solver }) =>
      algorithm === "auto" && lp_solver === "pdlp" && "as pdlp on auto, whose ILP is for a proof",
    help: "how HiGHS solves LPs: exactly, by interior point, dual simplex or whichever suits the model; or approximately, by PDLP in a dive",
  },
  pdlp_iterations: {
    type: "integer",
    algorithms: ["rvns", "cmsa", "ilp"],
    valid: [1, 1000000],
    domain: [30, 1000],
    when: WITH_PDLP,
    log: true,
    default: 300,
    help: "most iterations of PDLP in a round of its dive",
  },
  dive_share: {
    type: "real",
    algorithms: ["rvns", "cmsa", "ilp"],
    valid: [0.001, 1],
    domain: [0.005, 0.3],
    when: WITH_PDLP,
    log: true,
    default: 0.02,
    help: "least share of the undecided blocks that a round of PDLP's dive fixes",
  },
  dive_pull: {
    type: "real",
    algorithms: ["rvns", "cmsa", "ilp"],
    valid: [0, 10],
    domain: [0.02, 0.6],
    when: WITH_PDLP,
    log: true,
    default: 0.1,
    help: "extra saving, in blocks, that PDLP's dive gives to what its earlier rounds used",
  },
  dive_noise: {
    type: "real",
    algorithms: ["rvns"],
    valid: [0, 10],
    domain: [0.01, 0.2],
    when: WITH_PDLP,
    log: true,
    default: 0,
    idle: ({ ilp_heuristic }) => ilp_heuristic === "maxsum" && "with --ilp-heuristic=maxsum",
    help: "width, in blocks, of the random weights with which later dives search near the current solution; with 0, each dive starts afresh",
  },
  reinforcement: {
    type: "real",
    algorithms: ["maxsum", "auto"],
    valid: [0.001, 100],
    domain: [0.2, 5],
    log: true,
    default: 1,
    help: "first strength of the pull towards past beliefs, which feedback then adjusts",
  },
  memory: {
    type: "real",
    algorithms: ["maxsum", "auto"],
    valid: [0.0001, 10],
    domain: [0.01, 0.5],
    log: true,
    default: 0.1,
    help: "share of a run that past beliefs are averaged over",
  },
  damping: {
    type: "real",
    algorithms: ["maxsum", "auto"],
    valid: [0, 0.99],
    domain: [0.05, 0.7],
    default: 0.25,
    help: "share of the old message kept in each sweep",
  },
  noise: {
    type: "real",
    algorithms: ["maxsum", "auto"],
    valid: [0, 1],
    domain: [0.001, 0.1],
    log: true,
    default: 0.005,
    help: "width of the random weights that break ties, in blocks",
  },
  polish_bias: {
    type: "real",
    algorithms: ["maxsum", "auto"],
    valid: [0, 1],
    domain: [0.005, 0.1],
    log: true,
    default: 0.022,
    help: "extra weight of the best solution's pieces in the short runs that search near it",
  },
  prune_margin: {
    type: "real",
    algorithms: ["maxsum", "auto"],
    valid: [0.01, 10],
    domain: [0.4, 4],
    log: true,
    default: 1.2,
    help: "pieces believed to cost this many blocks are dropped from a run; over 5, none is",
  },
} as const satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof TABLE;

type ValueOf<P> = P extends { type: "switch" }
  ? boolean
  : P extends { type: "choice"; valid: readonly (infer Choice)[] }
    ? Choice
    : number;

export type Parameters = { readonly [Name in ParameterName]: ValueOf<(typeof TABLE)[Name]> };

/** The parameters that one algorithm reads. */
export type ParametersOf<Reader extends Algorithm> = {
  readonly [Name in ParameterName as Reader extends (typeof TABLE)[Name]["algorithms"][number]
    ? Name
    : never]: Parameters[Name];
};

export const PARAMETERS: Readonly<Record<ParameterName, Parameter>> = TABLE;
export const PARAMETER_NAMES = Object.keys(TABLE) as ParameterName[];
export const DEFAULTS = Object.fromEntries(
  PARAMETER_NAMES.map((name) => [name, TABLE[name].default]),
) as Parameters;

export function parametersOf(algorithms: readonly Algorithm[]): ParameterName[] {
  return PARAMETER_NAMES.filter((name) =>
    PARAMETERS[name].algorithms.some((one) => algorithms.includes(one)),
  );
}

/** The algorithm's own parameters, and those of max-sum if the values mix that in. */
export function parametersReadBy(algorithm: Algorithm, values: Partial<Parameters>): ParameterName[] {
  const usesMaxSum =
    (algorithm === "rvns" && values.start === "maxsum") ||
    (algorithm === "cmsa" && values.construction === "maxsum");
  return parametersOf(usesMaxSum ? [algorithm, "maxsum"] : [algorithm]);
}

/** Gives the part of the parameter's `when` that does not hold under these values, if there is one. */
export function unmetCondition(
  name: ParameterName,
  values: Readonly<Record<string, unknown>>,
): [string, Condition[string]] | undefined {
  return Object.entries(PARAMETERS[name].when ?? {}).find(
    ([parent, active]) =>
      !active.map(String).includes(String(values[parent] ?? DEFAULTS[parent as ParameterName])),
  );
}

/** The algorithms that read all of these parameters, in a run with these values. */
export function readersOf(given: object, values: Partial<Parameters> = given): Algorithm[] {
  return ALGORITHMS.filter((algorithm) => {
    const read: readonly string[] = parametersReadBy(algorithm, values);
    return Object.keys(given).every((name) => read.includes(name));
  });
}
