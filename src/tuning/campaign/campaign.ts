import { CLASS_NAMES, type ClassName, paperValues } from "../../config/classes.js";
import type { Algorithm } from "../../config/table.js";
import { buildSpace, type Dimension, type Value } from "../spaces/space.js";
import { nameOf, splitOf } from "../splits.js";

export const BACKENDS = ["local", "mpi", "slurm"] as const;
export type Backend = (typeof BACKENDS)[number];

/** Everything that decides a campaign's outcome. Two campaigns are the same if these are. */
export interface Campaign {
  readonly algorithms: readonly Algorithm[];
  readonly hybrid: boolean;
  /** Flags of `mcsp solve` that every run gets. */
  readonly fixed: Readonly<Record<string, Value | undefined>>;
  /** One of the paper's classes, all its sizes mixed, or the user's own instances. */
  readonly class: ClassName | "mixed" | "custom";
  /** The classes that the instances belong to. */
  readonly classes: readonly ClassName[];
  readonly timeLimit: number;
  readonly budget: number;
  readonly seed: number;
  /** Relative to the campaign's folder. */
  readonly train: readonly string[];
  readonly heldOut: readonly string[];
}

/** How the runs are spread. It may change when a campaign resumes. */
export interface Machinery {
  readonly backend: Backend;
  readonly parallel: number;
}

export type Split = Pick<Campaign, "class" | "classes" | "train" | "heldOut">;

export function generatedSplit(name: ClassName | "mixed"): Split {
  const only = name === "mixed" ? undefined : name;
  return {
    class: name,
    classes: only ? [only] : CLASS_NAMES,
    train: splitOf("train", only).map(nameOf),
    heldOut: splitOf("heldOut", only).map(nameOf),
  };
}

export function spaceOf({ algorithms, hybrid, fixed, timeLimit }: Campaign): Dimension[] {
  // irace 3.5 takes only whole bounds, and the runner obeys the smaller limit.
  const exactLimit = Number.isInteger(timeLimit) ? {} : { time_limit: timeLimit };
  return buildSpace({ algorithms, hybrid, fixed: { ...fixed, ...exactLimit } });
}

/** The defaults of each algorithm, and the paper's RVNS for each class. Inactive parameters are absent. */
export function initialConfigurations(campaign: Campaign): Record<string, string>[] {
  const space = spaceOf(campaign);
  const starts: Record<string, Value | undefined>[] = campaign.algorithms.map((algorithm) => ({ algorithm }));
  if (campaign.algorithms.includes("rvns")) {
    starts.push(...campaign.classes.map((name) => ({ algorithm: "rvns", ...paperValues(name) })));
  }
  const rows = starts.map((start) => {
    const active = space.filter(({ when }) => when?.includes(start.algorithm as Algorithm) ?? true);
    const values = active.map(({ name, default: preferred }) => [
      name,
      String(campaign.fixed[name] ?? start[name] ?? preferred),
    ]);
    return JSON.stringify(Object.fromEntries(values));
  });
  return [...new Set(rows)].map((row) => JSON.parse(row));
}
