import assert from "node:assert/strict";
import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createInstance, generate, solve } from "../../dist/index.js";
import { file, ROOT, scratch } from "../helpers.js";

const use = (config, instance = createInstance("AB", "BA"), more = {}) =>
  solve(instance, { config, iterations: 0, ...more });

const PRINTED = {
  "our flags": "--algorithm=cmsa --n-a=7 --d-rate 0.25 --presolve\n",
  "a class's line": "a10-small: --algorithm=cmsa --n-a=7 --d-rate=0.25 --presolve=true\n",
  "irace's command lines":
    "# Best configurations as commandlines\n12  --algorithm=cmsa --n-a=7 --d-rate=0.25 --presolve=true\n3  --algorithm=rvns\n",
  "elites.txt": 'algorithm d_min n_a d_rate presolve\n"cmsa" NA 7 0.25 "true"\n"rvns" 0.1 NA NA "false"\n',
  "irace's folded table":
    "   .ID. algorithm d_min n_a\n12   12      cmsa  <NA>   7\n3     3      rvns   0.1  NA\n   d_rate presolve .PARENT.\n12   0.25     true        1\n3      NA    false       NA\n",
  "SMAC 2's line": "-algorithm 'cmsa' -d_rate '0.25' -n_a '7' -presolve 'true'\n",
  "ParamILS's line": "algorithm=cmsa, d_rate=0.25, n_a=7, presolve=true\r\n",
  "flat JSON": '{"algorithm": "cmsa", "n_a": 7, "d-rate": 0.25, "presolve": true, "d_min": null}',
  "SMAC3's object":
    "Configuration(values={\n  'algorithm': np.str_('cmsa'),\n  'd_rate': 0.25,\n  'n_a': 7,\n  'presolve': 'true',\n})\n",
  "parameters that only one algorithm has": "n_a=7, d_rate=0.25, presolve=true",
  "a wrapped command line, before the next rank":
    "17 --algorithm cmsa --n-a\n7 --d-rate 0.25\n   --presolve\n3 --algorithm rvns --d-min 0.1\n",
  "a whole log":
    "# Elite configurations:\n  algorithm n_a\n4 cmsa 1\n|x| 1| 6| 40.0|\nBest-so-far configuration: 4 mean value: 40.0\n# Best configurations as commandlines:\n2 --algorithm=cmsa --n-a=7 --d-rate=0.25 --presolve=true\n",
  "Optuna's log line":
    "[I 2026-01-01 10:00:00,123] Trial 5 finished with value: 88.0 and parameters: {'algorithm': 'cmsa', 'n_a': 7, 'd_rate': 0.25, 'presolve': True}. Best is trial 5 with value: 88.0.",
  "a labelled line": "The best algorithm configuration: algorithm=cmsa, n_a=7, d_rate=0.25, presolve=true.",
  YAML: "name: optuna\nbest_params:\n  algorithm: cmsa\n  n_a: 7\n  d_rate: 0.25\n  presolve: true\nbest_value: 88.0\n",
  "pandas's table": "   algorithm  d_min  n_a  d_rate presolve\n21      cmsa    NaN  7.0    0.25     True\n",
  "pandas's series": "algorithm cmsa\nn_a 7\nd_rate 0.25\npresolve True\ndtype: object\n",
  "a sheet with semicolons": "algorithm;d_min;n_a;d_rate;presolve\ncmsa;;7;0.25;true\n",
  "a Markdown table":
    "| algorithm | n_a | d_rate | presolve |\n|---|---|---|---|\n| cmsa | 7 | 0.25 | true |\n",
  "ConfigSpace's older form":
    "Configuration:\n  algorithm, Value: 'cmsa'\n  n_a, Value: 7\n  d_rate, Value: 0.25\n  presolve, Value: 'true'\n",
  "our JSON with a comment":
    '{"version": 1, "comment": "x", "algorithm": "cmsa", "parameters": {"n_a": 7, "d_rate": 0.25, "presolve": true}}',
};
for (const [name, text] of Object.entries(PRINTED)) {
  test(`--config reads ${name}`, async () => {
    const { algorithm, parameters } = await use(file(text));
    assert.deepEqual(
      [algorithm, parameters.n_a, parameters.d_rate, parameters.presolve],
      ["cmsa", 7, 0.25, true],
    );
  });
}

