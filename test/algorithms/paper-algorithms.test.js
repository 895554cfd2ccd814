import assert from "node:assert/strict";
import { mock, test } from "node:test";
import fc from "fast-check";
import { measureRegrets } from "../../dist/algorithms/bound/relaxation.js";
import { cmsa, paperOperators } from "../../dist/algorithms/cmsa.js";
import { randomisedGreedy } from "../../dist/algorithms/construction/randomised.js";
import { formulate } from "../../dist/algorithms/ilp/formulation.js";
import { LpValues } from "../../dist/algorithms/ilp/lp-values.js";
import { solveWholeIlp } from "../../dist/algorithms/ilp/whole.js";
import { AdaptiveSize, Diversification } from "../../dist/algorithms/operators/back-off.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { createBudget } from "../../dist/algorithms/search/budget.js";
import { createInstance, generate } from "../../dist/index.js";
import { Blocks } from "../../dist/problem/pieces/blocks.js";
import { freePieces, isInFirst, piecesOf } from "../../dist/problem/pieces/pieces.js";
import { createRandom } from "../../dist/support/random.js";
import { anyPairs, bruteForce } from "../helpers.js";
import {
  blocksOf,
  checkedCost,
  counted,
  openHighs,
  runAlgorithm,
  searchOn,
  solverOf,
  triplesOf,
} from "./helpers.js";

const highs = openHighs();
/** The bound would end a search on these small instances before its first ILP. */
const WITHOUT_BOUND = { ...DEFAULTS, bound_share: 0 };
const NO_BLOCKS = Blocks.NONE;

test("the ILP finds and proves the brute-force optimum", async () => {
  const settings = fc.record({ presolve: fc.boolean(), lp_solver: fc.constantFrom("ipm", "simplex") });
  await fc.assert(
    fc.asyncProperty(anyPairs(14), settings, async ([first, second], given) => {
      const parameters = { ...DEFAULTS, ...given };
      const search = searchOn(createInstance(first, second), {
        highs,
        parameters,
        start: NO_BLOCKS,
        onFailure: assert.fail,
      });
      await solveWholeIlp(search, { budget: counted(1), seconds: Infinity });
      const optimum = bruteForce(first, second);
      assert.deepEqual([search.cost, search.bound], [optimum, optimum]);
    }),
    { numRuns: 500 },
  );
});

test("RVNS and CMSA improve on greedy with real HiGHS", async () => {
  const instance = generate({ length: 300, alphabetSize: 10, seed: 1 });
  const [one, other] = [searchOn(instance, { highs }), searchOn(instance, { highs })];
  const greedyCost = one.cost;
  await runAlgorithm("rvns", one, DEFAULTS, counted(15));
  await runAlgorithm("cmsa", other, { ...DEFAULTS, tie_bias: 0, d_rate: 1 }, counted(15));
  assert.ok(one.cost < greedyCost && other.cost < greedyCost);
});

test("an ILP that HiGHS solves at once has used only a little of its time", async () => {
  const { index, best } = searchOn(generate({ length: 60, alphabetSize: 4, seed: 1 }));
  const task = { pieces: freePieces(index), start: best, seconds: 100, budget: counted(1) };
  const { timeUsed } = await solverOf({ highs }).solveIlp(task, index);
  assert.ok(timeUsed > 0 && timeUsed < 0.01, String(timeUsed));
});

/** 100 blocks of three letters, each of its own text. */
function hundredBlocks() {
  const triples = Array.from({ length: 100 }, (_, i) => [3 * i, 3 * i + 1, 3 * i + 2]);
  return createInstance(triples.flat(), triples.toReversed().flat());
}

function lengthenOne(triples) {
  triples.find((block) => block[2] === 2)[2] = 3;
  return blocksOf(triples);
}

