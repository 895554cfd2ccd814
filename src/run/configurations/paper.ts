import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import {
  NO_MARGIN,
  NO_TIME_CAP,
  type ParameterName,
  type Parameters,
} from "../../algorithms/parameters/table.js";
import type { Instance } from "../../problem/instance.js";
import type { Profile } from "./features.js";

/** The paper's lengths. The large ones begin right above 10,000, which is where it draws the line. */
export const SIZES = { small: [2000, 10_000], large: [10_001, 20_000] } as const;

/** The paper's four classes, with the destruction rates that it reports for each. */
export const CLASSES = {
  "a10-small": { alphabetSize: 10, size: "small", d_min: 0.3, d_max: 0.5 },
  "a10-large": { alphabetSize: 10, size: "large", d_min: 0.1, d_max: 0.3 },
  "a100-small": { alphabetSize: 100, size: "small", d_min: 0.1, d_max: 0.8 },
  "a100-large": { alphabetSize: 100, size: "large", d_min: 0.3, d_max: 0.8 },
} as const;

export type ClassName = keyof typeof CLASSES;
export const CLASS_NAMES = Object.keys(CLASSES) as ClassName[];

export function isPaperClass(name: string): name is ClassName {
  return Object.hasOwn(CLASSES, name);
}

export function paperProfile(name: ClassName): Profile {
  const { alphabetSize, size } = CLASSES[name];
  return { length: SIZES[size], alphabet_size: [alphabetSize, alphabetSize] };
}

/** On a log scale, alphabets of up to 31 letters are nearer to 10 than to 100. */
export function paperClassOf({ first, second, letters }: Instance): ClassName {
  const size = Math.max(first.length, second.length) <= SIZES.small[1] ? "small" : "large";
  return letters.length <= 31 ? `a10-${size}` : `a100-${size}`;
}

/** Our assumption: the paper does not say how its ILPs end. With half this gap, one ILP can take a whole run. */
const ILP_GAP = 0.005;

const NOTHING_OF_OURS = { ilp_gap: ILP_GAP, removal_bias: 0, back_off: 0, bound_share: 0 };

/**
 * For each algorithm, the values that the paper fixes, with our additions switched off, and the parameters that it
 * left to irace.
 */
export const PAPER = {
  rvns: {
    fixed: {
      k_max: 10,
      accept_equal: false,
      ilp_margin: NO_MARGIN,
      t_max: NO_TIME_CAP,
      ...NOTHING_OF_OURS,
    },
    tuned: ["d_min", "d_max"],
  },
  cmsa: {
    fixed: { tie_bias: 0, ...NOTHING_OF_OURS },
    tuned: ["n_a", "age_max", "d_rate", "l_size", "t_max"],
  },
} satisfies Record<string, { fixed: Partial<Parameters>; tuned: ParameterName[] }>;

export function isInPaper(algorithm: Algorithm): algorithm is keyof typeof PAPER {
  return algorithm in PAPER;
}

/** The paper publishes its tuned values for RVNS alone. */
export function paperValues(algorithm: keyof typeof PAPER, name: ClassName): Partial<Parameters> {
  const { d_min, d_max } = CLASSES[name];
  return { ...(algorithm === "rvns" && { d_min, d_max }), ...PAPER[algorithm].fixed };
}
