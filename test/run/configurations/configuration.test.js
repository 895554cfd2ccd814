import assert from "node:assert/strict";
import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createInstance, generate, solve } from "../../../dist/index.js";
import { EXAMPLE, file, ROOT, report, scratch } from "../../helpers.js";

const use = (config, instance = createInstance("AB", "BA"), more = {}) =>
  solve(instance, { config, iterations: 0, ...more });

const PRINTED = {
  "our flags": "--algorithm=cmsa --n-a=7 --d-rate 0.25 --presolve\n",
  "a class's line": "a10-small: --algorithm=cmsa --n-a=7 --d-rate=0.25 --presolve=true\n",
  "irace's command lines":
    "# Best configurations as commandlines\n12  --algorithm=cmsa --n-a=7 --d-rate=0.25 --presolve=true\n3  --algorithm=rvns\n",
  "a ranked table":
    '# Best configurations, from best to worst:\nalgorithm d_min n_a d_rate presolve\n"cmsa" NA 7 0.25 "true"\n"rvns" 0.1 NA NA "false"\n',
  "irace's folded table":
    "# Best configurations (listed from best to worst):\n   .ID. algorithm d_min n_a\n12   12      cmsa  <NA>   7\n3     3      rvns   0.1  NA\n   d_rate presolve .PARENT.\n12   0.25     true        1\n3      NA    false       NA\n",
  "SMAC 2's line": "-algorithm 'cmsa' -d_rate '0.25' -n_a '7' -presolve 'true'\n",
  "ParamILS's line": "algorithm=cmsa, d_rate=0.25, n_a=7, presolve=true\r\n",
  "flat JSON": '{"algorithm": "cmsa", "n_a": 7, "d-rate": 0.25, "presolve": true, "d_min": null}',
  "SMAC3's object":
    "Configuration(values={\n  'algorithm': np.str_('cmsa'),\n  'd_rate': 0.25,\n  'n_a': 7,\n  'presolve': 'true',\n})\n",
  "parameters that only one algorithm has": "n_a=7, d_rate=0.25, presolve=true",
  "a wrapped command line, before the next rank":
    "# Best configurations as commandlines\n17 --algorithm cmsa --n-a\n7 --d-rate 0.25\n   --presolve\n3 --algorithm rvns --d-min 0.1\n",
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
  "a table with ranks":
    '".ID.","algorithm","n_a","d_rate","presolve",".RANK."\n1,"cmsa",1,0.8,"false",90\n2,"cmsa",7,0.25,"true",11\n',
  "an INI file with a comment": "[cmsa]\nn_a = 7\nd_rate = 0.25 # tuned\npresolve = true\n; n_a = 3\n",
  "a winner inside other JSON":
    '{"best_value": 790.0, "best_params": {"n_a": 7, "d_rate": 0.25, "presolve": true}}',
  "flat JSON with remarks": '{"n_a": 7, "d_rate": 0.25, "presolve": true, "remarks": "from May"}',
  "Optuna's table of one trial":
    "number,value,params_n_a,params_d_rate,params_presolve,state\n4,790.0,7,0.25,true,COMPLETE\n",
  "Optuna's best-trial command":
    "datetime_start: '2025-03-02 10:15:36'\nnumber: 4\nparams:\n  n_a: 7\n  d_rate: 0.25\n  presolve: 'true'\nstate: COMPLETE\nvalue: 790.0\n",
  "Optuna's whole log":
    "Trial 0 finished with value: 88.0 and parameters: {'n_a': 7, 'd_rate': 0.25, 'presolve': True}. Best is trial 0 with value: 88.0.\nTrial 1 finished with value: 90.0 and parameters: {'n_a': 1}. Best is trial 0 with value: 88.0.\n",
  "ParamILS's result file":
    "ParamILS is finished.\n====\nFinal best parameter configuration found: algorithm=cmsa, d_rate=0.25, n_a=7, presolve=true\n====\nActive parameters: n_a=7\n",
  "SMAC 2's sample call":
    "Sample call for the final incumbent:\ncd /x; runner i.txt 0 5.0 2147483647 -1 -algorithm 'cmsa' -d_rate '0.25' -n_a '7' -presolve 'true'\nDone.\n",
  "ParamILS's log, with its validation": ["configuration found", "configuration"]
    .map((name) => `====\nFinal best parameter ${name}: algorithm=cmsa, d_rate=0.25, n_a=7, presolve=true\n`)
    .join("i.txt: 771.0\n"),
  "SMAC 2's log, without a validation":
    "Sample call for this final incumbent:\ncd /x; runner i.txt 0 5.0 2147483647 7 -algorithm 'cmsa' -d_rate '0.25' -n_a '7' -presolve 'true'\nTotal runs: 4\n",
  "irace's log before the lines of time":
    "# Best configurations as commandlines\n4  --n-a 7 --d-rate 0.25 --presolve true\n9  --n-a 1\n0.3user 0.1system\n\nreal\t12m3.120s\n",
  "a dict below its score":
    "Best score: 812.0\nBest parameters: {'n_a': 7, 'd_rate': 0.25, 'presolve': True}",
  "Optuna's trial":
    "FrozenTrial(number=4, state=<TrialState.COMPLETE: 1>, values=[812.0], params={'n_a': 7, 'd_rate': 0.25, 'presolve': True}, user_attrs={}, distributions={'n_a': IntDistribution(high=50)})",
  "irace's best so far":
    "Best-so-far configuration: 30 mean value: 812.4\nDescription of the best-so-far configuration:\n   .ID. n_a d_rate presolve .PARENT.\n30   30   7   0.25     true       19\n",
  "a sheet under a title": "Tuned in May;;\n;;\nN_A;D_RATE;PRESOLVE\n7;0,25;TRUE\n",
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
  const winner = file("--algorithm=greedy --time-limit=5 --clock=work --unrelated=true");
  const flags = ["--time-limit=5", "--clock=work", "--unrelated"];
  const adviceWith = async (given) => (await report(EXAMPLE, `--config=${winner}`, ...given)).warnings;
  assert.equal(await adviceWith(flags), undefined);
  assert.deepEqual(await adviceWith(flags.slice(0, 2)), [
    "a configuration sets only parameters; for its unrelated, pass --unrelated=true",
  ]);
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
    ["--algorithm=rvns --d-min=0.2\n5\n", /broken inside a value/],
    ["--algorithm=rvns --d-min=", /--d-min must be a number/],
    ["  algorithm d_min ... k_max\n1 rvns 0.2 ... 7\n", /unknown parameter/],
    [
      "value,algorithm,d_min\n90,rvns,0.2\n80,rvns,0.3\n",
      /2 configurations, and does not say which is the best/,
    ],
    [
      "Final best parameter configuration: d_min=0.2\nFinal best parameter configuration: d_min=0.3\n",
      /several races/,
    ],
    ["7 --d-min=0.42\n2 --d-min=0.1\n", /2 configurations/],
    ["a10: --algorithm=rvns\na100: --algorithm=cmsa\n", /2 configurations/],
    ['{"default": {"d_min": 0.12}, "tuned": {"d_min": 0.3}}', /2 configurations/],
    [
      "# Testing configurations (in no particular order): 3 28\n d_min d_max\n3 0.4 0.7\n28 0.1 0.3\n",
      /2 configurations/,
    ],
    [
      "| Parameter | Default | Tuned |\n|---|---|---|\n| d_min | 0.12 | 0.31 |\n",
      /has not one value; save just the winner/,
    ],
    ["What changed:\n  d_max : 0.8 -> 0.55\n", /has two values/],
    ["d_min=0.1, d_min=0.2", /"d_min" has two values/],
    ['{"d_min": 0.1, "d_min": 0.2}', /gives a second value/],
    ['{"version": 1, "parameters": {"d_min": 0.1, "d_min": 0.2}}', /"d_min" has two values/],
    ["{'d_min': [0.1, 0.2], 'k_max': [5, 10]}", /"d_min" has a list of values/],
    [
      "Trial 39 finished with value: 812.0 and parameters: {'d_min': 0.4}. Best is trial 22 with value: 771.0.",
      /trial 22 is the best, but lacks its line/,
    ],
    ["params_d_min,state\n0.3,PRUNED\n", /this trial is "PRUNED"/],
    ["I think d_min 0.3 was best, or maybe not", /save just the winner|unknown parameter/],
    ['{"version":1,"Paramters":{}}', /"parameters"/],
    ['{"version": 1,\n  "parameters": {"d_min": 0.2,}}', /not valid JSON .*position/],
    ["algorithm d_min k_max\nrvns 0.1\n", /2 values for 3 names/],
    ["", /sets no parameter/],
    [
      [0.7, 0.5]
        .map(
          (rate) =>
            `Trial 0 finished with value: 8 and parameters: {'d_min': ${rate}}. Best is trial 0 with value: 8.`,
        )
        .join("\n"),
      /several studies/,
    ],
    ['{"version":1,"algorithm":"cmsa","n_a":9,"parameters":{}}', /put "n_a" under "parameters"/],
    ['Parameter,Range,Value\nd_min,"[0.05, 1]",0.25\n', /"d_min \[0.05, 1\] 0.25" has not one value/],
    ["FrozenTrial(number=4, state=<TrialState.PRUNED: 2>, params={'d_min': 0.25})", /save just the winner/],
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
  await assert.rejects(use(join(ROOT, "tuning"), random(10, 2000)), /--algorithm/);
  await assert.rejects(use(scratch()), /holds no tuned class/);
  await assert.rejects(
    use(setOf({ dna: { length: [200, 100] } })),
    /class.json: "features.length" is missing or damaged/,
  );
});

