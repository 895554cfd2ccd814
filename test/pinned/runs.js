// Short runs on the work clock, whose results stand in results.json. Only "npm run pin" rewrites those.

import { createInstance, generate, solve } from "../../dist/index.js";
import { planted } from "../planted.js";

const random = (alphabetSize, length) => () => generate({ alphabetSize, length, seed: 1 });
const repeats = (family, length, blocks) => () => createInstance(...planted(family, length, blocks, 1));

const PDLP = { lp_solver: "pdlp", d_min: 0.9, d_max: 0.9 };
const GUIDED = { t_max: 0.05, back_off: 0.3, removal_bias: 2, ilp_margin: 1 };

/** By name: the instance, the time limit, and the options of `solve`. */
export const PINNED_RUNS = {
  greedy: [random(10, 2000), 1, { algorithm: "greedy" }],
  "max-sum on all pieces": [random(10, 2000), 0.5, { algorithm: "maxsum" }],
  "auto proves an optimum by the ILP": [random(100, 9000), 1, {}],
  "auto proves an optimum by the tree": [random(4, 162), 2, {}],
  "ILP with the exact dive": [random(10, 400), 0.5, { algorithm: "ilp" }],
  "ILP with PDLP's dive": [random(10, 2000), 0.6, { algorithm: "ilp", parameters: { lp_solver: "pdlp" } }],
  "the paper's RVNS": [random(10, 1500), 0.7, { algorithm: "rvns", config: "paper" }],
  "the paper's CMSA": [random(100, 6000), 0.5, { algorithm: "cmsa", config: "paper" }],
  "RVNS with its defaults": [random(10, 1500), 0.5, { algorithm: "rvns", config: "defaults" }],
  "CMSA with its defaults": [random(10, 1500), 0.5, { algorithm: "cmsa", config: "defaults" }],
  "RVNS, guided and backing off": [
    random(10, 1500),
    0.6,
    { algorithm: "rvns", config: "defaults", parameters: GUIDED },
  ],
  "RVNS with PDLP's dive": [random(10, 3000), 1, { algorithm: "rvns", config: "defaults", parameters: PDLP }],
  "RVNS with dives near its solution": [
    random(10, 1500),
    1,
    { algorithm: "rvns", config: "defaults", parameters: { ...PDLP, pdlp_iterations: 60, dive_noise: 0.04 } },
  ],
  "the shipped RVNS": [random(10, 2000), 1, { algorithm: "rvns" }],
  "the shipped CMSA": [random(10, 2000), 1, { algorithm: "cmsa" }],
  "all pieces of long strings, where the time allows": [random(4, 40_000), 2, {}],
  "the lean view": [random(4, 50_000), 1, {}],
  "the lean view of periodic strings": [repeats("periodic", 20_000, 400), 1, {}],
  "the likely pieces": [repeats("satellite", 5000, 50), 0.7, {}],
  "max-sum on contractions": [repeats("duplications", 6000, 300), 0.7, {}],
  "RVNS on contractions": [
    repeats("duplications", 6000, 300),
    0.7,
    { algorithm: "rvns", config: "defaults" },
  ],
  "a circular genome with reversals": [
    repeats("random", 3000, 400),
    0.5,
    { reversals: "signed", circular: true },
  ],
};

export async function runPinned(name) {
  const [instance, timeLimit, options] = PINNED_RUNS[name];
  const { cost, lowerBound, iterations, seconds } = await solve(instance(), {
    ...options,
    timeLimit,
    clock: "work",
  });
  return { cost, lowerBound, iterations, seconds };
}
