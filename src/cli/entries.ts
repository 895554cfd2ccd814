import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type LoadEntry, splitEntry } from "../input/lists.js";
import { blame } from "../model/errors.js";
import { type Arguments, parseArguments, refusePositional } from "./arguments.js";
import { loadInstance } from "./input.js";
import { SOLVE_FLAGS } from "./solve.js";

/** Reads an entry of a list with the command's flags, and with its own above them. */
export function entryLoader(flags: Arguments["flags"]): LoadEntry {
  return async (entry, cwd) => {
    const { path, words } = splitEntry(entry, cwd);
    const own = await blame([entry], async () => {
      const args = await parseArguments(words, SOLVE_FLAGS);
      refusePositional(args);
      return args.flags;
    });
    return loadInstance([cwd && existsSync(resolve(cwd, path)) ? resolve(cwd, path) : path], {
      ...flags,
      ...own,
    });
  };
}
