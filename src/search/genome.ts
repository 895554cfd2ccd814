import type { Instance } from "../model/instance.js";
import type { Partition } from "../model/partition.js";
import type { Blocks } from "../pieces/blocks.js";
import { boundOfGenome, type Openings } from "../pieces/circles.js";
import { findMatches, type Matches } from "../pieces/matches.js";
import { open } from "../pieces/opening.js";
import type { Allowance } from "./allowance.js";
import { coverBound } from "./bound/cover.js";
import { greedy } from "./greedy/greedy.js";
import type { Task } from "./task.js";

/** An opening that its share of the time did not settle is visited again with what the others left. */
const PASSES = 3;

export interface Genome {
  readonly instance: Instance;
  readonly openings: Openings;
  /** What is known of the first opening. */
  readonly first: Pick<Task, "matches" | "start" | "bound">;
  readonly onPartition: (partition: Partition) => void;
  readonly onBound: (bound: number) => void;
}

/** Gives each opening to `solve`. Without circles there is just one. */
export async function searchOpenings(
  genome: Genome,
  allowance: Allowance,
  solve: (task: Task, allowance: Allowance) => Promise<void>,
): Promise<void> {
  const { instance, openings } = genome;
  const bounds = openings.list.map(() => 0);
  const best = new Map<number, Blocks>();
  let ceiling = Infinity;
  const visit = (number: number, share: number): Promise<void> => {
    const { strings, close } = open(instance, openings.list[number]);
    const known = number === 0 ? genome.first : startOn(findMatches(strings));
    const onImprovement = (blocks: Blocks): void => {
      best.set(number, blocks);
      ceiling = Math.min(ceiling, known.matches.commonLength - blocks.saving);
      genome.onPartition(close(blocks));
    };
    const onBound = (bound: number): void => {
      bounds[number] = Math.max(bounds[number], bound);
      genome.onBound(boundOfGenome(openings, bounds));
    };
    const start = best.get(number) ?? known.start;
    if (number > 0) onImprovement(start);
    ceiling = Math.min(ceiling, known.matches.commonLength - start.saving);
    onBound(known.bound);
    if (bounds[number] >= ceiling) return Promise.resolve();
    return solve(
      { ...known, strings, start, bound: bounds[number], ceiling, onImprovement, onBound },
      share < 1 ? allowance.share(share) : allowance,
    );
  };
  for (let pass = 0; pass < (bounds.length > 1 ? PASSES : 1); pass++) {
    const unsettled = [...bounds.keys()].filter((number) => bounds[number] < ceiling);
    for (const [i, number] of unsettled.entries())
      if (allowance.secondsLeft() > 0) await visit(number, 1 / (unsettled.length - i));
  }
}

function startOn(matches: Matches): Genome["first"] {
  return { matches, start: greedy(matches), bound: coverBound(matches) };
}