const ELITES = "# 10:00:07 UTC: Elite configurations (listed from best to worst):";

test("a winner is read from a summary, a stopped log and decimal commas", async () => {
  for (const text of [
    "Finished trials: 40\nBest trial:\n  Value: 771.0\n  Params:\n    d_min: 0.42\n    d_max: 0.77\n",
    '"";"algorithm";"d_min";"d_max"\n"12";"rvns";0,42;0,77\n',
    "d_min\td_max\n0,42\t0,77\n",
    "d_min=0,42; d_max=0,77",
    "name,value\nd_min,0.42\nd_max,0.77\n",
    "Best params: {'d_min': 0.42, 'd_max': 0.77}",
    `${ELITES}\n d_min d_max\n5 0.2 0.6\n# Iteration 2\n${ELITES}\n d_min d_max\n17 0.42 0.77\n3 0.1 0.2\n# Iteration 3\n|x| 1| 6|\n`,
  ]) {
    const { parameters, warnings } = await use(file(text));
    assert.deepEqual([parameters.d_min, parameters.d_max, warnings], [0.42, 0.77, undefined], text);
  }
});

test("a campaign's elites are ranked, though their file does not say so", async () => {
  const { parameters } = await use(file("algorithm d_min\nrvns 0.3\nrvns 0.1\n", "elites.txt"));
  assert.equal(parameters.d_min, 0.3);
});
