import * as fixedPoint from "./fixed-point.js";
import type { Graph } from "./graph.js";

/** The strings' half of a sweep, from weights to beliefs: no two chosen pieces may overlap. */
export function createStringPass(graph: Graph): () => void {
  const { min, HUGE } = fixedPoint;
  const { from, to, weight, belief, firstEdge, firstCrossing } = graph;
  /** For each node, the weight of the best path from there to the end, modulo 2³². */
  const ahead = new Int32Array(firstEdge.length);
  /** For each node, what the best path through it loses against the best of all. */
  const detour = new Int32Array(firstEdge.length);

  const walkBackward = (edgeCount: number): void => {
    // Each node starts from the value of the next one, which is just what its idle edge offers.
    let best = 0;
    for (let e = edgeCount - 1; e >= 0; e--) {
      const gain = (weight[e] + ahead[to[e]] - best) | 0;
      best = (best + (gain & ~(gain >> 31))) | 0;
      ahead[from[e]] = best;
    }
  };

  const walkForward = (edgeCount: number): void => {
    for (let e = 0; e < edgeCount; e++) {
      const tail = from[e];
      const head = to[e];
      const loss = (detour[tail] + ahead[tail] - weight[e] - ahead[head]) | 0;
      belief[e] = 0 - loss;
      detour[head] = min(detour[head], loss);
    }
  };

  /** Sets the belief of each piece on the best path: it is what the best other edge over its first letter loses. */
  const rateBestPath = (nodeCount: number): void => {
    for (let node = 0; node < nodeCount; ) {
      const end = firstEdge[node + 1];
      let chosen = firstEdge[node];
      while (belief[chosen] !== 0) chosen++;
      if (chosen < end - 1) {
        belief[chosen] = -HUGE;
        let loss = HUGE;
        for (let e = firstCrossing[node]; e < end; e++) {
          const crosses = (node - to[e]) >> 31;
          loss = min(loss, ((0 - belief[e]) & crosses) | (HUGE & ~crosses));
        }
        // The belief is never 0, so that a positive belief marks exactly the pieces on the path.
        belief[chosen] = loss | 1;
      }
      node = to[chosen];
    }
  };

  return () => {
    const { nodeCount, edgeCount } = graph;
    ahead[nodeCount] = 0;
    walkBackward(edgeCount);
    detour.fill(HUGE, 1, nodeCount + 1);
    walkForward(edgeCount);
    rateBestPath(nodeCount);
  };
}
