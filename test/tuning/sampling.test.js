import assert from "node:assert/strict";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { exec, iraceLauncher, mcsp, scratch } from "../helpers.js";

/** The configurations that irace samples after its first race, where the start with this removal bias always wins. */
async function childrenOfGuided(overrides = "") {
  const folder = scratch();
  await mcsp(["tune", `--init=${folder}`, "--algorithm=rvns", "--class=a10-large", "--budget=200"]);
  appendFileSync(
    join(folder, "scenario.txt"),
    `${overrides}
minNbSurvival = 1
testInstancesFile = ""
targetRunner = function(experiment, scenario) with(experiment$configuration, {
  cat(experiment$id.configuration, experiment$id_configuration, d_min, presolve, "\\n", file = "calls.txt", append = TRUE)
  list(cost = (removal_bias != 2.3) + runif(1) / 100)
})
`,
  );
  const { exitCode, all } = await exec(iraceLauncher(), [], { cwd: folder, all: true });
  assert.equal(exitCode, 0, all);
  const firstRace = Number(/nbConfigurations: (\d+)/.exec(all)[1]);
  return [...new Set(readFileSync(join(folder, "calls.txt"), "utf8").trim().split(/ *\n/))]
    .map((call) => call.trim().split(/ +/))
    .filter(([id]) => id > firstRace)
    .map(([, d_min, presolve]) => ({ distance: Math.abs(Math.log(d_min / 0.22)), presolve }));
}

test("irace samples closer to a start than it would by itself, in ranges and in choices", async () => {
  const [close, wide] = await Promise.all([childrenOfGuided(), childrenOfGuided(".starts = 0")]);
  const meanDistance = (children) => children.reduce((sum, one) => sum + one.distance, 0) / children.length;
  const switched = (children) => children.filter((one) => one.presolve === "true").length / children.length;
  assert.ok(meanDistance(close) < 0.6 * meanDistance(wide), `${meanDistance(close)}, ${meanDistance(wide)}`);
  assert.ok(switched(close) < switched(wide), `${switched(close)}, ${switched(wide)}`);
});

test("the paper's protocol leaves irace's sampling as it is", async () => {
  const folder = scratch();
  await mcsp(["tune", `--init=${folder}`, "--paper-protocol", "--algorithm=rvns", "--class=a10-small"]);
  assert.doesNotMatch(readFileSync(join(folder, "scenario.txt"), "utf8"), /initialiseModel/);
});
