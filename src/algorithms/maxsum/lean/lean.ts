import { Blocks } from "../../../problem/pieces/blocks.js";
import { type Matches, unmirror } from "../../../problem/pieces/matches.js";
import type { Random } from "../../../support/random.js";
import { charge } from "../../../support/work.js";
import { roomLeftBy } from "../../construction/packing.js";
import { greedy } from "../../greedy.js";
import type { ParametersOf } from "../../parameters/table.js";
import type { Budget } from "../../search/budget.js";
import { LEAN_PACE, Schedule } from "../schedule.js";
import { createLeanGroupPass } from "./groups.js";
import { BELIEF, FIELDS, type Layout, layOutLean } from "./layout.js";
import { createLeanStringPass } from "./strings.js";

/** A length whose groups have more members than this, on average, gets no state. */
const LARGEST_GROUPS = 1000;
/** A piece's length must fit into a byte. */
const LONGEST_LEAN_PIECE = 255;

/** Max-sum around fixed blocks, for instances too long to index. An iteration is one sweep. */
export class LeanMaxSum {
  private readonly layout: Layout;
  private readonly passStrings: () => void;
  private readonly passGroups: ReturnType<typeof createLeanGroupPass>;

  constructor(
    private readonly matches: Matches,
    private readonly fixed: Blocks,
    longest: number,
  ) {
    const room = roomLeftBy(matches, fixed);
    for (let at = 0; at < room.length; at++) room[at] = Math.min(room[at], longest, LONGEST_LEAN_PIECE);
    this.layout = layOutLean(matches, room, shortestWithState(matches));
    this.passStrings = createLeanStringPass(this.layout, matches.reach.length);
    this.passGroups = createLeanGroupPass(this.layout);
    charge("leanLayout", room.length);
  }

  /** Makes one run of about `sweeps` sweeps, or of the whole budget. */
  run(
    parameters: ParametersOf<"maxsum">,
    budget: Budget,
    sweeps: number,
    random: Random,
    byText?: Float32Array,
  ): Blocks {
    const schedule = new Schedule(parameters, budget.share(1), sweeps, true, LEAN_PACE);
    const salt = Math.floor(random() * 2 ** 31);
    this.layout.state.fill(0);
    let unpaired: number;
    do {
      this.passStrings();
      unpaired = this.passGroups(schedule.rates, parameters.noise, salt, byText);
      charge("leanSweep", this.layout.state.length / FIELDS + this.layout.room.length);
      schedule.countSweep(1);
      if (schedule.isDue) schedule.steer(unpaired);
    } while (unpaired > 0 && !schedule.isOver);
    return greedy(this.matches, this.fixed.plus(this.pairUp()));
  }

  /** The blocks that the pieces on the best path can form. */
  private pairUp(): Blocks {
    const { groups, chunkStart, suffixOf, state, shortest } = this.layout;
    return Blocks.collect((add) => {
      for (let g = 0; g < groups.length; g += 5) {
        const place = groups[g + 4];
        const length = shortest + place / FIELDS;
        const nextChosen = (from: number, to: number): number => {
          let chunk = from;
          while (
            chunk < to &&
            !(
              chunkStart[chunk] + place < chunkStart[chunk + 1] &&
              state[chunkStart[chunk] + place + BELIEF] > 0
            )
          )
            chunk++;
          return chunk;
        };
        for (let one = groups[g], other = groups[g + 2]; ; one++, other++) {
          one = nextChosen(one, groups[g + 1]);
          if (one === groups[g + 1]) break;
          other = nextChosen(other, groups[g + 3]);
          if (other === groups[g + 3]) break;
          add(suffixOf[one], unmirror(this.matches, suffixOf[other], length), length);
        }
      }
    });
  }
}

function shortestWithState({ lcp }: Matches): number {
  /** For each length, the places in the suffix order where a group of that length begins, and none of a shorter one. */
  const beginning = new Int32Array(LONGEST_LEAN_PIECE);
  for (let i = 0; i < lcp.length; i++) if (lcp[i] < beginning.length) beginning[lcp[i]]++;
  let length = 2;
  for (
    let groups = beginning[0] + beginning[1];
    lcp.length / groups > LARGEST_GROUPS && length < 12;
    length++
  )
    groups += beginning[length];
  return length;
}
