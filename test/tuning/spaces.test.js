import assert from "node:assert/strict";
import { test } from "node:test";
import { PARAMETER_NAMES } from "../../dist/algorithms/parameters/table.js";
import { pickParameters } from "../../dist/algorithms/parameters/values.js";
import { generate, solve } from "../../dist/index.js";
import { parseRunFlags } from "../../dist/run/entries.js";
import { createRandom } from "../../dist/support/random.js";
import { EXAMPLE, mcsp, runner } from "../helpers.js";

const list = (text) => text.split(",").map((item) => item.trim());
const range = (low, high, whole, log) => ({
  low: Number(low),
  high: Number(high),
  whole: Boolean(whole),
  log: Boolean(log),
});
const byLine = (pattern, read) => (text) =>
  Object.fromEntries([...text.matchAll(pattern)].map(([, name, ...fields]) => [name, read(...fields)]));
const oldStyle = byLine(/^(\w+) (?:\{(.*)\}|\[(.*), (.*)\]) \[.*\](i?)(l?)$/gm, (values, ...rest) =>
  values ? list(values) : range(...rest),
);

/** Each reads an export back as { name: list of values or range }, sharing nothing with the writers. */
const READERS = {
  irace: byLine(/^(\w+) +"--[\w-]+=" +([cir])(,log)? +\((.*?)\)/gm, (type, log, domain) =>
    type === "c" ? list(domain) : range(...list(domain), type === "i", log),
  ),
  pcs: byLine(/^(\w+) (\w+) [[{](.*)[\]}] \[.*\]( log)?$/gm, (type, domain, log) =>
    type === "categorical" ? list(domain) : range(...list(domain), type === "integer", log),
  ),
  "pcs-old": oldStyle,
  paramils: oldStyle,
  configspace: (text) =>
    Object.fromEntries(
      JSON.parse(text).hyperparameters.map((one) => [
        one.name,
        one.choices ?? range(one.lower, one.upper, one.type === "uniform_int", one.log),
      ]),
    ),
  optuna: (text) =>
    Object.fromEntries(
      Object.entries(JSON.parse(text)).map(([key, { name, attributes: one }]) => [
        key,
        one.choices ?? range(one.low, one.high, name === "IntDistribution", one.log),
      ]),
    ),
};

function valueAt(domain, share) {
  if (Array.isArray(domain)) return domain[Math.round(share * (domain.length - 1))];
  const value = share === 1 ? domain.high : domain.low + share * (domain.high - domain.low);
  return domain.whole ? Math.round(value) : value;
}

const exported = async (format, algorithms = "rvns,cmsa,maxsum") =>
  (await mcsp(["space", `--format=${format}`, `--algorithm=${algorithms}`, "--hybrid"])).stdout;
const flagsAt = (space, shareOf) =>
  Object.entries(space).map(([name, domain], i) => `--${name}=${valueAt(domain, shareOf(i))}`);

async function solveWith(words, instance, iterations) {
  const flags = parseRunFlags(words);
  return solve(instance, {
    algorithm: flags.algorithm,
    parameters: pickParameters(flags),
    iterations,
    config: "defaults",
  });
}

async function assertAccepted(words) {
  const flags = parseRunFlags(words);
  assert.equal(Object.keys(pickParameters(flags)).length, words.length - 1);
}

for (const [format, read] of Object.entries(READERS)) {
  test(`${format}: corners and samples are accepted`, async () => {
    const whole = read(await exported(format));
    assert.deepEqual(Object.keys(whole).sort(), ["algorithm", ...PARAMETER_NAMES].sort());
    const random = createRandom(format);
    for (let sample = 0; sample < 200; sample++) await assertAccepted(flagsAt(whole, random));
    for (const algorithm of whole.algorithm) {
      const own = read(await exported(format, algorithm));
      for (let corner = 0; corner < 200; corner++)
        await assertAccepted(flagsAt(own, () => Math.round(random())));
    }
    assert.equal(
      (await runner(["1", "1", "1", EXAMPLE, ...flagsAt(whole, random)], { all: true })).all,
      "3\n",
    );
  });
}

test("the search runs at corners and samples of the space, on an instance that greedy does not solve", async () => {
  const random = createRandom(1);
  const instance = generate({ length: 60, alphabetSize: 4, seed: 2 });
  for (const algorithm of ["rvns", "cmsa", "maxsum"]) {
    const space = READERS.irace(await exported("irace", algorithm));
    const draws = [() => 0, () => 1, () => Math.round(random()), random, random];
    for (const shareOf of draws) {
      const { iterations, ilpFailures } = await solveWith(
        flagsAt(space, shareOf),
        instance,
        algorithm === "maxsum" ? 300 : 2,
      );
      assert.ok(iterations > 0 && ilpFailures === 0);
    }
  }
});

test("real bounds survive irace's rounding, and log scales start above 0", async () => {
  const ranges = Object.values(READERS.irace(await exported("irace"))).filter(
    (domain) => !Array.isArray(domain),
  );
  assert.ok(ranges.some(({ log }) => log));
  for (const { low, high, log } of ranges) {
    assert.deepEqual(
      [low, high].map((bound) => Number(bound.toFixed(4))),
      [low, high],
    );
    assert.ok(!log || low > 0);
  }
});

test("conditions and defaults are written in each format's way", async () => {
  assert.match(
    await exported("irace"),
    /^ilp_gap .*\| algorithm %in% c\("rvns", "cmsa"\) & lp_solver %in% c\("choose"\)$/m,
  );
  assert.match(
    await exported("pcs"),
    /^t_max real \[0.2, 60\] \[15\] log$.*^d_min \| algorithm in \{rvns\}$/ms,
  );
  assert.match(await exported("pcs-old"), /^n_a \[1, 50\] \[1\]il$.*^Conditionals:$/ms);
  assert.match(await exported("paramils"), /^t_max \{0.2, .*\b15\b.*, 60\} \[15\]$/m);
  const { conditions } = JSON.parse(await exported("configspace"));
  assert.deepEqual(
    conditions.filter(({ child }) => ["d_min", "ilp_gap"].includes(child)),
    [
      { type: "EQ", value: "rvns", child: "d_min", parent: "algorithm" },
      {
        type: "AND",
        child: "ilp_gap",
        conditions: [
          { type: "IN", values: ["rvns", "cmsa"], child: "ilp_gap", parent: "algorithm" },
          { type: "EQ", value: "choose", child: "ilp_gap", parent: "lp_solver" },
        ],
      },
    ],
  );
});

test("t_max is searched under either LP solver, and what is for the other solver is not", async () => {
  for (const [solver, own, other] of [
    ["pdlp", "dive_pull", "presolve"],
    ["ipm", "presolve", "dive_pull"],
  ]) {
    const space = READERS.irace((await mcsp(["space", "--algorithm=cmsa", `--lp-solver=${solver}`])).stdout);
    assert.deepEqual([space.t_max.log, own in space, other in space], [true, true, false]);
  }
});

test("features are a CSV row for each instance", async () => {
  const header = "instance,length,alphabet_size,pieces,longest_match,mean_match,greedy_cost,cover_bound";
  assert.equal((await mcsp(["features", EXAMPLE])).stdout, `${header}\n${EXAMPLE},6,4,8,3,1.6667,3,3\n`);
});
