import type { Instance } from "../problem/instance.js";
import { type Block, type Partition, toPartition } from "../problem/partition.js";
import { InputError } from "../support/errors.js";
import { Clock } from "./clock.js";
import type { Run } from "./configurations/settings.js";

/** A run on its instance, with its clock running. */
export interface RunPlan extends Omit<Run, "clock"> {
  readonly instance: Instance;
  readonly clock: Clock;
  /** A checked partition to start from, in place of greedy's. */
  readonly initial?: Partition;
}

export function planRun(
  instance: Instance,
  run: Run,
  initial?: readonly Block[],
  clock = new Clock(run.clock),
): RunPlan {
  if (initial && run.algorithm === "greedy")
    throw new InputError(
      "greedy cannot start from a partition; choose another algorithm, or give no initial one",
    );
  // Counting makes a run repeatable, so its time limits must be too.
  if (run.isCounted) clock.pace = "work";
  return { ...run, instance, clock, initial: initial && toPartition(initial) };
}
