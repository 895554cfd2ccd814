// Checks that a shipped configuration is what the scenario in its folder gives. Its arguments are ALGORITHM-CLASS and a number of runs.
// Plain irace 3.5 runs that scenario, and each call is answered from the recorded race. Then so many calls are made in earnest.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { execa } from "execa";
import pLimit from "p-limit";
import { readConfiguration } from "../dist/run/configurations/file.js";
import { shuffle } from "../dist/support/random.js";
import { toFlags } from "../dist/support/values.js";
import { findIrace } from "../dist/tuning/campaign/irace.js";
import { FOLDER, read } from "../scripts/tables/recorded.js";

// A call that the race does not have gets no answer, and irace stops. The recorded calls leave t_max at its default.
const RECORDED_RUNNER = `#!/bin/sh
awk -v call="$(echo "$*" | sed 's/ --t-max=15 / /')" '{ score = $1; sub(/^[^ ]+ /, "") } $0 == call { print score; exit }' "$RACE"
`;

const [name, count = "10"] = process.argv.slice(2);
const [, algorithm, className] = /^(\w+)-(.+)/.exec(name);
const race = `campaigns/${name}/race.txt`;

function report(what, found, published) {
  const isSame = found === published;
  console.log(`${what}: ${isSame ? `the same, ${found}` : `${found}, but ${published} is published`}`);
  if (!isSame) process.exitCode = 1;
}

async function findWinner() {
  const cwd = mkdtempSync(join(tmpdir(), "mcsp-scenario-"));
  try {
    cpSync(join("tuning", className, algorithm), cwd, { recursive: true });
    writeFileSync(join(cwd, "recorded-runner"), RECORDED_RUNNER, { mode: 0o755 });
    const log = join(cwd, "irace.log");
    await execa((await findIrace()).launcher, ["--target-runner=./recorded-runner", "--test-num-elites=0"], {
      cwd,
      env: { RACE: resolve(FOLDER, race) },
      stdout: { file: log },
    });
    return await readConfiguration(log);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const result = JSON.parse(read(`campaigns/${name}/configuration.json`));
const flagsOf = ({ parameters }) =>
  toFlags({ t_max: 15, ...parameters })
    .sort()
    .join(" ");
report("irace's winner", flagsOf(await findWinner()), flagsOf(result.raceWinner ?? result));

const lines = shuffle(read(race).trim().split("\n"), Math.random).slice(0, Number(count));
await pLimit(2).map(lines, async (line) => {
  const [score, ...call] = line.split(" ");
  const { stdout } = await execa("./target-runner", call);
  report(`configuration ${call[0]} on ${call[3]}`, Number(stdout), Number(score));
});
