import type { Algorithm } from "../../parameters/algorithms.js";
import type { Strategy } from "../search.js";

export async function loadStrategy(algorithm: Algorithm): Promise<Strategy> {
  return (await import(`../algorithms/${algorithm}.js`)).run;
}