/** How many blocks each iteration removes, where the ILP improves in just the given iterations. */
async function removals(parameters, iterations, improving = []) {
  const removed = [];
  const whole = searchOn(hundredBlocks()).best;
  const search = searchOn(hundredBlocks(), {
    start: blocksOf(triplesOf(whole).map((block) => block.with(2, 2))),
    solveIlp: async ({ start }) => {
      removed.push(start.count);
      return improving.includes(removed.length) ? lengthenOne(triplesOf(start)) : start;
    },
  });
  await runAlgorithm("rvns", search, { ...WITHOUT_BOUND, ...parameters }, counted(iterations));
  return removed;
}

test("RVNS walks from d_min to d_max, wraps, and starts over after an improvement", async () => {
  const rates = { d_min: 0.1, d_max: 0.4, k_max: 4 };
  assert.deepEqual(await removals(rates, 6), [10, 20, 30, 40, 10, 20]);
  assert.deepEqual(await removals(rates, 6, [3, 4]), [10, 20, 30, 10, 10, 20]);
  assert.deepEqual(await removals({ ...rates, d_min: 0.29, k_max: 1 }, 3), [29, 29, 29]);
});

/** The tasks that an algorithm gives to an ILP that never improves. */
async function tasksOf(algorithm, parameters, iterations, instance = hundredBlocks()) {
  const tasks = [];
  const search = searchOn(instance, { solveIlp: async (task) => tasks.push(task) && task.start });
  Object.defineProperty(search, "isSolved", { value: false });
  await runAlgorithm(algorithm, search, { ...DEFAULTS, ...parameters }, counted(iterations));
  return { tasks, search };
}

test("RVNS removes each block equally often", async () => {
  const { tasks } = await tasksOf("rvns", { d_min: 0.5, k_max: 1, accept_equal: false }, 400);
  const times = new Array(100).fill(0);
  for (const { start } of tasks) start.each((first) => times[first / 3]++);
  assert.ok(times.every((count) => count > 160 && count < 240));
});

test("RVNS and CMSA give each ILP its time and its gap", async () => {
  for (const algorithm of ["rvns", "cmsa"]) {
    const { tasks } = await tasksOf(algorithm, { t_max: 7, ilp_gap: 0.25 }, 1);
    assert.deepEqual([tasks[0].seconds, tasks[0].gap], [7, 0.25]);
  }
});

test("CMSA's sub-instance grows with n_a, l_size and randomness, and shrinks with d_rate and tie_bias", async () => {
  const instance = generate({ length: 1000, alphabetSize: 10, seed: 1 });
  const sizeWith = async (given) =>
    (await tasksOf("cmsa", { tie_bias: 1, l_size: 200, ...given }, 1, instance)).tasks[0].pieces.length;
  const plain = await sizeWith({ d_rate: 0.5 });
  for (const given of [{ n_a: 4 }, { l_size: 2000 }, { d_rate: 0 }, { tie_bias: 0 }])
    assert.ok((await sizeWith({ d_rate: 0.5, ...given })) > plain, JSON.stringify(given));
  assert.ok((await sizeWith({ d_rate: 1 })) < plain);
});

test("the dive alone comes within 3% of the LP's saving, which greedy misses by 5%", async () => {
  const search = searchOn(generate({ length: 500, alphabetSize: 10, seed: 1 }), { highs });
  let limit;
  const { solution } = await search.solveIlp({
    pieces: freePieces(search.index),
    start: NO_BLOCKS,
    seconds: Infinity,
    gap: 1,
    budget: counted(1),
    onLimit: (saving) => {
      limit = saving;
    },
  });
  assert.ok(solution.saving > 0.97 * limit && search.best.saving < 0.95 * limit);
});

test("RVNS moves to a neighbour of equal cost only when allowed to", async () => {
  for (const accept_equal of [true, false]) {
    const starts = [];
    const search = searchOn(createInstance("ABC", "ABC"), {
      start: blocksOf([[0, 4, 2]]),
      solveIlp: async ({ start }) => starts.push(triplesOf(start)[0][0]) && blocksOf([[1, 5, 2]]),
    });
    await runAlgorithm("rvns", search, { ...WITHOUT_BOUND, d_min: 1, d_max: 1, accept_equal }, counted(2));
    assert.deepEqual(starts, accept_equal ? [0, 1] : [0, 0]);
  }
});

