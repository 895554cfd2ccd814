import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { runChild } from "../bench/processes.js";
import { findPackage } from "../bench/r.js";
import { writeFiles } from "../files/write.js";

let found: ReturnType<typeof findPackage> | undefined;

/** Debian does not put the launcher on PATH. */
export async function findIrace(): Promise<{ version: string; launcher: string }> {
  found ??= findPackage("irace", "Debian's r-cran-irace, or R and then install.packages('irace')");
  const { version, folder } = await found;
  return { version, launcher: join(folder, "bin", "irace") };
}

/** Runs a program of irace's in a campaign's folder, with this log. */
export type RunIrace = (command: readonly string[], logFile: string) => Promise<void>;

/** `calls` is the pipe through which its target runner asks for runs. */
export async function runIrace(
  command: readonly string[],
  folder: string,
  logFile: string,
  calls: string,
): Promise<void> {
  const { exitCode } = await runChild(command, { cwd: folder, logFile, env: { MCSP_CALLS: calls } });
  if (exitCode === 0) return;
  // A full disk leaves no word in the log.
  writeFiles(folder, { "room.test": " ".repeat(100_000) });
  rmSync(join(folder, "room.test"));
  const path = join(folder, logFile);
  const log = readFileSync(path, "utf8");
  const reason = /^Error:? *(?:== irace == )?(.*(\n +\S.*)*)/m.exec(log)?.[1];
  throw new Error(
    `irace stopped: ${reason?.replace(/[.\s]+$/, "") ?? "it was killed"}. Its output is in ${path}; the same command resumes`,
  );
}
