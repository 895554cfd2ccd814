import * as fixedPoint from "./fixed-point.js";
import type { Graph } from "./graph.js";
import { createThresholds } from "./thresholds.js";

/** The rates of one sweep. Each lies between 0 and 1. */
export interface Rates {
  /** How much of the old message stays. */
  readonly damping: number;
  /** How much of the new belief enters the average. */
  readonly averaging: number;
  /** How much of the average is added to the weight. */
  readonly reinforcement: number;
}

/**
 * The groups' half of a sweep, from beliefs to weights: equally many pieces from each string. Offers
 * from the second string are negated, which turns that rule into "exactly b of a + b members are chosen".
 */
export function createGroupPass(graph: Graph): (rates: Rates) => void {
  const { clamp, MAX_BELIEF } = fixedPoint;
  const { weight, belief, edge, group, base, message, average, side } = graph;
  /** For each member, what its string offers for it. */
  const offer = new Int32Array(edge.length);
  const { high, low, update } = createThresholds(graph.bounds, offer);

  const collectOffers = (memberCount: number): void => {
    for (let k = 0; k < memberCount; k++) {
      const sign = side[k];
      offer[k] = ((belief[edge[k]] - message[k]) ^ sign) - sign;
    }
  };

  /** Sends the groups' messages. The rates are fixed-point numbers: `step` counts 32nds, and the others 4096ths. */
  const reply = (memberCount: number, step: number, averaging: number, reinforcement: number): void => {
    for (let k = 0; k < memberCount; k++) {
      const value = offer[k];
      const sign = side[k];
      const g = group[k];
      const upper = high[g];
      // A chosen member competes with the best one left out, any other with the worst one chosen.
      const rival = (upper + ((low[g] - upper) & ~((value - upper) >> 31))) | 0;
      const old = message[k];
      const damped = (old + (Math.imul(sign - (rival ^ sign) - old, step) >> 5)) | 0;
      const total = clamp(((value ^ sign) - sign + damped) | 0, MAX_BELIEF);
      const mean = (average[k] + ((Math.imul(total - average[k], averaging) + 2048) >> 12)) | 0;
      message[k] = damped;
      average[k] = mean;
      weight[edge[k]] = base[k] + damped + (Math.imul(mean, reinforcement) >> 12);
    }
  };

  return ({ damping, averaging, reinforcement }) => {
    collectOffers(graph.memberCount);
    update(graph.groupCount);
    reply(
      graph.memberCount,
      Math.ceil((1 - damping) * 32) | 0,
      Math.ceil(averaging * 4096) | 0,
      Math.round(reinforcement * 4096) | 0,
    );
  };
}
