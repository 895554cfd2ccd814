import { CLASSES, type ClassName } from "./classes.js";
import { type Algorithm, NO_MARGIN, NO_TIME_CAP, type ParameterName, type Parameters } from "./table.js";

const NOTHING_OF_OURS = { ilp_gap: 0, removal_bias: 0, back_off: 0, bound_share: 0 };

/** What the paper fixes, with all that we added switched off; and what it left to irace. */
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
