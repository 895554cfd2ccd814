import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { coverBound } from "../../dist/algorithms/bound/cover.js";
import { roomLeftBy } from "../../dist/algorithms/construction/packing.js";
import { greedy } from "../../dist/algorithms/greedy.js";
import { createLeanGroupPass } from "../../dist/algorithms/maxsum/lean/groups.js";
import { BELIEF, FIELDS, LEAN_UNIT, layOutLean, MESSAGE } from "../../dist/algorithms/maxsum/lean/layout.js";
import { LeanMaxSum } from "../../dist/algorithms/maxsum/lean/lean.js";
import { createLeanStringPass } from "../../dist/algorithms/maxsum/lean/strings.js";
import { alternateTextNoise } from "../../dist/algorithms/maxsum/text-noise.js";
import { DEFAULTS } from "../../dist/algorithms/parameters/table.js";
import { createBudget } from "../../dist/algorithms/search/budget.js";
import { findAnchors } from "../../dist/algorithms/views/anchors.js";
import { contractMiddles } from "../../dist/algorithms/views/contract.js";
import { searchContractions } from "../../dist/algorithms/views/contractions.js";
import { guessBySpelling, guessByText } from "../../dist/algorithms/views/cuts.js";
import { searchLean } from "../../dist/algorithms/views/lean.js";
import { indexLikelyPieces } from "../../dist/algorithms/views/likely.js";
import { takeTurns, VIEWS } from "../../dist/algorithms/views/turns.js";
import { createInstance, generate, solve, verify } from "../../dist/index.js";
import { orient } from "../../dist/problem/instance.js";
import { Blocks } from "../../dist/problem/pieces/blocks.js";
import { findMatches } from "../../dist/problem/pieces/matches.js";
import { indexPieces, piecesOf } from "../../dist/problem/pieces/pieces.js";
import { prepare } from "../../dist/problem/prepare.js";
import { findFault } from "../../dist/problem/verify.js";
import { createRandom } from "../../dist/support/random.js";
import { anyPairs } from "../helpers.js";
import { planted, REPEATS } from "../planted.js";
import { blocksOf, checkedCost, counted, solverOf, subproblemOf, triplesOf } from "./helpers.js";

const MODES = fc.constantFrom("none", "unsigned");
const GUESSES = fc.constantFrom(guessBySpelling, guessByText);

test("lean beliefs are the best path with a piece, less the best without it", () => {
  fc.assert(
    fc.property(
      anyPairs(9),
      MODES,
      fc.integer({ min: 2, max: 3 }),
      fc.nat(),
      (pair, reversals, shortest, seed) => {
        const matches = findMatches(orient({ ...createInstance(...pair), reversals }));
        const size = matches.reach.length;
        const layout = layOutLean(matches, roomLeftBy(matches, Blocks.NONE), shortest);
        const { room, chunkOf, state } = layout;
        const random = createRandom(seed);
        const edges = [...room.keys()].flatMap((at) =>
          Array.from({ length: Math.max(1, room[at]) }, (_, k) => k + 1).flatMap((length) => {
            if (length < shortest) return at < size ? { start: at, length, weight: 0 } : [];
            const piece = chunkOf[at] + FIELDS * (length - shortest);
            state[piece] = 2 * Math.floor((random() - 0.5) * LEAN_UNIT);
            return {
              start: at < size ? at : 2 * size - 1 - at - length,
              length,
              weight: state[piece],
              piece,
            };
          }),
        );
        const cheapest = (from, to, without) => {
          const cost = new Array(size + 1).fill(Infinity).with(from, 0);
          for (const edge of edges.toSorted((a, b) => a.start - b.start)) {
            if (edge !== without)
              cost[edge.start + edge.length] = Math.min(
                cost[edge.start + edge.length],
                cost[edge.start] + LEAN_UNIT / 2 - edge.weight,
              );
          }
          return cost[to];
        };
        createLeanStringPass(layout, size)();
        for (const edge of edges.filter(({ piece }) => piece !== undefined)) {
          const within =
            cheapest(0, edge.start) + LEAN_UNIT / 2 - edge.weight + cheapest(edge.start + edge.length, size);
          // The lowest bit marks the best path.
          assert.equal(state[edge.piece + BELIEF] & ~1, cheapest(0, size, edge) - within);
        }
      },
    ),
    { numRuns: 300 },
  );
});