test("a setting of the run among a winner's values is not applied, and the report says so", async () => {
  assert.match((await use(file("algorithm=rvns, time_limit=5"))).warnings[0], /pass --time-limit=5/);
});

test("--no-presolve in a winner switches it off", async () => {
  assert.equal((await use(file("--algorithm=rvns --no-presolve"))).parameters.presolve, false);
});

test("a table with the user's own names is read by the parameters.txt beside it", async () => {
  const folder = scratch();
  file('low "--d-min=" r (0.05, 0.5)\n', "parameters.txt", folder);
  assert.equal((await use(file('low algorithm\n0.2 "rvns"\n', "elites.txt", folder))).parameters.d_min, 0.2);
});

test("a winner that cannot be taken whole is refused, and broken JSON gets its position", async () => {
  for (const [text, message] of [
    ["algorithm=rvns, d_mni=0.2", /unknown parameter "d_mni"/],
    ["rate=0.2, algorithm=rvns", /unknown parameter "rate"/],
    ["1 --algorithm=rvns --d-min=0.2\n5 --k-max=7\n", /broken inside a value/],
    ["--algorithm=rvns --d-min=0.2\n5\n", /broken inside a value/],
    ["--algorithm=rvns --d-min=", /no value/],
    ["  algorithm d_min ... k_max\n1 rvns 0.2 ... 7\n", /unknown parameter/],
    ["value,algorithm,d_min\n90,rvns,0.2\n80,rvns,0.3\n", /unknown parameter "value"/],
    ['{"version":1,"Paramters":{}}', /"parameters"/],
    ['{"parameters":{"d_min":0.2}}', /no "version"/],
    ['{"dmin": 0.2}', /unknown parameter "dmin"/],
    ['{"version": 1,\n  "parameters": {"d_min": 0.2,}}', /line 2, column 31/],
    ['{"version": 1,\n "parameters": {"d_min": .2}}', /line 2, column 26/],
    ['{"version": 1,\n "parameters": {', /breaks off at line 2/],
    ["a10: --algorithm=rvns\na100: --algorithm=cmsa\n", /has no value|unknown parameter|twice/],
    ["algorithm d_min k_max\nrvns 0.1\n", /3 names.*2 values/],
    ['// mine\n{"version": 1}', /not valid JSON .see line 1, column 1/],
    ["", /sets no parameter/],
  ]) {
    await assert.rejects(use(file(text)), message);
  }
});

function setOf(classes) {
  const root = scratch();
  for (const [name, features] of Object.entries(classes)) {
    mkdirSync(join(root, name));
    file(JSON.stringify({ version: 1, name, features }), "class.json", join(root, name));
    const configuration = {
      version: 1,
      algorithm: "maxsum",
      parameters: {},
      provenance: { cutoffs: [3, 10] },
    };
    file(JSON.stringify(configuration), "configuration.json", join(root, name));
  }
  return root;
}

const random = (alphabetSize, length) => generate({ alphabetSize, length, seed: 1 });

test("a set gives the class nearest by alphabet, length and repeats, wherever it is copied", async () => {
  const original = setOf({
    dna: { alphabet_size: [4, 4], length: [100, 200], mean_match: [3, 4] },
    "long dna": { alphabet_size: [4, 4], length: [3000, 9000], mean_match: [5, 7] },
    protein: { alphabet_size: [20, 20], length: [400, 500], mean_match: [1.5, 2] },
    repeats: { alphabet_size: [4, 4], length: [100, 200], mean_match: [30, 60] },
  });
  const set = join(scratch(), "copy");
  cpSync(original, set, { recursive: true });
  const text = [...random(4, 150).first].join("");
  for (const [instance, name] of [
    [random(4, 450), "dna"],
    [random(4, 2500), "long dna"],
    [random(20, 150), "protein"],
    [createInstance(text, text.slice(70) + text.slice(0, 70)), "repeats"],
  ]) {
    assert.equal((await use(set, instance)).config, `set:${set}:${name}`);
  }
});

