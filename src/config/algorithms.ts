interface Traits {
  /** What --iterations counts. Without it the algorithm is a single step, which only the time limit ends. */
  readonly iteration?: "sweep" | "ILP";
  /** It is built on max-sum, and so can use the views that max-sum has for very many pieces. */
  readonly isMaxSum?: true;
  /** Set if it gains nothing without HiGHS: what to do when no ILP gave a solution. */
  readonly ilpAdvice?: string;
}

/** Every algorithm, and what it needs. Each but greedy has a file of its name in search/algorithms. */
const TABLE = {
  auto: { iteration: "sweep", isMaxSum: true },
  greedy: {},
  ilp: { ilpAdvice: "allow more time, pass --lp-solver=pdlp, or use --algorithm=auto" },
  rvns: {
    iteration: "ILP",
    ilpAdvice: "allow more time, lower --d-min, or pass --lp-solver=pdlp or --back-off=0.5",
  },
  cmsa: {
    iteration: "ILP",
    ilpAdvice: "allow more time, lower --n-a, or pass --lp-solver=pdlp or --back-off=0.5",
  },
  maxsum: { iteration: "sweep", isMaxSum: true },
} as const satisfies Record<string, Traits>;

export type Algorithm = keyof typeof TABLE;
export const ALGORITHMS = Object.keys(TABLE) as Algorithm[];
export const TRAITS: Readonly<Record<Algorithm, Traits>> = TABLE;