test("lean messages complete the best balanced choice with a piece, less the best without it", () => {
  const total = (offers, count) =>
    offers
      .toSorted((a, b) => b - a)
      .slice(0, count)
      .reduce((a, b) => a + b, 0);
  /** The best sum of some of `own` and `extra` more of `other`. */
  const best = (own, other, extra) =>
    Math.max(
      ...other
        .map((_, i) => i + 1)
        .concat(0)
        .filter((count) => count >= extra && count - extra <= own.length)
        .map((count) => total(own, count - extra) + total(other, count)),
    );
  fc.assert(
    fc.property(anyPairs(70), MODES, fc.nat(), (pair, reversals, seed) => {
      const matches = findMatches(orient({ ...createInstance(...pair), reversals }));
      const layout = layOutLean(matches, roomLeftBy(matches, Blocks.NONE), 2);
      const { groups, chunkStart, state } = layout;
      const random = createRandom(seed);
      for (let piece = 0; piece < state.length; piece += FIELDS)
        state[piece + BELIEF] = Math.floor((random() - 0.4) * LEAN_UNIT);
      createLeanGroupPass(layout)({ damping: 0, averaging: 1, reinforcement: 0 }, 0, 0);
      for (let g = 0; g < groups.length; g += 5) {
        const sides = [g, g + 2].map((at) =>
          [...chunkStart.subarray(groups[at], groups[at + 1])]
            .map((start) => start + groups[g + 4])
            .filter((piece, i) => piece < chunkStart[groups[at] + i + 1]),
        );
        if (sides.some((pieces) => pieces.length === 0)) continue;
        const offers = sides.map((pieces) => pieces.map((piece) => state[piece + BELIEF]));
        for (const [side, pieces] of sides.entries()) {
          const i = Math.floor(random() * pieces.length);
          const [rivals, partners] = [offers[side].toSpliced(i, 1), offers[1 - side]];
          assert.equal(state[pieces[i] + MESSAGE], best(rivals, partners, 1) - best(rivals, partners, 0));
        }
      }
    }),
    { numRuns: 100 },
  );
});

test("lean max-sum gets 12% below greedy in 40 sweeps, with reversals and around fixed blocks too", () => {
  for (const reversals of ["none", "signed"]) {
    const instance = { ...generate({ length: 20_000, alphabetSize: 4, seed: 1 }), reversals };
    const { matches, close } = prepare(instance);
    const start = greedy(matches);
    const fixed = start.select(Int32Array.of(0, 1, 2));
    const found = new LeanMaxSum(matches, fixed, 32).run(DEFAULTS, counted(40), 40, createRandom(1));
    assert.equal(findFault(instance, close(found)), undefined);
    assert.deepEqual(triplesOf(found).slice(0, 3), triplesOf(fixed));
    assert.ok(close(found).length.length < 0.88 * close(start).length.length);
  }
});

test("likely pieces are real ones in their true groups, each once, and include the current solution's", () => {
  fc.assert(
    fc.property(
      anyPairs(60),
      MODES,
      fc.constantFrom(0, 50, 1e6),
      GUESSES,
      (pair, reversals, wanted, guess) => {
        const matches = findMatches(orient({ ...createInstance(...pair), reversals }));
        const current = greedy(matches);
        const [likely, whole] = [
          indexLikelyPieces(matches, current, guess(matches, createRandom(1)), wanted, 1e6),
          indexPieces(matches),
        ];
        const real = [...likely.start].map(
          (start, piece) => whole.firstPiece[start] + likely.length[piece] - 2,
        );
        assert.ok(
          real.every(
            (piece, i) => whole.start[piece] === likely.start[i] && (i === 0 || piece > real[i - 1]),
          ),
        );
        assert.equal(
          new Set(real.map((piece, i) => `${whole.group[piece]} ${likely.group[i]}`)).size,
          new Set(real.map((piece) => whole.group[piece])).size,
        );
        assert.equal(new Set(likely.group).size, new Set(real.map((piece) => whole.group[piece])).size);
        assert.deepEqual(
          [...piecesOf(likely, current)].map((piece) => real[piece]),
          [...piecesOf(whole, current)],
        );
      },
    ),
    { numRuns: 300 },
  );
});

test("anchors are blocks that do not overlap, and contracting them keeps a planted partition within reach", () => {
  const instance = createInstance(...planted("duplications", 20_000, 100, 1));
  const matches = findMatches(instance);
  const start = greedy(matches);
  const anchors = findAnchors(matches, start);
  assert.ok(anchors.count > 20 && checkedCost(instance, anchors) > 0);
  assert.ok(coverBound(contractMiddles(instance, start, anchors).matches) <= 100);
});

test("an anchor is a long match without its loose ends, if the current solution keeps it whole", () => {
  const genes = Array.from({ length: 101 }, (_, i) => i);
  const matches = findMatches(createInstance(genes, [100, ...genes.slice(0, 100)]));
  const anchorsWithin = (from, to) =>
    triplesOf(findAnchors(matches, blocksOf([[from, 103 + from, to - from]])));
  assert.deepEqual(anchorsWithin(12, 88), [[12, 115, 76]]);
  assert.deepEqual([anchorsWithin(13, 88), anchorsWithin(12, 87)], [[], []]);
  const withAnother = blocksOf([
    [0, 103, 5],
    [12, 115, 76],
  ]);
  assert.deepEqual(triplesOf(findAnchors(matches, withAnother)), [[12, 115, 76]]);
});

