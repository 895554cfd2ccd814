import { existsSync, openSync, readFileSync, statSync, writeSync } from "node:fs";
import { explainFileError } from "../input/text.js";
import { InputError } from "../model/errors.js";
import type { Progress } from "../run/incumbent.js";

const HEADER = "seconds,cost\n";

/** Writes each improvement at once, so that a killed run leaves its trace. Replaces nothing but an older trace. */
export function openTrace(path: string): (progress: Progress) => void {
  let file: number;
  try {
    const hasContent = existsSync(path) && statSync(path).isFile() && statSync(path).size > 0;
    if (hasContent && !readFileSync(path, "latin1").startsWith(HEADER)) {
      throw new Error("this file exists and is not a trace; give --trace another name");
    }
    file = openSync(path, "w");
    writeSync(file, HEADER);
  } catch (error) {
    throw new InputError(`${path}: ${explainFileError(error)}`);
  }
  let written = Infinity;
  return ({ cost, seconds }) => {
    if (cost < written) writeSync(file, `${seconds.toFixed(3)},${cost}\n`);
    written = cost;
  };
}