test("another alphabet counts for more than another length", async () => {
  const set = setOf({
    dna: { alphabet_size: [4, 4], length: [100, 200] },
    protein: { alphabet_size: [20, 20], length: [5000, 6000] },
  });
  assert.equal((await use(set, random(4, 5000))).config, `set:${set}:dna`);
});

test("of classes that both hold the instance, the one with the nearer middle is chosen", async () => {
  const set = setOf({ a: { length: [100, 1000] }, b: { length: [100, 9000] }, c: { length: [10, 400] } });
  assert.equal((await use(set, random(4, 300))).config, `set:${set}:a`);
});

test("an algorithm's own file comes before the campaign's result", async () => {
  const set = setOf({ dna: { length: [100, 200] } });
  file('{"version":1,"algorithm":"rvns","parameters":{"d_min":0.3}}', "rvns.json", join(set, "dna"));
  assert.equal((await use(set, random(4, 100), { algorithm: "rvns" })).parameters.d_min, 0.3);
  assert.equal((await use(set, random(4, 100))).algorithm, "maxsum");
});

test("the report says when the instance or the time limit is not what was tuned", async () => {
  const set = setOf({ dna: { alphabet_size: [4, 4], length: [100, 200] } });
  const warningsOf = async (...args) => String((await use(set, ...args)).warnings);
  assert.equal(await warningsOf(random(4, 300), { timeLimit: 20 }), "undefined");
  assert.match(
    await warningsOf(random(4, 500)),
    /far from the class dna: its length is 500, against 100 to 200/,
  );
  assert.match(await warningsOf(random(4, 100), { timeLimit: 600 }), /600 s is far from the 3 to 10 s/);
});

test("the shipped folder is a set, and other folders are refused", async () => {
  const [named, shipped] = await Promise.all(
    [join(ROOT, "tuning"), "tuned"].map((config) => use(config, random(10, 2000), { algorithm: "cmsa" })),
  );
  assert.deepEqual(named.parameters, shipped.parameters);
  await assert.rejects(use(scratch()), /holds no tuned class/);
  await assert.rejects(use(setOf({ dna: { length: [200, 100] } })), /class.json: it needs/);
});

const ELITES = "# 10:00:07 UTC: Elite configurations (listed from best to worst):";

test("a winner is read from a summary, a stopped log and decimal commas, and a warning says which of several was taken", async () => {
  for (const [text, warning] of [
    ["Finished trials: 40\nBest trial:\n  Value: 771.0\n  Params:\n    d_min: 0.42\n    d_max: 0.77\n"],
    [
      "Number of finished trials: 40\nBest trial:\n  Number: 22\n  Params:\n    d_min: 0.42\n    d_max: 0.77\n",
    ],
    ['"";"algorithm";"d_min";"d_max"\n"12";"rvns";0,42;0,77\n'],
    ["d_min;d_max\n0,42;0,77\n"],
    ["d_min\td_max\n0,42\t0,77\n"],
    ["d_min=0,42; d_max=0,77"],
    ["d_min,d_max\n0.42,0.77\n"],
    [
      `${ELITES}\n d_min d_max\n5 0.2 0.6\n# Iteration 2\n${ELITES}\n d_min d_max\n17 0.42 0.77\n# Iteration 3\n|x| 1| 6|\n`,
      /in the last table of elites/,
    ],
    [
      "# Testing configurations (in no particular order): 3 28\n d_min d_max\n3 0.42 0.77\n28 0.1 0.3\n",
      /the first of the configurations was taken/,
    ],
    ["7 --d-min=0.42 --d-max=0.77\n2 --d-min=0.1 --d-max=0.3\n", /the first of the configurations was taken/],
    [
      "Trial 39 finished with value: 812.0 and parameters: {'d_min': 0.42, 'd_max': 0.77}. Best is trial 22 with value: 771.0.",
      /trial 39 were taken.*trial 22 is the best/,
    ],
    [
      "Trial 22 finished with value: 771.0 and parameters: {'d_min': 0.42, 'd_max': 0.77}. Best is trial 22 with value: 771.0.",
    ],
  ]) {
    const { parameters, warnings } = await use(file(text));
    assert.deepEqual([parameters.d_min, parameters.d_max], [0.42, 0.77], text);
    assert.match(String(warnings), warning ?? /^undefined$/, text);
  }
});
