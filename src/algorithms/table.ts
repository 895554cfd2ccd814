import type { Algorithm } from "./parameters/algorithms.js";
import type { Strategy } from "./search/search.js";

/** Where each algorithm goes on from greedy's solution. A run loads only its own. */
const STRATEGIES: Record<Exclude<Algorithm, "greedy">, () => Promise<{ run: Strategy }>> = {
  rvns: () => import("./rvns.js"),
  cmsa: () => import("./cmsa.js"),
  ilp: () => import("./ilp/whole.js"),
  maxsum: () => import("./auto/maxsum.js"),
  auto: () => import("./auto/auto.js"),
};

export async function loadStrategy(algorithm: Algorithm): Promise<Strategy> {
  if (algorithm === "greedy") throw new Error("greedy has no search");
  return (await STRATEGIES[algorithm]()).run;
}