/** The blocks in each iteration's sub-instance. The ILP always picks block 0, unless it fails. */
async function subInstances(age_max, constructed, failing = []) {
  const all = searchOn(hundredBlocks()).best;
  const block = (number) => all.select(Int32Array.of(number));
  const pools = [];
  const search = searchOn(hundredBlocks(), {
    start: block(0),
    solveIlp: async ({ pieces }) => {
      pools.push(
        [...pieces]
          .map((piece) => search.index.start[piece] / 3)
          .filter((number) => number < 100)
          .join(""),
      );
      return failing.includes(pools.length) ? undefined : block(0);
    },
  });
  const parameters = { ...DEFAULTS, n_a: 1, age_max, bound_share: 0 };
  const context = { search, parameters, budget: counted(constructed.length) };
  await cmsa(context, { ...paperOperators(context), construct: () => block(constructed[pools.length]) });
  return pools;
}

test("CMSA drops unused pieces at age_max, keeps ages on a merge, and leaves them when the ILP fails", async () => {
  assert.deepEqual(await subInstances(1, [1, 2, 3]), ["01", "02", "03"]);
  assert.deepEqual(await subInstances(2, [1, 2, 3, 4]), ["01", "012", "023", "034"]);
  assert.deepEqual(await subInstances(2, [1, 1, 2]), ["01", "01", "02"]);
  assert.deepEqual(await subInstances(1, [1, 2, 3], [1]), ["01", "012", "03"]);
});

test("a construction starts with a longest block, or with any of the l_size longest", () => {
  const instance = createInstance("ABCDxEFGyHI", "HIxyEFGABCD");
  const { index, random } = searchOn(instance);
  const firstLengths = (determinism, listSize) => {
    const runs = Array.from({ length: 100 }, () =>
      randomisedGreedy(index, random, { determinism, listSize }),
    );
    for (const blocks of runs) checkedCost(instance, blocks);
    return [...new Set(runs.map((blocks) => triplesOf(blocks)[0][2]))].sort();
  };
  assert.deepEqual(firstLengths(1, 50), [4]);
  assert.deepEqual(firstLengths(0, 1), [4]);
  assert.deepEqual(firstLengths(0, 4), [3, 4]);
  assert.deepEqual(firstLengths(0, 5), [2, 3, 4]);
});

test("with a removal bias, RVNS removes and CMSA gives up the blocks with the most regret", async () => {
  const instance = generate({ length: 3000, alphabetSize: 10, seed: 1 });
  for (const algorithm of ["rvns", "cmsa"]) {
    const meanRegret = async (removal_bias) => {
      const { tasks, search } = await tasksOf(
        algorithm,
        { removal_bias, d_min: 0.2, d_rate: 1, tie_bias: 0.7 },
        1,
        instance,
      );
      const regret = search.regrets(counted(250));
      // In CMSA, the pieces that a construction adds show which ones it let go.
      const pieces =
        algorithm === "rvns" ? piecesOf(search.index, tasks[0].start) : displaced(search, tasks[0].pieces);
      return pieces.reduce((sum, piece) => sum + regret[piece], 0) / pieces.length;
    };
    const [guided, uniform] = [await meanRegret(5), await meanRegret(0)];
    assert.ok(guided > 1.1 * uniform, `${algorithm}: ${guided} against ${uniform}`);
  }
});

function displaced({ index, best }, pool) {
  const own = piecesOf(index, best);
  const added = pool.filter((piece) => !own.includes(piece));
  const end = (piece) => index.start[piece] + index.length[piece];
  return own.filter((piece) =>
    added.some((other) => index.start[other] < end(piece) && index.start[piece] < end(other)),
  );
}

