// The folder runs/, which has a file for each of irace's calls: the call, what it was answered, and how that run was made.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UNNAMED_BUILD } from "../../experiments/bench/build.js";
import { readIfThere } from "../../support/files/paths.js";
import { writeFiles } from "../../support/files/write.js";

export interface RunRecord {
  readonly call: string;
  readonly score: string;
  readonly build: string;
  readonly failure?: string;
}

export function listRecords(folder: string): string[] {
  const runs = join(folder, "runs");
  return existsSync(runs)
    ? readdirSync(runs)
        .filter((name) => !name.includes("."))
        .sort()
    : [];
}

/** Before 2.0 a record had two lines, and one file named the builds of all. */
export function readRecords(folder: string): RunRecord[] {
  const build =
    readIfThere(join(folder, "runs/.builds"))
      .match(/\S+\+\w+/g)
      ?.at(-1) ?? UNNAMED_BUILD;
  return listRecords(folder).map((name) => {
    const [call, score, details] = readFileSync(join(folder, "runs", name), "utf8").split("\n");
    return { call, score, build, ...JSON.parse(details || "{}") };
  });
}

/** An ablation uses the race's numbers again, so a name may need an ending. */
export function addRecord(folder: string, { call, score, ...details }: RunRecord): void {
  let name = call.split(" ", 3).join("-");
  while (!["", call].includes(readIfThere(join(folder, "runs", name)).split("\n")[0])) name += "_";
  writeFiles(join(folder, "runs"), { [name]: `${call}\n${score}\n${JSON.stringify(details)}\n` });
}
