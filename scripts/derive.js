// Rewrites every committed file that follows from the parameter table, the splits or the recorded results.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { derivedFiles } from "./derived.js";

for (const [path, text] of Object.entries(await derivedFiles())) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
