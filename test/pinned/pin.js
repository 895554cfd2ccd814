// Rewrites results.json. Say in the commit why a run has changed.
import { writeFileSync } from "node:fs";
import { PINNED_RUNS, runPinned } from "./runs.js";

const lines = [];
for (const name of Object.keys(PINNED_RUNS))
  lines.push(`  ${JSON.stringify(name)}: ${JSON.stringify(await runPinned(name))}`);
writeFileSync(new URL("results.json", import.meta.url), `{\n${lines.join(",\n")}\n}\n`);
