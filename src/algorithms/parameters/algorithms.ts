interface Traits {
  /** What --iterations counts. Without it the algorithm is a single step, which only the time limit ends. */
  readonly iteration?: "sweep" | "ILP";
  /** It is built on max-sum, and so can use the views that max-sum has for very many pieces. */
  readonly isMaxSum?: true;
  /** It gains nothing without HiGHS. */
  readonly needsHighs?: true;
  /** How a user makes its ILPs smaller. */
  readonly smallerIlps?: string;
}

/** Every algorithm, and what it needs. Each but greedy has a file of its name in search/algorithms. */
const TABLE = {
  auto: { iteration: "sweep", isMaxSum: true },
  greedy: {},
  ilp: { needsHighs: true },
  rvns: { iteration: "ILP", needsHighs: true, smallerIlps: "lower --d-min, raise --back-off" },
  cmsa: { iteration: "ILP", needsHighs: true, smallerIlps: "lower --n-a, raise --back-off" },
  maxsum: { iteration: "sweep", isMaxSum: true },
} as const satisfies Record<string, Traits>;

export type Algorithm = keyof typeof TABLE;
export const ALGORITHMS = Object.keys(TABLE) as Algorithm[];
export const TRAITS: Readonly<Record<Algorithm, Traits>> = TABLE;
