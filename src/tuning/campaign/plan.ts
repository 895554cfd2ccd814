// A campaign's plan. Flags make it once, in make-plan.ts, and from then on its folder has it.

import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import type { Solver } from "../../experiments/solvers/solver.js";
import type { Profile } from "../../run/configurations/features.js";
import type { ClassName } from "../../run/configurations/paper.js";
import type { Entry } from "../../run/entries.js";
import type { RunFlags } from "../../run/flags.js";
import type { Objective } from "../../run/objective.js";
import type { Dimension } from "../spaces/space.js";

/** A configuration as text, by the names of its settings. Inactive parameters are absent. */
export type Values = Readonly<Record<string, string>>;

/** A configuration that the race starts from, and that the winner is compared with. */
export interface Start {
  readonly name: string;
  readonly values: Values;
}

/** The instances of one class. Their paths are relative to the campaign's folder. */
export interface Instances {
  readonly class: string;
  /** The paper's classes that they belong to. */
  readonly classes: readonly ClassName[];
  readonly profile: Profile;
  readonly train: readonly Entry[];
  readonly heldOut: readonly Entry[];
  /** Where the user's own instances came from. */
  readonly source?: string;
}

/** What decides the runs. */
export interface Settings extends Instances {
  /** The list is empty for an outside solver. */
  readonly algorithms: readonly Algorithm[];
  readonly solver?: Solver;
  readonly hybrid: boolean;
  /** Flags of `mcsp solve` that every run gets. */
  readonly fixed: RunFlags;
  /** The text of the user's own irace parameter file. */
  readonly parameterFile?: string;
  /** The limits of the instances that have none of their own, in rising order. */
  readonly timeLimits: readonly number[];
  readonly objective: Objective;
  /** The budget, then each total that it was raised to. */
  readonly budgets: readonly number[];
  readonly seed: number;
  readonly isPaperProtocol: boolean;
  readonly isFromScratch: boolean;
}

export interface Plan extends Settings {
  readonly space: readonly Dimension[];
  readonly starts: readonly Start[];
  /** The starts that --config gave, before they were moved into the space. */
  readonly givenStarts?: readonly Values[];
}

export interface Campaign {
  readonly folder: string;
  readonly plan: Plan;
  readonly state: "new" | "resumed" | "finished";
  /** Its name among the campaigns of one command. */
  readonly label: string;
  /** Maps the name of each copy that a new campaign makes to the file that it is made from. */
  readonly originals?: ReadonlyMap<string, string>;
  /** Where the result goes in the set, if not just to the folder's own configuration.json. */
  readonly publishAs?: string;
}

export const budgetOf = ({ budgets }: Settings): number => budgets[budgets.length - 1];

/** What is tuned, as folders and pages call it. */
export const subjectOf = ({ solver, algorithms }: Pick<Settings, "solver" | "algorithms">): string =>
  solver?.name ?? algorithms.join("-");

/** An instance's limits, in the race and in the held-out runs alike. */
export function limitsOf({ timeLimits }: Settings, { flags }: Entry): readonly number[] {
  return flags.time_limit === undefined ? timeLimits : [flags.time_limit];
}

/** Every limit that some run has, in rising order. */
export function allLimits(settings: Settings): number[] {
  const limits = [...settings.train, ...settings.heldOut].flatMap((entry) => limitsOf(settings, entry));
  return [...new Set(limits)].sort((a, b) => a - b);
}

export const longestLimit = (settings: Settings): number => Math.max(...allLimits(settings));

/** The flags that irace passes as parameters with one value. */
export function constantsOf(settings: Settings): Readonly<Record<string, unknown>> {
  const { fixed, objective } = settings;
  const [limit, ...others] = allLimits(settings);
  return {
    ...fixed,
    // irace 3.5 takes only whole bounds, and the runner obeys the smaller limit.
    time_limit: others.length === 0 && !Number.isInteger(limit) ? limit : undefined,
    objective: objective === "cost" ? undefined : objective,
  };
}
