import assert from "node:assert/strict";
import { test } from "node:test";
import { EXAMPLE, file, ROOT, scratch } from "../helpers.js";

async function call(name, ...words) {
  const { command } = await import(`../../dist/cli/${name}.js`);
  return command.run(words);
}

test("each command says what its call lacks, or has too much of", async () => {
  process.chdir(scratch());
  const runs = `${ROOT}test/released/06a482a/runs.csv`;
  for (const [words, cause] of [
    [["bench"], /no instances/],
    [["bench", runs], /only files of runs/],
    ...["--length=2000", "--alphabet=10", "--per-cell=1"].map((flag) => [
      ["bench", EXAMPLE, flag],
      /need --test-split/,
    ]),
    [["bench", EXAMPLE, "--solver=sh", "--solver=sh -e"], /two contenders are called "sh"/],
    [
      ["bench", EXAMPLE, "--solver=a=sh", "--solver=b=sh", `--config=${file("-x 1\n")}`],
      /which of the solvers/,
    ],
    [
      ["bench", EXAMPLE, "--solver=sh", `--config=${file("-x 1\n-x 2\n")}`],
      /2 configurations, and does not say which/,
    ],
    [["bench", EXAMPLE, "--backend=mpi", "--parallel=1"], /--parallel must be a whole number from 2/],
    [["compare"], /no runs/],
    [["export"], /no instance/],
    [["export", EXAMPLE, "--records=1"], /--records needs two/],
    [["export", EXAMPLE, "--records=1,"], /--records needs two/],
    [["export", EXAMPLE, "--records=1,2"], /has no records/],
    [["export", EXAMPLE, EXAMPLE, "--records=1,2"], /have no records/],
    [["export", EXAMPLE, EXAMPLE, EXAMPLE], /one instance file or two, not 3/],
    [["export", EXAMPLE, "--chromosomes"], /give two files/],
    [["export", EXAMPLE, EXAMPLE, "--chromosomes", "--records=1,2"], /and no --records/],
    [["features"], /no instance/],
    [["generate", "--length=5"], /give --length and --alphabet/],
    [["generate", "--alphabet=5"], /give --length and --alphabet/],
    [["solve", EXAMPLE, "--json", "--output=paf"], /not both/],
    [["solve", EXAMPLE, "--plot=a.png"], /ends in .svg/],
    [["space", "rvns"], /unexpected argument "rvns"/],
    [["tune", "--records=1,2"], /cannot be tuned over/],
    [["tune", "--chromosomes"], /UniMoG/],
    [["tune", "--encoding=a;b"], /must be a name/],
    [["verify", EXAMPLE], /then a report/],
  ])
    await assert.rejects(call(...words), { name: "InputError", message: cause }, words.join(" "));
});

test("a dry run prices an ablation, and no run that lacks a time limit", async () => {
  process.chdir(scratch());
  assert.match(await call("bench", EXAMPLE, "--iterations=5", "--dry-run"), /Give --time-limit/);
  // Max-sum has six parameters, so the ablation has 1 + 6 + 5 + ... + 1 configurations, on five instances.
  const tune = ["--algorithm=maxsum", "--alphabet=4", "--length=50", "--dry-run", "--ablation"];
  assert.match(await call("tune", ...tune), /up to 110 in the ablation/);
});
