// The lanes, with mocks for Slurm, MPI and a slow file system. The files *.cluster.js use the real ones.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { writeFiles } from "../../../dist/support/files/write.js";
import { exec, ROOT, scratch, until } from "../../helpers.js";

/** Runs the commands at once in two lanes. `mocks` are shell scripts by name, which keep their notes in $NOTES. */
function inTwoLanes(backend, commands, mocks = {}, variables = {}) {
  const [cwd, NOTES] = [scratch(), scratch()];
  // Slurm's polls come a hundred times as fast.
  const sleep = `PATH=\${PATH#*:}; [ "$1" != 20 ] || set 0.2; exec sleep "$1"`;
  const scripts = Object.entries({ scancel: 'echo "$*" >>"$NOTES/cancelled"', sleep, ...mocks });
  writeFiles(
    NOTES,
    Object.fromEntries(
      scripts.map(([name, text]) => [name, `#!/bin/sh\n[ "$1" != --help ] || exit 0\n${text}\n`]),
    ),
  );
  const program = `const { withLanes } = await import("${ROOT}dist/experiments/lanes/lanes.js");
    const lanes = await withLanes({ backend: "${backend}", count: 2 }, (made) => made);
    const runs = ${JSON.stringify(commands)}.map((command) => lanes.run(command));
    console.log(JSON.stringify((await Promise.all(runs)).map((run) => [run.exitCode, run.stdout, run.stderr])));
    process.exit();`;
  const env = { PATH: `${NOTES}:${process.env.PATH}`, NOTES, ...variables };
  const running = exec(process.execPath, ["--input-type=module", "-e", program], { cwd, env });
  const notes = (name) => (existsSync(join(NOTES, name)) ? readFileSync(join(NOTES, name), "utf8") : "");
  return { running, cwd, notes, endings: async () => JSON.parse((await running).stdout) };
}

const AWKWARD = ["sh", "-c", 'echo "$1"; printf oops >&2; exit 2', "sh", "it's $(x) y"];
const AS_IT_ENDS = [2, "it's $(x) y", "oops"];

/** Leaves the job's command in $NOTES/job.ID. */
const queueingSbatch = (cluster = "") => `shift 4; printf '%s\\0' "$@" >"$NOTES/job.$$"; echo "$$${cluster}"`;
const RUN_QUEUED = 'for job in "$NOTES"/job.*; do xargs -0 env <"$job"; rm "$job"; done';
/** Counts its calls, and runs the queued jobs at the given one. */
const squeueThatRunsAt = (call, answer) => `echo "$* $SQUEUE_STATES" >>"$NOTES/asked"
  [ $(wc -l <"$NOTES/asked") != ${call} ] || ${RUN_QUEUED}
  ${answer}`;

test("no more runs are under way than there are lanes, and a failed one frees its lane", async () => {
  const count = ["sh", "-c", "touch busy.$$; sleep 0.3; ls | grep -c busy; rm busy.$$; exit 3"];
  const endings = await inTwoLanes("local", Array(6).fill(count)).endings();
  assert.deepEqual(
    endings.map(([exitCode]) => exitCode),
    Array(6).fill(3),
  );
  assert.equal(Math.max(...endings.map(([, busy]) => Number(busy))), 2);
});

test("a Slurm job gets its words unchanged, and outlasts a failing squeue", async () => {
  const squeue = squeueThatRunsAt(9, 'echo "Socket timed out" >&2; exit 1');
  const { endings } = inTwoLanes("slurm", [AWKWARD], { sbatch: queueingSbatch(), squeue });
  assert.deepEqual(await endings(), [AS_IT_ENDS]);
});

test("a result that shows 80 s after its job has left the queue still counts", async () => {
  const mocks = { sbatch: queueingSbatch(), squeue: squeueThatRunsAt(5, "") };
  assert.deepEqual(await inTwoLanes("slurm", [AWKWARD], mocks).endings(), [AS_IT_ENDS]);
});

test("a result needs no new file and no poll, so a file system that hides new files does not delay it", async () => {
  const sbatch = `shift 4; ls -AR >"$NOTES/before"; "$@"
    find . -type f | while read -r name; do grep -qxF "\${name##*/}" "$NOTES/before" || rm "$name"; done; echo 7`;
  const { endings, cwd } = inTwoLanes("slurm", [AWKWARD], { sbatch, squeue: "echo 7" });
  assert.deepEqual([await endings(), readdirSync(cwd)], [[AS_IT_ENDS], []]);
});

