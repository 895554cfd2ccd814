// A campaign's plan. Flags make it once, in make-plan.ts, and from then on its folder has it.

import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import type { FlagValues } from "../../algorithms/parameters/values.js";
import type { Solver } from "../../experiments/solvers/solver.js";
import { OWN_LIMIT } from "../../formats/instances/lists.js";
import type { Profile } from "../../run/configurations/features.js";
import type { ClassName } from "../../run/configurations/paper.js";
import type { Objective } from "../../run/objective.js";
import type { Dimension } from "../spaces/space.js";

/** A configuration as text, by the names of its settings. Inactive parameters are absent. */
export type Values = Readonly<Record<string, string>>;

/** A configuration that the race starts from, and that the result must be no worse than. */
export interface Start {
  readonly name: string;
  readonly values: Values;
}

/** The instances of one class, as entries of a list in the campaign's folder. */
export interface Instances {
  readonly class: string;
  /** The paper's classes that they belong to. */
  readonly classes: readonly ClassName[];
  readonly profile: Profile;
  readonly train: readonly string[];
  readonly heldOut: readonly string[];
  /** Where the user's own came from. */
  readonly source?: string;
  /** By path, the flags under which a file reads as it did in the release that began the campaign. */
  readonly readAs?: Readonly<Record<string, FlagValues>>;
}

/** What decides the runs. */
export interface Settings extends Instances {
  /** Empty for an outside solver. */
  readonly algorithms: readonly Algorithm[];
  readonly solver?: Solver;
  readonly hybrid: boolean;
  /** Flags of `mcsp solve` that every run gets. */
  readonly fixed: FlagValues;
  /** The text of the user's own irace parameter file. */
  readonly parameterFile?: string;
  /** Ascending. They hold for the instances that have no limit of their own. */
  readonly timeLimits: readonly number[];
  readonly objective: Objective;
  /** The budget, then each total that it was raised to. */
  readonly budgets: readonly number[];
  readonly seed: number;
  /** The result is irace's winner, as in the paper, even where a start does better on the held-out instances. */
  readonly isPaperProtocol: boolean;
  readonly isFromScratch: boolean;
}

export interface Plan extends Settings {
  readonly space: readonly Dimension[];
  readonly starts: readonly Start[];
  /** Those that --config gave, as it gave them. */
  readonly givenStarts?: readonly Values[];
}

export interface Campaign {
  readonly folder: string;
  readonly plan: Plan;
  readonly state: "new" | "resumed" | "finished";
  /** Its name among the campaigns of one command. */
  readonly label: string;
  /** By the name of each copy that a new campaign makes, the file that it is of. */
  readonly originals?: ReadonlyMap<string, string>;
  /** Where the result goes in the set, if not just to the folder's own configuration.json. */
  readonly publishAs?: string;
}

export const budgetOf = ({ budgets }: Settings): number => budgets[budgets.length - 1];

/** What is tuned, as folders and pages call it. */
export const subjectOf = ({ solver, algorithms }: Pick<Settings, "solver" | "algorithms">): string =>
  solver?.name ?? algorithms.join("-");

/** An instance's limits, in the race and in the held-out runs alike. */
export function limitsOf({ timeLimits }: Settings, entry: string): readonly number[] {
  const own = [...entry.matchAll(OWN_LIMIT)].at(-1);
  return own ? [Number(own[1])] : timeLimits;
}

/** Ascending. */
export function allLimits(settings: Settings): number[] {
  const limits = [...settings.train, ...settings.heldOut].flatMap((entry) => limitsOf(settings, entry));
  return [...new Set(limits)].sort((a, b) => a - b);
}

export const longestLimit = (settings: Settings): number => Math.max(...allLimits(settings));

/** The flags that irace passes as parameters with one value. */
export function constantsOf(settings: Settings): FlagValues {
  const { fixed, objective } = settings;
  const [limit, ...others] = allLimits(settings);
  return {
    ...fixed,
    // irace 3.5 takes only whole bounds, and the runner obeys the smaller limit.
    time_limit: others.length === 0 && !Number.isInteger(limit) ? String(limit) : undefined,
    objective: objective === "cost" ? undefined : objective,
  };
}
