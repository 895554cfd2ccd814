// Rewrites every committed file that follows from the parameter table, the splits or the recorded results.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { derivedFiles } from "./derived.js";
import { shippedConfigurations } from "./tables/recorded.js";

function writeAll(files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

// First, since the scenarios read their starts from these files.
writeAll(shippedConfigurations());
writeAll(await derivedFiles());
