import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Lanes } from "../lanes.js";
import { runChild } from "../processes.js";
import { findPackage } from "../r.js";
import { writeFiles } from "./folder.js";

let found: ReturnType<typeof findPackage> | undefined;

/** Debian does not put the launcher on PATH. */
export async function findIrace(): Promise<{ version: string; launcher: string }> {
  found ??= findPackage("irace", "Debian's r-cran-irace, or R and then install.packages('irace')");
  const { version, folder } = await found;
  return { version, launcher: join(folder, "bin", "irace") };
}

/** Runs the scenario with this suffix in `folder` to its end. */
export async function race(folder: string, suffix: string, lanes: Lanes): Promise<void> {
  const options = `--scenario scenario${suffix}.txt --parallel ${lanes.count} --target-runner ./record-run`;
  await runIrace([(await findIrace()).launcher, ...options.split(" ")], folder, `irace${suffix}.log`, lanes);
}

/** If irace stops, the error has the words of what failed first: the disk, a run, or irace itself. */
export async function runIrace(
  command: readonly string[],
  folder: string,
  logFile: string,
  { env }: Lanes,
): Promise<void> {
  const { exitCode } = await runChild(command, { cwd: folder, logFile, env });
  if (exitCode === 0) return;
  // A full disk leaves no word in the log.
  writeFiles(folder, { "room.test": " ".repeat(100_000) });
  rmSync(join(folder, "room.test"));
  const path = join(folder, logFile);
  const log = readFileSync(path, "utf8");
  const reason =
    /^mcsp: (.*)/m.exec(log)?.[1] ?? /^Error:? *(?:== irace == )?(.*(\n +\S.*)*)/m.exec(log)?.[1];
  throw new Error(
    `irace stopped: ${reason?.replace(/[.\s]+$/, "") ?? "it was killed"}. Its output is in ${path}; the same command resumes`,
  );
}
