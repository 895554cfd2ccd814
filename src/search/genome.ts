import type { Instance } from "../model/instance.js";
import type { Partition } from "../model/partition.js";
import type { Blocks } from "../pieces/blocks.js";
import { boundOfGenome, type Openings } from "../pieces/circles.js";
import { findMatches, type Matches } from "../pieces/matches.js";
import { open } from "../pieces/opening.js";
import type { Allowance } from "./allowance.js";
import { coverBound } from "./bound/cover.js";
import { greedy } from "./greedy/greedy.js";
import { Standing } from "./standing.js";

/** An opening that its share of the time did not settle is visited again with what the others left. */
const PASSES = 3;

export interface Genome {
  readonly instance: Instance;
  readonly openings: Openings;
  /** Of the first opening, as is greedy's solution. */
  readonly matches: Matches;
  readonly start: Blocks;
  readonly onPartition: (partition: Partition) => void;
  readonly onBound: (bound: number) => void;
}

/** Gives each opening to `solve`. Without circles there is just one. */
export async function searchOpenings(
  genome: Genome,
  allowance: Allowance,
  solve: (standing: Standing, allowance: Allowance) => Promise<void>,
): Promise<void> {
  const { instance, openings } = genome;
  const standings: Standing[] = [];
  const ceiling = (): number => Math.min(...standings.map(({ cost }) => cost));
  const bounds = (): number[] => openings.list.map((_, number) => standings[number]?.bound ?? 0);
  const begin = (number: number): void => {
    const { strings, close } = open(instance, openings.list[number]);
    const matches = number === 0 ? genome.matches : findMatches(strings);
    const start = number === 0 ? genome.start : greedy(matches);
    if (number > 0) genome.onPartition(close(start));
    standings[number] = new Standing(strings, matches, start, 0, (better) =>
      better ? genome.onPartition(close(better)) : genome.onBound(boundOfGenome(openings, bounds())),
    );
    standings[number].raiseBound(coverBound(matches));
  };
  for (let pass = 0; pass < (openings.list.length > 1 ? PASSES : 1); pass++) {
    const unsettled = bounds().flatMap((bound, number) => (bound < ceiling() ? number : []));
    for (const [i, number] of unsettled.entries()) {
      if (allowance.secondsLeft() === 0) return;
      if (pass === 0) begin(number);
      standings[number].ceiling = ceiling();
      if (!standings[number].isSolved)
        await solve(standings[number], allowance.share(1 / (unsettled.length - i)));
    }
  }
}
