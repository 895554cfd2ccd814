import type { PieceIndex } from "../../problem/pieces/pieces.js";
import { filter, range } from "../../support/arrays.js";
import type { Random } from "../../support/random.js";
import { charge } from "../../support/work.js";
import { UNIT } from "./fixed-point.js";
import { createGraph, type Graph, layOut } from "./graph.js";
import { createGroupPass, type Rates } from "./groups.js";
import { createStringPass } from "./strings.js";

/** A new layout costs several sweeps, so pruning waits until it drops this share of the pieces. */
const WORTH_PRUNING = 0.25;

/** The graph has room for at least this many pieces, which fits any view. Memory that is never touched costs nothing. */
const LEAST_ROOM = 5_000_000;

/** One graph serves all runs of a thread, one after the other, since a second would slow both: see `createGraph`. */
let kernel: { graph: Graph; passStrings: () => void; passGroups: (rates: Rates) => void } | undefined;

function kernelFor({ start, firstPiece }: PieceIndex): NonNullable<typeof kernel> {
  if (
    kernel &&
    kernel.graph.piece.length >= start.length &&
    kernel.graph.firstEdge.length >= firstPiece.length
  )
    return kernel;
  const graph = createGraph(Math.max(LEAST_ROOM, start.length), Math.max(LEAST_ROOM, firstPiece.length));
  kernel = { graph, passStrings: createStringPass(graph), passGroups: createGroupPass(graph) };
  return kernel;
}

/** The state of max-sum message passing. It lasts from one restart to the thread's next. */
export class Messages {
  private readonly kernel: NonNullable<typeof kernel>;
  private readonly graph: Graph;

  constructor(private readonly index: PieceIndex) {
    this.kernel = kernelFor(index);
    this.graph = this.kernel.graph;
  }

  /** The size of the graph, to which the cost of a sweep is proportional. */
  get size(): number {
    return this.graph.edgeCount;
  }

  /**
   * Starts a new run. The `favoured` pieces weigh `bias` blocks more, and every piece gains the noise that `byText`
   * has at its start.
   */
  restart(noise: number, random: Random, favoured: Int32Array, bias: number, byText?: Float32Array): void {
    const { graph, index } = this;
    const isFavoured = new Uint8Array(index.start.length);
    for (let i = 0; i < favoured.length; i++) isFavoured[favoured[i]] = 1;
    layOut(graph, index, range(index.start.length));
    const { memberCount, piece, edge, base, weight } = graph;
    for (let k = 0; k < memberCount; k++) {
      const extra =
        noise * (random() - 0.5) + bias * isFavoured[piece[k]] + (byText?.[index.start[piece[k]]] ?? 0);
      base[k] = UNIT * ((index.length[piece[k]] - 1) / 2 + extra);
      weight[edge[k]] = base[k];
    }
    graph.message.fill(0, 0, memberCount);
    graph.average.fill(0, 0, memberCount);
    charge("scan", 4 * memberCount);
  }

  sweep(rates: Rates): void {
    this.kernel.passStrings();
    this.kernel.passGroups(rates);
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
