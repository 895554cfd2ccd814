import { groupPieces, type PieceIndex } from "../../problem/pieces/pieces.js";
import { range, sortByKey } from "../../support/arrays.js";
import { charge } from "../../support/work.js";

/**
 * The pieces still in play, laid out for sweeps without branches.
 *
 * The strings are one path problem: a node for each position where a piece starts or ends, an edge
 * for each piece, and an idle edge of weight 0 from each node to the next. Edges are sorted by their
 * first node, the idle edge last. The groups list the same pieces as members, similar groups together.
 *
 * The arrays are allocated once, for all pieces, and the passes close over them. V8 compiles the arrays
 * of a closure that exists only once into its code as constants, which makes a sweep several times faster.
 */
export function createGraph(members: number, nodes: number) {
  return {
    nodeCount: 0,
    edgeCount: 0,
    memberCount: 0,
    groupCount: 0,
    /** The node at which each edge begins, and the one at which it ends. */
    from: new Int32Array(members + nodes),
    to: new Int32Array(members + nodes),
    /** For each edge: base weight, reinforcement and the group's message, summed. */
    weight: new Int32Array(members + nodes),
    /** For each edge: how much better the best path with it is than the best path without it. */
    belief: new Int32Array(members + nodes),
    /** For each node: its first edge, and the first edge that ends beyond it. */
    firstEdge: new Int32Array(nodes),
    firstCrossing: new Int32Array(nodes),
    /** The piece that each member stands for, and its edge. */
    piece: new Int32Array(members),
    edge: new Int32Array(members),
    group: new Int32Array(members),
    base: new Int32Array(members),
    message: new Int32Array(members),
    /** For each member: a moving average of its beliefs. */
    average: new Int32Array(members),
    /** For each member: 0 in the first string, -1 in the second. */
    side: new Int8Array(members),
    /** Where each group's members of each string begin, as in `Groups.bounds`. */
    bounds: new Int32Array(members + 1),
  };
}

export type Graph = ReturnType<typeof createGraph>;

/** Fills the graph with those of `pieces` that have a partner. All edge weights start at 0. */
export function layOut(graph: Graph, index: PieceIndex, pieces: Int32Array): void {
  layOutMembers(graph, index, pieces);
  layOutEdges(graph, index);
  graph.weight.fill(0, 0, graph.edgeCount);
  charge("layout", graph.edgeCount + (index.start.length + index.firstPiece.length) / 8);
}

/** Groups of the same shape follow each other, so that the processor can predict their loops. */
function layOutMembers(graph: Graph, index: PieceIndex, pieces: Int32Array): void {
  const { count, members, bounds } = groupPieces(index, pieces);
  const sizeOf = (half: number): number => Math.min(15, bounds[half + 1] - bounds[half]);
  const numbers = range(count);
  const { sorted } = sortByKey(
    numbers,
    numbers.map((g) => 16 * sizeOf(2 * g) + sizeOf(2 * g + 1)),
    256,
  );
  for (let half = 0, k = 0; half < 2 * count; half++) {
    const source = 2 * sorted[half >> 1] + (half & 1);
    for (let m = bounds[source]; m < bounds[source + 1]; m++, k++) {
      graph.piece[k] = members[m];
      graph.group[k] = half >> 1;
      graph.side[k] = -(half & 1);
    }
    graph.bounds[half + 1] = k;
  }
  graph.groupCount = count;
  graph.memberCount = members.length;
}

function layOutEdges(graph: Graph, { firstPiece, start, length }: PieceIndex): void {
  const { memberCount, piece, edge, from, to, firstEdge, firstCrossing } = graph;
  const nodeAt = new Int32Array(firstPiece.length);
  const memberOf = new Int32Array(start.length);
  for (let k = 0; k < memberCount; k++) {
    memberOf[piece[k]] = k + 1;
    nodeAt[start[piece[k]]] = nodeAt[start[piece[k]] + length[piece[k]]] = 1;
  }
  const position = new Int32Array(nodeAt.length);
  let nodeCount = 0;
  for (let at = 0; at < nodeAt.length; at++) {
    if (!nodeAt[at]) continue;
    position[nodeCount] = at;
    nodeAt[at] = nodeCount++;
  }
  for (let node = 0, e = 0, crossing = 0; node < nodeCount; node++) {
    const at = position[node];
    for (let p = firstPiece[at]; p < firstPiece[at + 1]; p++) {
      if (memberOf[p] === 0) continue;
      edge[memberOf[p] - 1] = e;
      from[e] = node;
      to[e++] = nodeAt[at + length[p]];
    }
    from[e] = node;
    to[e++] = node + 1;
    firstEdge[node + 1] = e;
    while (to[crossing] <= node) crossing++;
    firstCrossing[node] = crossing;
  }
  graph.nodeCount = nodeCount;
  graph.edgeCount = memberCount + nodeCount;
}
