import { writeSync } from "node:fs";
import type { Progress } from "../run/incumbent.js";
import { claimFile } from "./write.js";

const HEADER = "seconds,cost\n";

/** Writes each improvement at once, so that a killed run leaves its trace. Replaces nothing but an older trace. */
export function openTrace(path: string): (progress: Progress) => void {
  const file = claimFile(path, "trace", HEADER)();
  writeSync(file, HEADER);
  let written = Infinity;
  return ({ cost, seconds }) => {
    if (cost < written) writeSync(file, `${seconds.toFixed(3)},${cost}\n`);
    written = cost;
  };
}
