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
  /** Ascending. They hold for the instances that have no limit of their own. */
  readonly timeLimits: readonly number[];
  readonly objective: Objective;
  /** The budget, then each total that it was raised to. */
  readonly budgets: readonly number[];
  readonly seed: number;
  /** Relative to the campaign's folder. */
  readonly train: readonly string[];
  readonly heldOut: readonly string[];
  /** Where the user's own instances came from. */
  readonly source?: string;
}

/** The instances of one class. */
export interface Collection extends Pick<Campaign, "class" | "classes" | "train" | "heldOut" | "source"> {
  readonly profile: Profile;
  /** By the name of each copy, the user's file. */
  readonly originals: ReadonlyMap<string, string>;
  /** Why no new campaign can begin on them. A stored one has its copies. */
  readonly flaw?: Error;
}

/** A campaign, and what it takes to run it. */
export interface Tuning {
  readonly campaign: Campaign;
  readonly collection: Collection;
  readonly space: readonly Dimension[];
  readonly folder: string;
  readonly state: "new" | "resumed" | "finished";
  /** Why the folder cannot take it. */
  readonly conflict?: Error;
  /** Its name among the campaigns of one command. */
  readonly label: string;
  /** Where the result goes in the set, if not just to the folder's own configuration.json. */
  readonly publishAs?: string;
  /** The result is irace's winner, as in the paper, even where a start does better on the held-out instances. */
  readonly keepsWinner: boolean;
}

export function budgetOf({ budgets }: Campaign): number {
  return budgets[budgets.length - 1];
}

/** What decides the search space and the runs. */
export type Settings = Omit<Campaign, "starts">;

export const OWN_LIMIT = / --time[-_]limit[= ](\S+)/g;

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

export function longestLimit(settings: Settings): number {
  return Math.max(...allLimits(settings));
}

/** Whether its runs come out the same on any machine. */
export function isRepeatable({ fixed }: Campaign): boolean {
  return fixed.clock === "work";
}

/** The flags that irace passes as parameters with one value. */
export function constantsOf(settings: Settings): Campaign["fixed"] {
  const { fixed, objective } = settings;
  const [limit, ...others] = allLimits(settings);
  return {
    ...fixed,
    // irace 3.5 takes only whole bounds, and the runner obeys the smaller limit.
    time_limit: others.length === 0 && !Number.isInteger(limit) ? limit : undefined,
    objective: objective === "cost" ? undefined : objective,
  };
}

export function spaceOf(settings: Settings): Dimension[] {
  return buildSpace({ ...settings, fixed: constantsOf(settings), timeLimit: longestLimit(settings) });
}
