// Every view and every bound, forced on small genomes with every option, against brute force.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createTree } from "../../dist/algorithms/auto/tree.js";
import { coverBound } from "../../dist/algorithms/bound/cover.js";
import { createProver } from "../../dist/algorithms/bound/lagrangian.js";
import { createLetterPrices } from "../../dist/algorithms/bound/letter-prices.js";
import { greedy } from "../../dist/algorithms/greedy.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { Search } from "../../dist/algorithms/search/search.js";
import { searchAllPieces } from "../../dist/algorithms/table.js";
import { searchContractions } from "../../dist/algorithms/views/contractions.js";
import { searchOpenings } from "../../dist/algorithms/views/genome.js";
import { searchLean } from "../../dist/algorithms/views/lean.js";
import { takeTurns, VIEWS } from "../../dist/algorithms/views/turns.js";
import { createInstance } from "../../dist/index.js";
import { boundOfGenome, listOpenings } from "../../dist/problem/genomes/circles.js";
import { open } from "../../dist/problem/genomes/opening.js";
import { blocksInOpening, recut } from "../../dist/problem/genomes/reopen.js";
import { findMatches } from "../../dist/problem/pieces/matches.js";
import { indexPieces } from "../../dist/problem/pieces/pieces.js";
import { prepare as prepareInstance } from "../../dist/problem/prepare.js";
import { findFault } from "../../dist/problem/verify.js";
import { createRandom } from "../../dist/support/random.js";
import { planted } from "../planted.js";
import { bruteForceGenomes, genomePairs, readGenomes } from "./genome-helpers.js";
import { counted, openHighs, searchOn, solverOf, subproblemOf } from "./helpers.js";

const highs = openHighs();

/** Two plain strings are searched here as a genome too. */
const prepare = (instance) => ({ ...prepareInstance(instance), openings: listOpenings(instance) });

/** Gives `check` random genomes with reversals, chromosomes, circles and spare genes, and their optimum. */
function onGenomes(numRuns, check) {
  const modes = fc.constantFrom("signed", "unsigned", "none");
  const property = fc.asyncProperty(genomePairs(9), modes, async (pair, reversals) => {
    const instance = await readGenomes(pair, reversals);
    await check(instance, bruteForceGenomes(pair, reversals));
  });
  return fc.assert(property, { numRuns });
}

/** The cost and the bound of a search in this thread. Every partition is checked. */
async function searchGenome(instance, solve, { reopens = false } = {}) {
  const { matches, openings, close } = prepare(instance);
  const found = { cost: Infinity, bound: 0 };
  const onPartition = (partition) => {
    assert.equal(findFault(instance, partition), undefined);
    found.cost = Math.min(found.cost, partition.length.length);
  };
  const onBound = (bound) => Object.assign(found, { bound: Math.max(found.bound, bound) });
  const start = greedy(matches);
  onPartition(close(start));
  const chosen = reopens ? { ...openings, list: openings.list.slice(0, 1), isComplete: false } : openings;
  const genome = { instance, openings: chosen, matches, start, onPartition, onBound };
  await searchOpenings(genome, counted(Infinity), createRandom(1), solve);
  return found;
}

function inView(view, algorithm, own = {}) {
  const parameters = { ...DEFAULTS, d_max: 1, n_a: 5, d_rate: 0, ...own };
  const iterations = algorithm === "rvns" || algorithm === "cmsa" ? 20 : 200;
  return async (subproblem) =>
    view(subproblem, solverOf({ highs, algorithm, parameters, exactBelow: 0 }), counted(iterations));
}

for (const algorithm of ["ilp", "auto", "maxsum", "rvns", "cmsa"]) {
  test(`${algorithm} finds the optimum`, () =>
    onGenomes(algorithm === "ilp" ? 1000 : 300, async (instance, optimum) => {
      const { cost, bound } = await searchGenome(instance, inView(searchAllPieces, algorithm));
      assert.equal(cost, optimum);
      assert.ok(algorithm === "ilp" ? bound === optimum : bound <= optimum);
    }));
}

test("the tree alone proves the optimum", () =>
  onGenomes(300, async (instance, optimum) => {
    const { cost, bound } = await searchGenome(instance, async (subproblem) => {
      const search = searchOn(subproblem.strings, { subproblem });
      for (const tree = createTree(search); !search.isSolved; ) tree.grow(counted(1), Infinity);
    });
    assert.deepEqual([cost, bound], [optimum, optimum]);
  }));

