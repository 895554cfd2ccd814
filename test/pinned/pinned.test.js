import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PINNED_RUNS, runPinned } from "./runs.js";

const results = JSON.parse(readFileSync(new URL("results.json", import.meta.url), "utf8"));

for (const name of Object.keys(PINNED_RUNS)) {
  test(`pinned: ${name}`, async () => {
    assert.deepEqual(await runPinned(name), results[name], 'if the change is meant, run "npm run pin"');
  });
}
