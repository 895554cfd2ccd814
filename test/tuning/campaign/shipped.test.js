import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PARAMETER_NAMES } from "../../../dist/algorithms/parameters/table.js";
import { readPlan } from "../../../dist/tuning/campaign/plan-file.js";
import { scenarioFiles } from "../../../dist/tuning/campaign/scenario.js";
import { FOLDER, readCampaigns } from "../../../scripts/tables/recorded.js";
import { ROOT } from "../../helpers.js";

const LAYOUT = { runner: "../../../target-runner", heldOutList: "held-out.txt", iraceTests: true };
const withoutComments = (text) => text.replace(/^#.*\n/gm, "");

test("each shipped configuration was tuned with the files that are in its scenario's folder", async () => {
  process.chdir(ROOT);
  const campaigns = readCampaigns();
  assert.equal(campaigns.length, 8);
  for (const { algorithm, provenance } of campaigns) {
    const plan = await readPlan(join(FOLDER, "campaigns", `${algorithm}-${provenance.class}`));
    // A race that did not search t_max left it at its default, which the scenario states.
    const fixedTime = { name: "t_max", type: "choice", values: ["15"], default: "15" };
    const place = plan.space.findIndex(
      ({ name }) => name in plan.fixed && PARAMETER_NAMES.indexOf(name) > PARAMETER_NAMES.indexOf("t_max"),
    );
    const space = plan.fixed.lp_solver ? plan.space.toSpliced(place, 0, fixedTime) : plan.space;
    for (const [name, text] of Object.entries(scenarioFiles({ ...plan, space }, LAYOUT))) {
      const path = join("tuning", provenance.class, algorithm, name);
      assert.equal(withoutComments(readFileSync(path, "utf8")), withoutComments(text), path);
    }
  }
});
