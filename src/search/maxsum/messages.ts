import { filter, range } from "../../model/arrays.js";
import type { Random } from "../../model/random.js";
import { charge } from "../../model/work.js";
import type { PieceIndex } from "../../pieces/pieces.js";
import { UNIT } from "./fixed-point.js";
import { createGraph, type Graph, layOut } from "./graph.js";
import { createGroupPass, type Rates } from "./groups.js";
import { createStringPass } from "./strings.js";

/** A new layout costs several sweeps, so pruning waits until it drops this share of the pieces. */
const WORTH_PRUNING = 0.25;

/** The state of max-sum message passing. Make one per thread and restart it: see `Graph`. */
export class Messages {
  private readonly graph: Graph;
  private readonly passStrings: () => void;
  private readonly passGroups: (rates: Rates) => void;

  constructor(private readonly index: PieceIndex) {
    this.graph = createGraph(index);
    this.passStrings = createStringPass(this.graph);
    this.passGroups = createGroupPass(this.graph);
  }

  /** What a sweep costs. */
  get size(): number {
    return this.graph.edgeCount;
  }

  /** Each of the `favoured` pieces weighs `bias` blocks more. */
  restart(noise: number, random: Random, favoured: Int32Array, bias: number): void {
    const { graph, index } = this;
    const isFavoured = new Uint8Array(index.start.length);
    for (let i = 0; i < favoured.length; i++) isFavoured[favoured[i]] = 1;
    layOut(graph, index, range(index.start.length));
    const { memberCount, piece, edge, base, weight } = graph;
    for (let k = 0; k < memberCount; k++) {
      const extra = noise * (random() - 0.5) + bias * isFavoured[piece[k]];
      base[k] = UNIT * ((index.length[piece[k]] - 1) / 2 + extra);
      weight[edge[k]] = base[k];
    }
    graph.message.fill(0);
    graph.average.fill(0);
    charge("scan", 4 * memberCount);
  }

  sweep(rates: Rates): void {
    this.passStrings();
    this.passGroups(rates);
    charge("sweep", this.size);
  }

  /** The pieces on the best path, which do not overlap. */
  chosenPieces(): Int32Array {
    const { memberCount, piece, edge, belief } = this.graph;
    return filter(piece.subarray(0, memberCount), (_, k) => belief[edge[k]] > 0);
  }

  /** How many chosen pieces have no chosen partner. */
  countUnpaired(): number {
    const { groupCount, bounds, belief, edge, side } = this.graph;
    let unpaired = 0;
    for (let g = 0, k = 0; g < groupCount; g++) {
      let excess = 0;
      for (; k < bounds[2 * g + 2]; k++) excess += ((0 - belief[edge[k]]) >> 31) & (side[k] | 1);
      unpaired += Math.abs(excess);
    }
    return unpaired;
  }

  /** Drops the pieces whose average belief is `margin` blocks below 0, if they are enough to repay a new layout. */
  prune(margin: number): void {
    const { graph, index } = this;
    const { memberCount, piece, edge, base, message, average, weight } = graph;
    const floor = Math.round(-margin * UNIT);
    let hopeless = 0;
    for (let k = 0; k < memberCount; k++) hopeless += (average[k] - floor) >>> 31;
    if (hopeless < WORTH_PRUNING * memberCount) return;

    const oldMember = new Int32Array(index.start.length);
    const oldWeight = new Int32Array(memberCount);
    for (let k = 0; k < memberCount; k++) {
      oldMember[piece[k]] = k;
      oldWeight[k] = weight[edge[k]];
    }
    layOut(
      graph,
      index,
      filter(piece.subarray(0, memberCount), (_, k) => average[k] >= floor),
    );
    const source = piece.subarray(0, graph.memberCount).map((kept) => oldMember[kept]);
    for (const values of [base, message, average]) values.set(source.map((k) => values[k]));
    for (let k = 0; k < source.length; k++) weight[edge[k]] = oldWeight[source[k]];
  }
}