test("a regret is the best path's weight less that of the best path through the piece", () => {
  fc.assert(
    fc.property(anyPairs(7), fc.nat(), (pair, seed) => {
      const { index } = searchOn(createInstance(...pair));
      const random = createRandom(seed);
      const price = Float64Array.from({ length: index.groupCount }, () => Math.round(8 * random() - 4) / 4);
      const pieces = [...index.start.keys()];
      const weight = (piece) =>
        (index.length[piece] - 1) / 2 + (isInFirst(index, piece) ? 1 : -1) * price[index.group[piece]];
      const end = (piece) => index.start[piece] + index.length[piece];
      const best = (from, to) =>
        Math.max(
          0,
          ...pieces
            .filter((one) => index.start[one] >= from && end(one) <= to)
            .map((one) => weight(one) + best(end(one), to)),
        );
      const expected = pieces.map(
        (piece) => best(0, 99) - best(0, index.start[piece]) - weight(piece) - best(end(piece), 99),
      );
      assert.deepEqual([...measureRegrets(index, price)], expected);
    }),
    { numRuns: 40 },
  );
});

test("the margin keeps pieces with much regret out of the ILP, but never those of the current solution", async () => {
  const instance = generate({ length: 500, alphabetSize: 6, seed: 1 });
  const [all, few] = await Promise.all(
    [10, 0.1].map((ilp_margin) => tasksOf("rvns", { ilp_margin, d_min: 0.5 }, 1, instance)),
  );
  const [{ pieces, start }] = few.tasks;
  assert.ok(pieces.length < 0.7 * all.tasks[0].pieces.length);
  assert.ok(piecesOf(few.search.index, start).every((piece) => pieces.includes(piece)));
});

/** The blocks that RVNS removes in each iteration, if the ILPs gain nothing and use these shares of their time. */
async function removedAfter(shares, parameters) {
  const sizes = [];
  const search = searchOn(hundredBlocks(), {
    solveIlp: async ({ start }) => ({ solution: start, timeUsed: shares[sizes.push(start.count) - 1] }),
  });
  await runAlgorithm("rvns", search, { ...WITHOUT_BOUND, k_max: 1, ...parameters }, counted(shares.length));
  return sizes;
}

test("backing off starts small, shrinks the neighbourhood after each time-out, and regrows it more slowly then", async () => {
  const sizesWith = (back_off) => removedAfter([0, 0, 1, 0.7, 0, 0], { d_min: 1, d_max: 1, back_off });
  assert.deepEqual(await sizesWith(0.5), [25, 32, 42, 21, 21, 23]);
  assert.deepEqual(await sizesWith(0), [100, 100, 100, 100, 100, 100]);
});

test("until the first gain, a time-out halves the size however gentle the rate", () => {
  const sharesAfter = (rate, gains) => {
    const backOff = new AdaptiveSize(rate);
    return gains.map((gain) => {
      const before = backOff.scale;
      backOff.onTimeUsed(1);
      backOff.onIteration(gain);
      return (backOff.scale / before).toFixed(2);
    });
  };
  assert.deepEqual(sharesAfter(0.1, [0, 0, 1, 0]), ["0.50", "0.50", "0.90", "0.90"]);
  assert.deepEqual(sharesAfter(0.7, [0]), ["0.30"]);
});

/** The blocks of RVNS's current solution in its last iteration, if an ILP without a start rebuilds all but `lost` of them. */
async function wanderedTo(lost, parameters) {
  let count;
  const search = searchOn(hundredBlocks(), {
    solveIlp: async ({ start }) => {
      return start.count > 0 ? start : search.best.select(Int32Array.from(Array(100 - lost).keys()));
    },
  });
  const { offer } = search;
  search.offer = (blocks) => {
    count = blocks.count;
    offer.call(search, blocks);
  };
  await runAlgorithm(
    "rvns",
    search,
    { ...WITHOUT_BOUND, k_max: 1, d_min: 1, d_max: 1, ...parameters },
    counted(60),
  );
  assert.equal(search.cost, 100);
  return count;
}

