import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertRefused, EXAMPLE, file, mcsp, NEEDS_PROC, rowsOf, scratch, until } from "../../helpers.js";
import { processesIn, recordedRuns, SOLVER, solverCampaign } from "../../tuning/campaign/helpers.js";

const RIGHT = 'echo "0 3 2"; echo "2 0 3"; echo "5 5 1"';

test(
  "a solver's partition is verified, and each way to fail is a row with its cause",
  NEEDS_PROC,
  async () => {
    const cwd = scratch();
    const scripts = {
      right: [RIGHT, 3],
      wrong: ['echo "0 0 6"', /^failed: /],
      boasting: ["echo 1", /^failed: /],
      crashing: [`${RIGHT}; echo "out of luck" >&2; exit 9`, /crashed with exit code 9: out of luck/],
      hanging: ["sleep 100", /hung/],
      spinning: ["setsid sh -c 'while :; do :; done' & wait", /ran out of time/],
      flooding: ["yes", /far more than a partition/],
    };
    const solvers = Object.entries(scripts).map(
      ([name, [text]]) => `--solver=sh ${file(text, `${name}.sh`, cwd)}`,
    );
    const { exitCode, stdout, stderr } = await mcsp(
      ["bench", EXAMPLE, ...solvers, "--algorithm=greedy", "--time-limit=0.1", "--parallel=2", "--out=-"],
      { cwd },
    );
    assert.equal(exitCode, 0, stderr);
    const rows = Object.fromEntries(rowsOf(stdout).map((row) => [row.contender, row]));
    for (const [name, [, expected]] of Object.entries(scripts)) {
      assert.equal(rows[name].cost, expected === 3 ? 3 : null, name);
      if (expected !== 3) assert.match(rows[name].note, expected);
    }
    assert.ok(rows.spinning.seconds > 0.6, "the time of its children counts");
    assert.match(rows.greedy.flags, /--clock=cpu/);
    await until(() => processesIn(cwd).length === 0, "the solvers' children to end");
  },
);

test(
  "a solver gets two lines, the seed, the limit and its flags as arguments, which no shell reads",
  NEEDS_PROC,
  async () => {
    const cwd = scratch();
    file(`cat "$1" >seen; shift; printf '%s\\n' "$@" >>seen; ${RIGHT}`, "my $(solver).sh", cwd);
    file(">one\nAGA\nCTG\n>two\nACTAGG\n", "$(touch hacked).fa", cwd);
    file("--name ';touch hacked'\n", "winner.txt", cwd);
    const words = [
      "$(touch hacked).fa",
      "--solver=mine=sh 'my $(solver).sh'",
      "--config=winner.txt",
      "--seed=7",
      "--time-limit=2",
    ];
    assert.match((await mcsp(["bench", ...words], { cwd })).stdout, /mine winner.txt +\| 1 +\| 3.0/);
    assert.equal(readFileSync(join(cwd, "seen"), "utf8"), "AGACTG\nACTAGG\n7\n2\n--name\n;touch hacked\n");
    assert.ok(!existsSync(join(cwd, "hacked")));
    file(RIGHT, "my $(solver).sh", cwd);
    assert.match(
      (await mcsp(["bench", ...words, "--runs=2"], { cwd })).stderr,
      /before a file of the solver was changed; give --out/,
    );
  },
);

test("what cannot be fair to a solver, or cannot run, is refused", async () => {
  await assertRefused(["bench", EXAMPLE, "--solver=true", "--clock=work"], /timed in CPU seconds/);
  await assertRefused(["bench", EXAMPLE, "--solver=./absent"], /there is no program/);
  await assertRefused(["tune", "--solver=true", "--class=a10-small"], /needs its parameters/);
});

test(
  "a solver's campaign survives a kill, and a value that makes it fail never wins",
  NEEDS_PROC,
  async () => {
    const out = scratch();
    const running = mcsp(solverCampaign(out));
    await until(() => recordedRuns(out).length >= 8, "runs");
    running.kill("SIGKILL");
    await until(() => processesIn(out).length === 0, "its processes to end");
    const { stdout, stderr } = await mcsp(["tune", `--out=${out}`, "--parallel=2"]);
    assert.equal(stdout, "--way whole\n", stderr);
    assert.match(stderr, /\| defaults .*\| better .*In the race, \d+ runs failed/s);
    assert.match(readFileSync(join(out, "report.html"), "utf8"), /--way/);
    const bench = await mcsp(["bench", file("ABC\nABC\n"), SOLVER, `--config=${out}`, "--out=-"]);
    assert.equal(rowsOf(bench.stdout)[0].cost, 1);
  },
);

test("a solver gets a genome with its marks, and names without spaces", NEEDS_PROC, async () => {
  const cwd = scratch();
  const instances = [file(">a\n1 -2 | 3 )\n>b\n3 1 -2 |\n"), file("tRNA Leu\tx%\nx%\ttRNA Leu\n")];
  const solver = `--solver=sh ${file('cat "$1" >>seen; exit 1', "look.sh")}`;
  await mcsp(["bench", ...instances, solver], { cwd });
  assert.equal(
    readFileSync(join(cwd, "seen"), "utf8"),
    "1 -2 | 3 )\n3 1 -2 |\ntRNA%20Leu x%25\nx%25 tRNA%20Leu\n",
  );
});
