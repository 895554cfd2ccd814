// A solver of the user's own.

import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { split } from "shlex";
import * as v from "valibot";
import { CONFIGURATION } from "../../run/configurations/file.js";
import { sha256 } from "../../support/checksum.js";
import { InputError, naming, quote } from "../../support/errors.js";
import { checkJson, parseJson } from "../../support/files/json.js";
import { isFile, isFolder } from "../../support/files/paths.js";
import { readText } from "../../support/files/text.js";

export interface Solver {
  readonly name: string;
  /** The program and its first arguments. No shell sees them. */
  readonly command: readonly string[];
  /** Where it runs. */
  readonly cwd: string;
}

/** From `--solver=COMMAND` or `--solver=NAME=COMMAND`. Without a name it has that of its script. */
export function toSolver(text: string): Solver {
  const [, name, written] = /^(?:([\w.-]+)=)?(.*)$/s.exec(text) as string[];
  const command = isFile(written) ? [resolve(written)] : splitCommand(written);
  const places = command[0]?.includes("/") ? ["."] : (process.env.PATH ?? "").split(delimiter);
  const programs = places.map((place) => resolve(place, command[0] ?? ""));
  if (!programs.some((path) => isFile(path) && statSync(path).mode & 0o111))
    throw new InputError(
      `--solver: there is no program ${quote(command[0] ?? "")}; give one that can be run, as in "python3 solver.py" or ./solver`,
    );
  if (!existsSync("/proc/self/stat"))
    throw new InputError("--solver needs Linux, whose /proc tells a solver's CPU time");
  const script = command.findLast(isFile) ?? command[0];
  return { name: name ?? basename(script).replace(/(?<=.)\.\w+$/, ""), command, cwd: process.cwd() };
}

function splitCommand(text: string): string[] {
  try {
    return split(text);
  } catch {
    throw new InputError(`${quote(text)} has a quote that is not closed; close it`);
  }
}

/** Its behaviour cannot be probed, so any change to a file that its command names makes another build. */
export function buildOfSolver({ command, cwd }: Solver): string {
  const contents = command.map((word) =>
    isFile(resolve(cwd, word)) ? sha256(readFileSync(resolve(cwd, word))) : word,
  );
  const checksum = sha256(contents.join("\n")).slice(0, 8);
  return `solver+${checksum}.${checksum}`;
}

const SOLVER_RESULT = {
  ...CONFIGURATION,
  schema: v.object({ solver: v.string(), flags: v.array(v.string()) }),
};

/** From a campaign's folder, its configuration.json, or a file with the line of flags that it printed. */
export function readSolverWinner(config: string): Promise<{ name?: string; words: string[] }> {
  const path = isFolder(config) ? join(config, "configuration.json") : config;
  return naming([path], async () => {
    const text = await readText(path);
    if (/^\s*\{/.test(text)) {
      const { solver, flags } = checkJson(parseJson(text, SOLVER_RESULT.kind), SOLVER_RESULT);
      return { name: solver, words: flags };
    }
    const [line = "", other] = text.split(/[\r\n]+/).filter((one) => /^\s*[^#\s]/.test(one));
    if (other !== undefined)
      throw new InputError("this has several lines; keep the one with the solver's flags");
    return { words: splitCommand(line) };
  });
}