test("with backing off, a stuck RVNS takes slightly worse neighbours, and keeps its best", async () => {
  assert.equal(await wanderedTo(1, { back_off: 0.5 }), 99);
  assert.equal(await wanderedTo(30, { back_off: 0.5 }), 100);
  assert.equal(await wanderedTo(1, { back_off: 0.5, accept_equal: false }), 100);
  assert.equal(await wanderedTo(1, { back_off: 0 }), 100);
});

test("with backing off, a stuck RVNS widens its neighbourhood up to a limit", async () => {
  const lastWith = async (back_off) =>
    (await removedAfter(Array(100).fill(0), { d_min: 0.2, accept_equal: false, back_off })).at(-1);
  assert.deepEqual([await lastWith(0.5), await lastWith(0)], [72, 20]);
});

test("with backing off, a stuck CMSA constructs further from its solution", async () => {
  const instance = generate({ length: 500, alphabetSize: 6, seed: 1 });
  const lastSize = async (back_off) => {
    let size;
    const search = searchOn(instance, {
      solveIlp: async ({ start, pieces }) => {
        size = pieces.length;
        return start;
      },
    });
    await runAlgorithm("cmsa", search, { ...DEFAULTS, tie_bias: 1, d_rate: 1, back_off }, counted(60));
    return size;
  };
  assert.ok((await lastSize(0.7)) > 1.2 * (await lastSize(0)));
});

test("a gain takes back seven iterations of widening", () => {
  const diversification = new Diversification(0.5);
  for (let i = 0; i < 8; i++) diversification.onIteration(true);
  diversification.onIteration(false);
  assert.equal(diversification.intensity.toFixed(6), "0.985000");
});

test("an ILP that runs out of time is no reason to widen", async () => {
  const sizes = await removedAfter(Array(60).fill([1, 0, 0, 0, 0, 0, 0]).flat(), {
    d_min: 0.2,
    accept_equal: false,
    back_off: 0.1,
  });
  assert.ok(Math.max(...sizes) <= 21, String(sizes));
});

test("with backing off, no ILP gets all the time that is left", () => {
  const budget = createBudget({ now: () => 0, deadline: 8, iterations: Infinity });
  assert.deepEqual(
    [15, 3].map((seconds) => new AdaptiveSize(0.3).secondsFor(seconds, budget)),
    [4, 3],
  );
});

test("PDLP's dive, cut short at once, gives nothing worse than its start", async () => {
  const instance = generate({ length: 300, alphabetSize: 10, seed: 1 });
  const exact = searchOn(instance, { highs });
  await runAlgorithm("rvns", exact, DEFAULTS, counted(8));
  const search = searchOn(instance, { highs, parameters: { ...DEFAULTS, lp_solver: "pdlp" }, exactBelow: 0 });
  const task = { pieces: freePieces(search.index), start: exact.best, seconds: 1, budget: counted(1) };
  const cut = {
    ...task.budget,
    atMost: () => ({
      secondsLeft: mock.fn(
        () => 0,
        () => 1,
        { times: 1 },
      ),
    }),
  };
  assert.ok(exact.cost < search.cost);
  assert.ok(checkedCost(instance, (await search.solveIlp({ ...task, budget: cut })).solution) <= exact.cost);
});

test("the blocks that PDLP's dive fixes do not overlap, however far its values are from feasible", () => {
  const instance = generate({ length: 200, alphabetSize: 4, seed: 1 });
  const { index, random } = searchOn(instance);
  const model = formulate(index, freePieces(index));
  const estimate = new LpValues(index);
  estimate.record(model, model.matrix.saving.map(random), new Float64Array(model.matrix.rowCount));
  assert.ok(checkedCost(instance, estimate.surest(freePieces(index), 1)) < 120);
});
