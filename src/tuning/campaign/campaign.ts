import type { Algorithm } from "../../config/algorithms.js";
import type { Profile } from "../../config/features.js";
import type { ClassName } from "../../config/paper.js";
import type { Objective } from "../../run/objective.js";
import { buildSpace, type Dimension, type Value } from "../spaces/space.js";

/** A configuration as text, by the names of our flags. Inactive parameters are absent. */
export type Values = Readonly<Record<string, string>>;

/** A configuration that the race starts from, and that the result must be no worse than. */
export interface Start {
  readonly name: string;
  readonly values: Values;
}

/** Everything that decides a campaign's outcome. */
export interface Campaign {
  readonly algorithms: readonly Algorithm[];
  readonly hybrid: boolean;
  /** Flags of `mcsp solve` that every run gets. */
  readonly fixed: Readonly<Record<string, Value | undefined>>;
  /** The text of the user's own irace parameter file. */
  readonly parameterFile?: string;
  readonly starts: readonly Start[];
  readonly class: string;
  /** The paper's classes that the instances belong to. */
  readonly classes: readonly ClassName[];
  /** Ascending. */
  readonly timeLimits: readonly number[];
  readonly objective: Objective;
  /** The budget, then each total that it was raised to. */
  readonly budgets: readonly number[];
  readonly seed: number;
  /** Relative to the campaign's folder. */
  readonly train: readonly string[];
  readonly heldOut: readonly string[];
  /** Set if it began in format 1, whose campaigns did not meet plain `mcsp solve` and did not repeat seeds. */
  readonly beganInFormat1?: true;
}

/** The instances of one class. */
export interface Collection extends Pick<Campaign, "class" | "classes" | "train" | "heldOut"> {
  readonly profile: Profile;
  /** Where the user's own instances are copied from. */
  readonly sources: ReadonlyMap<string, string>;
}

/** A campaign, and what it takes to run it. */
export interface Tuning {
  readonly campaign: Campaign;
  readonly collection: Collection;
  readonly space: readonly Dimension[];
  readonly folder: string;
  /** Its name among the campaigns of one command. */
  readonly label: string;
  /** Where the result goes in the set, if not just to the folder's own configuration.json. */
  readonly publishAs?: string;
  /** The flags as the user gave them. A stored campaign keeps its own values of some that are left out. */
  readonly given: Readonly<Record<string, string | undefined>>;
}

export function budgetOf({ budgets }: Campaign): number {
  return budgets[budgets.length - 1];
}

export function longestLimit({ timeLimits }: Pick<Campaign, "timeLimits">): number {
  return timeLimits[timeLimits.length - 1];
}

/** Whether its runs come out the same on any machine. */
export function isRepeatable({ fixed }: Campaign): boolean {
  return fixed.clock === "work";
}

type Settings = Pick<Campaign, "algorithms" | "hybrid" | "fixed" | "timeLimits" | "objective">;

/** The flags that irace passes as parameters with one value. */
export function constantsOf({ fixed, timeLimits, objective }: Settings): Campaign["fixed"] {
  // irace 3.5 takes only whole bounds, and the runner obeys the smaller limit.
  const needsLimit = timeLimits.length === 1 && !Number.isInteger(timeLimits[0]);
  return {
    ...fixed,
    time_limit: needsLimit ? timeLimits[0] : undefined,
    objective: objective === "cost" ? undefined : objective,
  };
}

export function spaceOf(settings: Settings): Dimension[] {
  return buildSpace({ ...settings, fixed: constantsOf(settings), timeLimit: longestLimit(settings) });
}