/** The view alone, and then the bound, as in the turns. */
const alone = (view) => (subproblem, solver, budget) => {
  view(subproblem, solver, budget, 0.8);
  subproblem.prove(budget.forSideWork(1, 200));
};
const PARTIAL_VIEWS = {
  lean: searchLean,
  "turn-taking": takeTurns,
  ...Object.fromEntries(Object.entries(VIEWS).map(([name, view]) => [name, alone(view)])),
};
const HEURISTICS = {
  ...Object.fromEntries(
    Object.entries(PARTIAL_VIEWS).map(([name, view]) => [`the ${name} view`, [inView(view, "maxsum")]]),
  ),
  "RVNS with dives near its solution": [
    inView(searchAllPieces, "rvns", { lp_solver: "pdlp", dive_noise: 0.05 }),
  ],
  ...Object.fromEntries(
    ["rvns", "cmsa"].map((name) => [
      `${name} with the heuristic before HiGHS`,
      [inView(searchAllPieces, name, { ilp_heuristic: "maxsum" })],
    ]),
  ),
  "the ILP on contractions": [
    (subproblem) => searchContractions(subproblem, solverOf({ highs, algorithm: "ilp" }), counted(2)),
  ],
  "opening circles anew": [inView(searchAllPieces, "ilp"), { reopens: true }],
  ...Object.fromEntries(
    ["ilp", "rvns", "cmsa"].map((name) => [
      `${name} with PDLP's dive`,
      [inView(searchAllPieces, name, { lp_solver: "pdlp" })],
    ]),
  ),
};
for (const [name, search] of Object.entries(HEURISTICS)) {
  test(`${name} never bounds above the optimum, and nearly always finds it`, async () => {
    let missed = 0;
    await onGenomes(150, async (instance, optimum) => {
      const { cost, bound } = await searchGenome(instance, ...search);
      assert.ok(bound <= optimum && optimum <= cost, `${bound} ≤ ${optimum} ≤ ${cost}`);
      if (cost > optimum) missed++;
    });
    assert.ok(missed <= 3, `${missed} missed`);
  });
}

function lagrangian(window, hasLetterPrices) {
  return (strings, matches) => {
    const letters = hasLetterPrices ? createLetterPrices(strings, 0) : undefined;
    const prover = createProver(
      indexPieces(matches, window),
      window && { window, reach: matches.reach },
      letters,
    );
    const found = [0];
    prover.improve(counted(100), Infinity, (bound) => found.push(bound));
    return found.at(-1);
  };
}
const BOUNDS = {
  "the cover bound": (_, matches) => coverBound(matches),
  "the Lagrangian bound": lagrangian(undefined, false),
  "the Lagrangian bound with letter prices": lagrangian(undefined, true),
  "the bound by windows": lagrangian(2, false),
  "the bound by windows with letter prices": lagrangian(3, true),
};
for (const [name, boundOf] of Object.entries(BOUNDS)) {
  test(`${name} is at most the optimum, from all openings or from one, and mostly meets it`, async () => {
    let tight = 0;
    await onGenomes(400, (instance, optimum) => {
      const { openings } = prepare(instance);
      const bounds = openings.list.map((cuts) => {
        const { strings } = open(instance, cuts);
        return boundOf(strings, findMatches(strings));
      });
      for (const bound of bounds)
        assert.ok(boundOfGenome({ ...openings, isComplete: false }, [bound]) <= optimum);
      assert.ok(boundOfGenome(openings, bounds) <= optimum);
      if (boundOfGenome(openings, bounds) === optimum) tight++;
    });
    assert.ok(tight > 280, `${tight} tight`);
  });
}

test("a partition keeps its cost in an opening at its own cuts, and in one through its blocks", () =>
  onGenomes(300, (instance) => {
    const { matches, openings, close } = prepare(instance);
    if (openings.uncertain.length === 0) return;
    const partition = close(greedy(matches));
    for (const depth of [0, 0.5]) {
      const rule = (length) => ({ weight: length, inset: Math.floor(depth * length) });
      const cuts = recut(instance, openings.list[0], openings.uncertain, partition, rule);
      const blocks = blocksInOpening(instance, cuts, partition);
      assert.equal(findFault(instance, open(instance, cuts).close(blocks)), undefined);
      const split = matches.commonLength - blocks.saving - partition.length.length;
      assert.ok(split >= 0 && split <= (depth && openings.uncertain.length), `${split} blocks split`);
    }
  }));

// On nine genes a view leaves out too little. Here it leaves out most, and the planted cuts cap the optimum.
for (const [name, view] of Object.entries(PARTIAL_VIEWS)) {
  test(`the ${name} view keeps its bound below a planted partition`, async () => {
    for (const [family, length] of [
      ["satellite", 1500],
      ["duplications", 3000],
    ]) {
      const subproblem = subproblemOf(createInstance(...planted(family, length, 25, 1)));
      await view(subproblem, solverOf({ algorithm: "maxsum" }), counted(300));
      assert.ok(
        subproblem.bound <= Math.min(25, subproblem.cost),
        `${family}: ${subproblem.bound} to ${subproblem.cost}`,
      );
    }
  });
}

test("what the anchored view finds is expanded, and beats greedy", () => {
  const subproblem = subproblemOf(createInstance(...planted("duplications", 5000, 60, 1)));
  const greedyCost = subproblem.cost;
  VIEWS.anchored(subproblem, solverOf({ algorithm: "maxsum" }), counted(300), 1);
  assert.ok(greedyCost > 66 && subproblem.cost <= 62, `${greedyCost} to ${subproblem.cost}`);
});

test("the turns prove a bound on the whole strings", () => {
  const subproblem = subproblemOf(createInstance(...planted("satellite", 1500, 25, 1)));
  takeTurns(subproblem, solverOf({ algorithm: "maxsum" }), counted(400));
  assert.ok(subproblem.bound > 10 && subproblem.bound <= 25, `${subproblem.bound}`);
});

test("a bound on a view counts for the whole problem only if the view is exact", () => {
  for (const isExact of [true, false]) {
    const subproblem = subproblemOf(createInstance("AGACTG", "ACTAGG"));
    const part = isExact ? subproblem : subproblem.narrow({ ...subproblem, blocks: subproblem.best });
    const search = new Search(subproblem, solverOf(), indexPieces(subproblem.matches), part);
    search.raiseBound(3);
    assert.deepEqual([search.bound, subproblem.bound], [3, isExact ? 3 : 0]);
  }
});
