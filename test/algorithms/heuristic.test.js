// --ilp-heuristic=maxsum, with HiGHS as the oracle.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { tryMaxSumFirst } from "../../dist/algorithms/ilp/heuristic.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { createBudget } from "../../dist/algorithms/search/budget.js";
import { contract } from "../../dist/algorithms/views/contract.js";
import { createInstance, generate, solve } from "../../dist/index.js";
import { Blocks } from "../../dist/problem/pieces/blocks.js";
import { freePieces, piecesOf } from "../../dist/problem/pieces/pieces.js";
import { prepare } from "../../dist/problem/prepare.js";
import { createRandom } from "../../dist/support/random.js";
import { workClock } from "../../dist/support/work.js";
import { copyWith, exec } from "../helpers.js";
import { planted } from "../planted.js";
import { genomePairs, readGenomes } from "./genome-helpers.js";
import { checkedCost, counted, openHighs, searchOn, solverOf } from "./helpers.js";

const highs = openHighs();
const solveExactly = solverOf({ highs }).solveIlp;

const randomStrings = fc
  .record({
    length: fc.integer({ min: 2, max: 45 }),
    alphabetSize: fc.integer({ min: 2, max: 6 }),
    seed: fc.nat(),
  })
  .map(async (options) => generate(options));
/** They have signs, circles, several chromosomes and spare genes. */
const genomes = fc
  .tuple(genomePairs(14), fc.constantFrom("signed", "unsigned", "none"))
  .map(async ([pair, reversals]) => prepare(await readGenomes(pair, reversals)).strings);
const contractions = fc.nat().map(async (seed) => {
  const strings = createInstance(...planted("duplications", 300, 6, seed));
  return contract(strings, searchOn(strings).best).strings;
});

/** An ILP as RVNS would pose it, from which a random part of the new pieces is left out, as in CMSA. */
function drawIlp({ index, best }, { rate, density, gap, hasStart, seed }) {
  const random = createRandom(seed);
  const { kept, removed } = best.removeAtRandom(rate, random);
  const needed = new Set(piecesOf(index, removed));
  const pieces = freePieces(index, kept).filter((piece) => needed.has(piece) || random() < density);
  return {
    pieces,
    kept,
    start: hasStart ? removed : Blocks.NONE,
    gap,
    seconds: Infinity,
    budget: counted(1),
  };
}

test("each result is made of the ILP's pieces and within its gap, and each bound is at or above the optimum", async () => {
  const shapes = fc.record({
    rate: fc.constantFrom(0.3, 0.7, 1),
    density: fc.constantFrom(0.3, 1),
    gap: fc.constantFrom(0, 0.005, 0.1),
    hasStart: fc.boolean(),
    seed: fc.nat(),
  });
  const counts = { proven: 0, byHighs: 0 };
  const solveByHighs = (...ilp) => ++counts.byHighs && solveExactly(...ilp);
  const property = fc.asyncProperty(
    fc.oneof(randomStrings, genomes, contractions),
    shapes,
    async (drawn, shape) => {
      const strings = await drawn;
      const search = searchOn(strings);
      const ilp = drawIlp(search, shape);
      const optimum = (await solveExactly({ ...ilp, gap: 0 }, search.index)).solution.saving;
      const setup = { leastSweeps: 12, random: createRandom(shape.seed), onSolved: () => counts.proven++ };
      const onLimit = (limit) =>
        assert.ok(limit >= optimum, `the bound ${limit} is below the optimum ${optimum}`);
      const { solution } = await tryMaxSumFirst(solveByHighs, setup)({ ...ilp, onLimit }, search.index);
      assert.ok(piecesOf(search.index, solution).every((piece) => ilp.pieces.includes(piece)));
      assert.ok(solution.saving >= ilp.start.saving && solution.saving * (1 + shape.gap) >= optimum);
      const covered = ilp.kept.plus(solution).covered(search.index.firstPiece.length);
      const letters = 2 * (ilp.kept.saving + ilp.kept.count + solution.saving + solution.count);
      assert.equal(covered.filter(Boolean).length, letters, "no two blocks overlap");
      if (!strings.opposite) checkedCost(strings, ilp.kept.plus(solution));
    },
  );
  await fc.assert(property, { numRuns: 200 });
  assert.ok(counts.proven > 100 && counts.byHighs > 0, JSON.stringify(counts));
});

/** The whole ILP of these strings has an LP bound above its optimum, so no price can prove it. */
function hardIlp(seconds) {
  const search = searchOn(generate({ length: 300, alphabetSize: 4, seed: 1 }));
  const budget = createBudget({ now: () => workClock.seconds, deadline: Infinity, iterations: Infinity });
  return { search, ilp: { pieces: freePieces(search.index), start: search.best, gap: 0, seconds, budget } };
}

test("where the gap stays open, HiGHS goes on from the heuristic's solution in the time that is left", async () => {
  const { search, ilp } = hardIlp(100);
  let handedOver;
  const failing = async (task) => {
    handedOver = task;
    return { timeUsed: 1 };
  };
  const result = await tryMaxSumFirst(failing, { leastSweeps: 12, random: search.random })(ilp, search.index);
  assert.ok(
    handedOver.start.saving > ilp.start.saving && handedOver.seconds < 100 && handedOver.seconds > 99,
  );
  assert.deepEqual(result, { solution: handedOver.start, timeUsed: 1 });
});

test("an ILP ends at t_max, with the best solution so far and without HiGHS", async () => {
  const { search, ilp } = hardIlp(0.004);
  const before = workClock.seconds;
  const setup = { leastSweeps: 12, random: search.random, onSolved: assert.fail };
  const { solution, timeUsed } = await tryMaxSumFirst(assert.fail, setup)(ilp, search.index);
  assert.ok(timeUsed >= 1 && workClock.seconds - before < 0.006 && solution.saving > ilp.start.saving);
});

test("the paper's RVNS makes dozens of times as many ILPs with it, and it is off unless it is asked for", async () => {
  const instance = generate({ length: 6000, alphabetSize: 10, seed: 1 });
  const [alone, helped] = await Promise.all(
    [{}, { ilp_heuristic: "maxsum" }].map((parameters) =>
      solve(instance, { algorithm: "rvns", config: "paper", parameters, clock: "work", timeLimit: 0.5 }),
    ),
  );
  assert.deepEqual([DEFAULTS.ilp_heuristic, alone.parameters.ilp_heuristic], ["none", "none"]);
  assert.ok(helped.iterations > 30 * alone.iterations && helped.cost < 0.96 * alone.cost);
  assert.match(alone.warnings.join(), /no ILP was solved in its time[^;]*; pass --ilp-heuristic=maxsum, or/);
});

test("HiGHS's process starts only if an ILP needs it", async () => {
  const copy = copyWith("highs-child.cjs", 'require("fs").writeFileSync("started", ""); process.exit(1);');
  const call =
    "./target-runner 1 1 1 random:a10-n2000-s1 0.3 --algorithm=rvns --clock=work --ilp-heuristic=$0; ls started";
  assert.match((await exec("sh", ["-c", call, "maxsum"], { cwd: copy })).stdout, /^\d+\n$/);
  assert.equal((await exec("sh", ["-c", call, "none"], { cwd: copy })).stdout, "started\n");
});
