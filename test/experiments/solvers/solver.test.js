import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertRefused,
  EXAMPLE,
  exec,
  file,
  MCSP,
  mcsp,
  NEEDS_PROC,
  rowsOf,
  scratch,
  until,
} from "../../helpers.js";
import {
  commandOf,
  instanceFolder,
  processesIn,
  recordedRuns,
  SOLVER,
  solverCampaign,
} from "../../tuning/campaign/helpers.js";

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
      flooding: ["cat /dev/zero", /far more than a partition|ran out of time|hung/],
      logging: [`echo "best 6 time 0.01"; echo "4 0.02"; ${RIGHT}; echo done`, 3],
      spoiling: [`${RIGHT}; echo; echo "0 0 6"`, /partition is not valid/],
      lingering: [`${RIGHT}; sleep 100`, 3],
      endless: [`${RIGHT}; trap "" TERM; while :; do :; done`, 3],
      detaching: [`${RIGHT}; (env -i setsid sleep 100 &) 2>&-`, 3],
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
    // Without our mark in its environment, a process that has left the session cannot be told from a stranger.
    for (const pid of processesIn(cwd))
      if (commandOf(pid) === "sleep\x00100\x00" && !readFileSync(`/proc/${pid}/environ`).length)
        process.kill(Number(pid));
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
    for (const more of [[], ["--seed=8"]])
      assert.match(
        (await mcsp(["bench", ...words, ...more], { cwd })).stderr,
        /cannot know whether the solver has changed.*--same-search/,
      );
    assert.match(
      (await mcsp(["bench", ...words, "--runs=2", "--same-search"], { cwd })).stdout,
      /mine winner.txt +\| 2 /,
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
    const { stdout, stderr } = await mcsp(["tune", `--out=${out}`, "--parallel=2", "--same-search"]);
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

/** The row of one run of a solver with this code, on the example. */
async function rowOf(
  code,
  { program = "sh", args = "", limit = 5, instance = EXAMPLE, cwd = scratch() } = {},
) {
  const solver = `--solver=${program} ${file(code, "solver")} ${args}`;
  const { stdout, stderr } = await mcsp(["bench", instance, solver, `--time-limit=${limit}`, "--out=-"], {
    cwd,
  });
  return rowsOf(stdout)[0] ?? assert.fail(stderr);
}

const python = (code, options) =>
  rowOf(`import os, signal, sys, time\ndef burn(s):\n  while time.process_time() < s: pass\n${code}`, {
    program: "python3",
    ...options,
  });
const PRINT = 'print("0 3 2\\n2 0 3", flush=True)';

test("placeholders may stand anywhere in the command, and then nothing is appended", NEEDS_PROC, async () => {
  const cwd = scratch();
  await rowOf(`cat "$2" >seen; shift 2; echo "$@" >>seen; ${RIGHT}`, {
    args: "-i {instance} --seed={seed} -t {seconds}s",
    cwd,
  });
  assert.equal(readFileSync(join(cwd, "seen"), "utf8"), "AGACTG\nACTAGG\n--seed=1 -t 5s\n");
});

test(
  "each partition is stamped with its CPU time, and only those within the limit count",
  NEEDS_PROC,
  async () => {
    const late = `signal.signal(signal.SIGTERM, signal.SIG_IGN)
print("[]", flush=True); time.sleep(0.2); burn(0.4); print("[(0, 3, 2)]", flush=True); burn(1.7); ${PRINT}`;
    const { cost, trace, seconds_to_best, note } = await python(late, { limit: 1.5 });
    assert.deepEqual([cost, trace.replace(/[\d.]+:/g, ""), note], [5, "6 5", ""]);
    assert.ok(seconds_to_best >= 0.38 && seconds_to_best <= 1.5, trace);
  },
);

test(
  "a solver that prints only at its end keeps the grace, and its row says by how much it overran",
  NEEDS_PROC,
  async () => {
    const slow = await python(`burn(0.5); ${PRINT}`, { limit: 0.3 });
    assert.equal(slow.cost, 3);
    assert.match(slow.note, /overran it by 0\.\d\d s/);
    assert.match((await python(`burn(9); ${PRINT}`, { limit: 0.3 })).note, /ran out of time/);
    const onSignal = `def stop(*_): ${PRINT}; sys.exit()\nsignal.signal(signal.SIGTERM, stop)\nburn(99)`;
    for (const args of ["{instance}", ""])
      assert.equal((await python(onSignal, { limit: 0.5, args })).cost, 3, args);
  },
);

test(
  "our watcher is not the solver's child, and children count even if it ignores their end",
  NEEDS_PROC,
  async () => {
    const waiting = `if os.fork() == 0: os._exit(0)\ntry:\n  while True: os.wait()\nexcept ChildProcessError: ${PRINT}`;
    assert.equal((await python(waiting)).cost, 3);
    const forking = `signal.signal(signal.SIGCHLD, signal.SIG_IGN)
for _ in range(300):
  if os.fork() == 0: burn(0.01); os._exit(0)
  try: os.wait()
  except ChildProcessError: pass
${PRINT}`;
    assert.match((await python(forking, { limit: 0.3 })).note, /ran out of time/);
  },
);

const inNamespace = (script, ...words) =>
  exec("unshare", ["--map-root-user", "--pid", "--fork", "--mount-proc", "sh", "-c", script, ...words]);
const NEEDS_IDS = {
  skip:
    (await inNamespace("echo 9 >/proc/sys/kernel/ns_last_pid")).failed &&
    "it needs a namespace of process ids",
};

test(
  "a process that gets the id of a child which has ended is neither charged nor killed",
  NEEDS_IDS,
  async () => {
    const cwd = scratch();
    const solver = file(
      `sleep 0.3 & wait; echo $! >"${cwd}/id"; until [ -s "${cwd}/go" ]; do :; done; ${RIGHT}`,
    );
    const { stdout } = await inNamespace(
      `cd "$0"; node "$1" bench "$2" --solver="sh $3" --time-limit=60 >&2 & bench=$!
    until [ -s id ]; do sleep 0.05; done; read -r id <id
    echo $((id - 1)) >/proc/sys/kernel/ns_last_pid; sleep 100 & stranger=$!
    sleep 0.3; echo >go; wait $bench; [ $stranger = $id ] && cut -d " " -f 3 /proc/$stranger/stat`,
      ...[cwd, MCSP, EXAMPLE, solver],
    );
    assert.equal(stdout, "S\n");
  },
);

test(
  "--config gives a solver just its flags, however its winner is printed, and defaults gives it none",
  NEEDS_PROC,
  async () => {
    const cwd = scratch();
    const heading = "# Best configurations as commandlines (first number is the configuration ID)\n";
    file('least "--least " i (1, 9)\nalpha "--alpha=" r (0, 1)\n', "space.txt", cwd);
    const winners = [
      `${heading}40   --least 3 --alpha=0.5\n11  --least 5 --alpha=0.1\n\nreal 1m2s\n`,
      "40 --least 3 --alpha=0.5 # tuned in March\n",
      "alpha least\n0.5 3\n",
      "{'least': 3, 'alpha': 0.5}",
    ].map((text, i) => file(text, `${i}.txt`, cwd));
    const words = [
      "bench",
      EXAMPLE,
      `--solver=sh ${file(`shift 3; echo "[$*]" >>seen; ${RIGHT}`)}`,
      "--out=-",
    ];
    await mcsp([...words, `--config=${winners},defaults`, "--parameter-file=space.txt"], { cwd });
    assert.equal(readFileSync(join(cwd, "seen"), "utf8"), `${"[--least 3 --alpha=0.5]\n".repeat(4)}[]\n`);
    await assertRefused([...words, `--config=${winners[2]}`], /--parameter-file.*configuration.json/);
  },
);

function tuneSolver(code, space, cwd, ...more) {
  const words = [
    `--solver=sh ${file(code, "mine.sh", cwd)}`,
    `--parameter-file=${file(space, "space.txt", cwd)}`,
  ];
  return mcsp(
    [
      "tune",
      ...words,
      `--instances=${instanceFolder(17)}`,
      "--budget=40",
      "--time-limit=0.3",
      "--parallel=2",
      "--out=out",
      ...more,
    ],
    // With this variable, R 4.2 fails where later versions do.
    { cwd, env: { _R_CHECK_LENGTH_1_LOGIC2_: "true" } },
  );
}

test(
  "a switch with a space and an empty value reach a solver alike in the race, the held-out runs and the result",
  NEEDS_PROC,
  async () => {
    const cwd = scratch();
    const code = `shift 3; printf '%s\\n' "$(printf '<%s>' "$@")" >>seen; case "$*" in *--opt=\\ *) echo "[]";; *) exit 1;; esac`;
    const space = 'opt "--opt=" c ("", "x")\nants "--version1 --ants " i (1, 50)\n';
    const { stdout, stderr } = await tuneSolver(
      code,
      space,
      cwd,
      `--config=${file("--version1 --ants=7 --opt=\n")}`,
      "--objective=anytime",
    );
    assert.match(stdout, /^--opt= --version1 --ants \d+\n$/, stderr);
    const calls = readFileSync(join(cwd, "seen"), "utf8").trim().split("\n");
    assert.deepEqual(
      calls.filter((call) => !/^(<--opt=x?><--version1><--ants><\d+>|<>)$/.test(call)),
      [],
    );
    assert.match(
      readFileSync(join(cwd, "out/runs", recordedRuns(join(cwd, "out")).sort()[0]), "utf8"),
      /--opt= --version1 --ants 7\n/,
    );
    assert.match(stderr, /\| defaults .*none: one never ran.*\| your start /s);
  },
);

test(
  "a campaign with one parameter takes a larger budget, and gives up only if its solver never runs",
  NEEDS_PROC,
  async () => {
    const cwd = scratch();
    const tune = (code, ...more) => tuneSolver(code, 'k "--k " i (1, 50)\n', cwd, ...more);
    assert.match((await tune("exit 3")).stderr, /has failed in all its \d+ runs.*exit code 3/);
    const mended = '[ "0$5" -gt 25 ] && exit 1; echo "[]"';
    assert.match((await tune(mended)).stdout, /^--k \d+\n$/);
    const raised = await tune(mended, "--budget=60", "--same-search");
    assert.match(raised.stdout, /^--k \d+\n$/, raised.stderr);
  },
);
