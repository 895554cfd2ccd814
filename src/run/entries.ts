// The instances that bench, tune and features are given.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { listInstances } from "../formats/instances/folders.js";
import type { Instance } from "../problem/instance.js";
import { attempt, InputError } from "../support/errors.js";
import { parseFlags } from "../support/flags.js";
import { ANSWER_FLAGS, type InputFlags, RUN_FLAGS, type RunFlags } from "./flags.js";
import { loadInstance } from "./load.js";

/** An instance, with the flags that its list gives to it alone. */
export interface Entry {
  /** The path and the flags as the list wrote them. Files of runs call the instance by this name. */
  readonly name: string;
  readonly path: string;
  readonly flags: RunFlags;
}

/** Parses the flags of a run as a list, a file of runs or a call of irace has them. */
export function parseRunFlags(words: readonly string[]): RunFlags {
  const { objective, print_time, ...flags } = parseFlags(words, { ...RUN_FLAGS, ...ANSWER_FLAGS });
  return flags;
}

export function toEntry({ path, words = [] }: { path: string; words?: readonly string[] }): Entry {
  const name = [path, ...words].join(" ");
  const flags = attempt(() => parseRunFlags(words));
  if (flags instanceof InputError) throw new InputError(`${name}: ${flags.message}`);
  return { name, path, flags };
}

/** Each of the paths may be an instance, a folder or a list. */
export async function listEntries(paths: readonly string[]): Promise<Entry[]> {
  const entries = (await listInstances(paths)).map(toEntry);
  return [...new Map(entries.map((entry) => [entry.name, entry])).values()];
}

/** An entry's own flags override the command's. A campaign's paths are relative to its `folder`. */
export function loadEntry(entry: Entry, flags: InputFlags, folder?: string): Promise<Instance> {
  const isInFolder = folder !== undefined && existsSync(resolve(folder, entry.path));
  return loadInstance([isInFolder ? resolve(folder, entry.path) : entry.path], { ...flags, ...entry.flags });
}
