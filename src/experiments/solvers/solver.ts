// A solver of the user's own.

import { existsSync, statSync } from "node:fs";
import { basename, delimiter, resolve } from "node:path";
import { split } from "shlex";
import { InputError, quote } from "../../support/errors.js";
import { isFile } from "../../support/files/paths.js";
import { notify } from "../../support/files/stderr.js";
import type { SolverCall } from "./supervise.js";

export interface Solver {
  readonly name: string;
  /** The program and its first arguments. No shell sees them. */
  readonly command: readonly string[];
  /** The folder that it runs in. */
  readonly cwd: string;
}

/** Takes `COMMAND` or `NAME=COMMAND`. Without a name, the solver has that of its script. */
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
  if (written.match(PLACEHOLDER) && !written.includes("{instance}"))
    notify(
      "--solver has no {instance} among its placeholders, so the solver is not told which instance to solve",
    );
  const script = command.findLast(isFile) ?? command[0];
  return { name: name ?? basename(script).replace(/(?<=.)\.\w+$/, ""), command, cwd: process.cwd() };
}

export function splitCommand(text: string): string[] {
  try {
    return split(text);
  } catch {
    throw new InputError(`${quote(text)} has a quote that is not closed; close it`);
  }
}

const PLACEHOLDER = /\{(instance|seed|seconds)\}/g;

/** Puts the values in for the command's placeholders. A command without any gets all three appended. */
export function fillIn(
  { command }: Solver,
  values: Readonly<Record<string, string>>,
): Pick<SolverCall, "command" | "knowsLimit"> {
  const words = command.some((word) => word.match(PLACEHOLDER))
    ? command
    : [...command, "{instance}", "{seed}", "{seconds}"];
  return {
    command: words.map((word) => word.replace(PLACEHOLDER, (_, name) => values[name])),
    knowsLimit: words.some((word) => word.includes("{seconds}")),
  };
}
