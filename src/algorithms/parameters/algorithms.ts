interface Traits {
  /** What --iterations counts. Without it the algorithm is a single step, which only the time limit ends. */
  readonly iteration?: "sweep" | "ILP";
  /** The algorithm is built on max-sum, and so can use max-sum's views for instances with very many pieces. */
  readonly isMaxSum?: true;
  /** The algorithm cannot improve on greedy without HiGHS. */
  readonly needsHighs?: true;
  /** How a user makes its ILPs smaller. */
  readonly smallerIlps?: string;
}

/** Every algorithm, and what it needs. algorithms/table.ts says which function runs it. */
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