test("the lean view proves its bound once, after its first run, if that leaves time enough", (t) => {
  const stepsIn = (sweeps) => {
    const steps = [];
    const subproblem = subproblemOf(generate({ length: 500, alphabetSize: 4, seed: 1 }));
    for (const step of ["offer", "prove"]) t.mock.method(subproblem, step, () => steps.push(step));
    searchLean(subproblem, solverOf(), counted(sweeps));
    return steps.join(" ");
  };
  assert.match(stepsIn(1000), /^offer prove( offer)+$/);
  assert.doesNotMatch(stepsIn(100), /prove/);
});

for (const family of REPEATS) {
  test(`${family}: within 4% of the planted blocks, with a bound below them`, async () => {
    const instance = createInstance(...planted(family, 4000, 50, 1));
    const limit = family === "periodic" ? { clock: "work", timeLimit: 3 } : { iterations: 250 };
    const report = await solve(instance, limit);
    assert.ok(
      verify(instance, report).valid && report.lowerBound <= 50 && report.cost <= 52,
      `${report.lowerBound} to ${report.cost}`,
    );
  });
}

test("strings with too many pieces to index get well below greedy in a few sweeps", async () => {
  const instance = generate({ length: 250_000, alphabetSize: 4, seed: 1 });
  const [plain, searched] = await Promise.all(
    [{ algorithm: "greedy" }, { iterations: 15 }].map((options) => solve(instance, options)),
  );
  assert.ok(searched.cost < 0.9 * plain.cost);
});

test("each view gets a try, and the later turns go to the one that gained fastest", (t) => {
  const turns = [];
  const subproblem = { cost: 1000, matches: { order: [] }, prove: () => turns.push("bound") };
  const gains = { sampled: [0, 0], anchored: [5, 0], tips: [50, 40, 0] };
  for (const name of Object.keys(VIEWS))
    t.mock.method(VIEWS, name, (_whole, _solver, budget) => {
      turns.push(name);
      subproblem.cost -= gains[name].shift() ?? 0;
      budget.countIteration();
    });
  takeTurns(subproblem, solverOf(), counted(7));
  assert.equal(turns.join(" "), "sampled anchored tips bound tips tips anchored sampled");
});

test("every other run gets noise by text, which is the same in each copy of a repeat", () => {
  const text = "ACGTTGA".repeat(40);
  const matches = findMatches(createInstance(text, text));
  const next = alternateTextNoise(createRandom(1), 1);
  const runs = [0, 1, 2, 3].map(() => next(matches));
  assert.deepEqual(runs.map(Boolean), [false, true, false, true]);
  assert.deepEqual(runs[1].slice(70, 77), runs[1].slice(140, 147));
  assert.equal(new Set(runs[1].slice(70, 77)).size, 7);
  assert.notDeepEqual(runs[1], runs[3]);
});

test("in one work second, every family of repeats is 5% below greedy", async () => {
  for (const family of REPEATS) {
    const instance = createInstance(...planted(family, 6000, 200, 2));
    const [plain, searched] = await Promise.all(
      [{ algorithm: "greedy" }, { clock: "work", timeLimit: 1 }].map((options) => solve(instance, options)),
    );
    assert.ok(searched.cost <= 0.95 * plain.cost, `${family}: ${searched.cost} against ${plain.cost}`);
  }
});

test("spare letters in one string do not ruin the bound", async () => {
  const text = (length, seed) => planted("random", length, 1, seed)[0];
  const instance = createInstance(text(5000, 1), text(6000, 2));
  const { cost, lowerBound } = await solve(instance, { unrelated: true, iterations: 300 });
  assert.ok(lowerBound > 0.9 * cost, `${lowerBound} to ${cost}`);
  assert.ok(
    coverBound(
      findMatches(createInstance(`${text(5000, 1)}${"A".repeat(100)}`, `${text(5000, 2)}${"C".repeat(100)}`)),
    ) > 700,
  );
});

test("a contraction that is quick to set up gets a third of the time left", async () => {
  const subproblem = subproblemOf(createInstance(...planted("satellite", 2000, 30, 1)));
  const ilpsByIndex = new Map();
  let seconds = 0;
  const solveIlp = async ({ start }, index) => {
    ilpsByIndex.set(index, (ilpsByIndex.get(index) ?? 0) + 1);
    seconds++;
    return start;
  };
  const budget = createBudget({ now: () => seconds, deadline: 26, iterations: Infinity });
  await searchContractions(subproblem, solverOf({ algorithm: "rvns", solveIlp }), budget);
  assert.deepEqual([...ilpsByIndex.values()].slice(0, 3), [9, 6, 4]);
});

test("a contraction that is solved proves nothing, and others follow it", async () => {
  const strings = createInstance(...planted("satellite", 2000, 30, 1));
  const subproblem = subproblemOf(strings);
  const sizes = [];
  const solveIlp = async ({ start, onLimit }, index) => {
    sizes.push(index.start.length);
    onLimit(start.saving);
    return start;
  };
  const solver = solverOf({ algorithm: "ilp", solveIlp });
  await searchContractions(subproblem, solver, counted(3));
  assert.equal(new Set(sizes).size, 3);
  assert.ok(
    subproblem.cost > 30 && subproblem.bound <= 30,
    `${subproblem.cost} blocks, bound ${subproblem.bound}`,
  );
});
