import { boundOfGenome, type Openings } from "../../problem/genomes/circles.js";
import { type Cuts, open } from "../../problem/genomes/opening.js";
import { blocksInOpening, type CutRule, recut } from "../../problem/genomes/reopen.js";
import type { Instance } from "../../problem/instance.js";
import { blockCount, type Partition } from "../../problem/partition.js";
import type { Blocks } from "../../problem/pieces/blocks.js";
import { findMatches, type Matches } from "../../problem/pieces/matches.js";
import type { Random } from "../../support/random.js";
import { coverBound } from "../bound/cover.js";
import { greedy } from "../greedy.js";
import type { Budget } from "../search/budget.js";
import { Subproblem } from "../search/subproblem.js";
import { contractToTips } from "./contract.js";

/**
 * An opening that was not solved in its share of the time is searched again, in up to this many passes, with the time
 * that the others left.
 */
const PASSES = 3;
/** Each round that opens the circles anew gets this share of the remaining time. */
const ROUND_SHARE = 0.25;
/**
 * With fewer uncertain cuts for each block than this, a wrong cut costs less than a shorter search would, so one round
 * gets all the time.
 */
const FEW_CUTS = 0.005;
/** The search ends after this many rounds without gain, if the last was solved. */
const IDLE_ROUNDS = 12;

export interface Genome {
  readonly instance: Instance;
  readonly openings: Openings;
  /** The matches of the first opening, to which greedy's solution belongs too. */
  readonly matches: Matches;
  readonly start: Blocks;
  readonly onPartition: (partition: Partition) => void;
  readonly onBound: (bound: number) => void;
}

type Solve = (subproblem: Subproblem, budget: Budget) => Promise<void>;

/** Searches a genome by searching its openings. A genome without circles has just one. */
export function searchOpenings(genome: Genome, budget: Budget, random: Random, solve: Solve): Promise<void> {
  const search = genome.openings.isComplete ? searchEveryOpening : searchAndReopen;
  return search(new GenomeRecord(genome), budget, solve, random);
}

/** The search thread's one record of the best. It turns what is found in each opening into partitions and bounds of the genome. */
class GenomeRecord {
  best?: Partition;
  bound = 0;
  /** The lower bound of each opening, in the order in which their searches began. */
  readonly bounds: number[] = [];

  constructor(readonly genome: Genome) {}

  get cost(): number {
    return this.best ? blockCount(this.best) : Infinity;
  }

  /** Begins the search of an opening from greedy's solution, or from `known` if that is better. */
  begin(cuts: Cuts, known?: Blocks): Subproblem {
    const { genome, bounds } = this;
    const number = bounds.push(0) - 1;
    const { strings, close } = open(genome.instance, cuts);
    const matches = number === 0 ? genome.matches : findMatches(strings);
    const fresh = number === 0 ? genome.start : greedy(matches);
    if (number > 0 || !genome.openings.isComplete) this.offer(close(fresh));
    const start = known && known.saving >= fresh.saving ? known : fresh;
    const onBound = (bound: number): void => {
      bounds[number] = bound;
      this.bound = boundOfGenome(genome.openings, bounds);
      genome.onBound(this.bound);
    };
    const subproblem = new Subproblem(
      strings,
      matches,
      start,
      (better) => this.offer(close(better)),
      onBound,
    );
    subproblem.raiseBound(coverBound(matches));
    return subproblem;
  }

  private offer(partition: Partition): void {
    if (blockCount(partition) <= this.cost) this.best = partition;
    this.genome.onPartition(partition);
  }
}

async function searchEveryOpening(record: GenomeRecord, budget: Budget, solve: Solve): Promise<void> {
  const { list } = record.genome.openings;
  const subproblems: Subproblem[] = [];
  const ceiling = (): number => Math.min(...subproblems.map(({ cost }) => cost));
  for (let pass = 0; pass < (list.length > 1 ? PASSES : 1); pass++) {
    const unsettled = [...list.keys()].filter((number) => (subproblems[number]?.bound ?? 0) < ceiling());
    for (const [i, number] of unsettled.entries()) {
      if (budget.secondsLeft() === 0) return;
      subproblems[number] ??= record.begin(list[number]);
      subproblems[number].ceiling = ceiling();
      if (!subproblems[number].isSolved)
        await solve(subproblems[number], budget.share(1 / (unsettled.length - i)));
    }
  }
}

/**
 * Two ways to cut take turns. A cut in the middle of a long block is sure to be joined again, and leaves the ends of
 * all blocks free to move. A cut where the best partition has one costs nothing, so that round can only gain.
 */
async function searchAndReopen(
  record: GenomeRecord,
  budget: Budget,
  solve: Solve,
  random: Random,
): Promise<void> {
  const { instance, openings } = record.genome;
  const { list, uncertain } = openings;
  const rules: CutRule[] = [
    (length) => ({ weight: length, inset: length >> 1 }),
    () => ({ weight: random(), inset: 0 }),
  ];
  let subproblem = record.begin(list[0]);
  const share = uncertain.length < FEW_CUTS * record.cost ? 1 : ROUND_SHARE;
  for (let round = 0, idle = 0; ; round++) {
    const before = record.cost;
    // A new opening mostly moves the ends of long blocks. So their middles stay contracted for as long as the rounds
    // gain.
    const tips = round > 0 && idle < rules.length && contractToTips(subproblem.strings, subproblem.best);
    const searched = tips ? subproblem.narrow(tips) : subproblem;
    if (!searched.isSolved) await solve(searched, budget.share(share));
    idle = record.cost < before ? 0 : idle + 1;
    if (budget.isSpent() || record.cost <= record.bound || (idle >= IDLE_ROUNDS && subproblem.isSolved))
      return;
    const best = record.best as Partition;
    const cuts = recut(instance, list[0], uncertain, best, rules[round % rules.length]);
    subproblem = record.begin(cuts, blocksInOpening(instance, cuts, best));
  }
}