test("a job that is lost three times is reported with Slurm's last words, and its log is removed", async () => {
  const sbatch = `echo "CANCELLED DUE TO TIME LIMIT" >>"\${4#--output=}"; echo 7`;
  const { endings, cwd } = inTwoLanes("slurm", [["true"]], { sbatch, squeue: "echo 77" });
  assert.deepEqual(await endings(), [
    [76, "", "mcsp: Slurm job 7 died without a result. CANCELLED DUE TO TIME LIMIT"],
  ]);
  await until(() => readdirSync(cwd).length === 0, "the log to go");
});

test("one poll follows the jobs of all lanes, on their own cluster and whatever the user's filters", async () => {
  const answer =
    'case $* in *--clusters=other*) echo "CLUSTER: other"; ls "$NOTES" | sed -n "s/^job.//p";; esac';
  const mocks = { sbatch: queueingSbatch(";other"), squeue: squeueThatRunsAt(15, answer) };
  const { endings, notes } = inTwoLanes("slurm", [AWKWARD, AWKWARD], mocks, { SQUEUE_STATES: "PD" });
  assert.deepEqual(await endings(), [AS_IT_ENDS, AS_IT_ENDS]);
  const polls = new Set(notes("asked").split("\n").slice(0, -1));
  assert.match(
    [...polls].join("\n"),
    /^--user=\S+ --all --noheader --format=%i --name=mcsp-\S+ --clusters=other $/,
  );
});

test("a kill cancels the jobs, on their own cluster too", async () => {
  const mocks = { sbatch: queueingSbatch(";other"), squeue: squeueThatRunsAt(0, "exit 1") };
  const { running, notes } = inTwoLanes("slurm", [["true"]], mocks);
  await until(() => notes("asked"), "a poll");
  running.kill("SIGKILL");
  await until(() => /^--name=mcsp-\S+ --clusters=other$/m.test(notes("cancelled")), "scancel");
});

test("under MPI, a command and its result pass through the master, and not through the shared folder", async () => {
  const Rscript = `[ "$2" != Rmpi ] || exec printf "mcsp: %s\\n" 1 here there
    cd "$2"; until [ -f job.* ]; do sleep 0.1; done
    xargs -0 sh -c 'exec "$0" "$NOTES/output" "$@"' <"$(echo job.*)"
    cp "$NOTES/output" part; mv part "$(echo job.* | sed s/job/result/)"; sleep 100`;
  const { endings } = inTwoLanes("mpi", [["sh", "-c", "ls -A; echo seen; exit 2"]], { Rscript });
  assert.deepEqual(await endings(), [[2, "seen", ""]]);
});

test("a submission that may succeed later is tried again, and so is a job that was pre-empted", async () => {
  const sbatch = `echo >>"$NOTES/tries"; shift 4
    case $(wc -l <"$NOTES/tries") in
      1) echo "sbatch: error: Socket timed out on send/recv operation" >&2; exit 1;;
      2) echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2; exit 1;;
      3) "$1" "$2" "$3" sh -c 'exit 143';;
      *) "$@";;
    esac; echo 7`;
  const { running, endings, notes } = inTwoLanes("slurm", [AWKWARD], { sbatch, squeue: "echo 7" });
  assert.deepEqual([await endings(), notes("tries").length], [[AS_IT_ENDS], 4]);
  assert.match((await running).stderr, /Socket timed out.*trying again.*ended job 7 before its time/s);
});

test("Slurm is asked again only if its refusal can pass", async () => {
  for (const [refusal, tries] of [
    ["No partition specified or system default partition", 1],
    ["Time limit specification required, but not provided", 1],
    ["Job size specification needs to be provided", 1],
    ["More processors requested than permitted", 1],
    ["Required partition not available (inactive or drain)", 2],
  ]) {
    const sbatch = `echo >>"$NOTES/tries"; shift 4
      [ $(wc -l <"$NOTES/tries") != 1 ] || { echo "sbatch: error: Batch job submission failed: ${refusal}" >&2; exit 1; }
      "$@"; echo 7`;
    const { endings, notes } = inTwoLanes("slurm", [["true"]], { sbatch, squeue: "echo 7" });
    assert.deepEqual([(await endings())[0][0], notes("tries").length], [2 - tries, tries], refusal);
  }
});

test("a job that takes long is looked at ever less often", async () => {
  const sleep = `PATH=\${PATH#*:}; [ "$1" = 20 ] && exec sleep 1; echo "$1" >>"$NOTES/pauses"
    [ $(wc -l <"$NOTES/pauses") != 60 ] || ${RUN_QUEUED}`;
  const { endings, notes } = inTwoLanes("slurm", [AWKWARD], {
    sbatch: queueingSbatch(),
    squeue: "exit 1",
    sleep,
  });
  assert.deepEqual([await endings(), notes("pauses").split("\n")[59]], [[AS_IT_ENDS], "10"]);
});
