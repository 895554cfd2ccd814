import { closeSync, constants, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { execa } from "execa";
import { runChild } from "../../experiments/lanes/processes.js";
import { findPackage } from "../../experiments/lanes/r.js";
import { writeFiles } from "../../support/files/write.js";

let found: ReturnType<typeof findPackage> | undefined;

/** Debian does not put the launcher on PATH. */
export async function findIrace(): Promise<{ version: string; launcher: string }> {
  found ??= findPackage("irace", "Debian's r-cran-irace, or R and then install.packages('irace')");
  const { version, folder } = await found;
  return { version, launcher: join(folder, "bin", "irace") };
}

/** Runs a program of irace's in a campaign's folder, with this log. */
export type RunIrace = (command: readonly string[], logFile: string) => Promise<void>;

/** Its target runner, record-run, sends each call down a pipe, and waits for the answer on a pipe of its own. */
export async function runIrace(
  command: readonly string[],
  { folder, logFile, scratch }: Record<"folder" | "logFile" | "scratch", string>,
  answer: (call: string) => Promise<string>,
): Promise<void> {
  const pipe = join(mkdtempSync(join(scratch, "calls-")), "pipe");
  await execa("mkfifo", [pipe]);
  const socket = new Socket({ fd: openSync(pipe, "r+"), readable: true, writable: false });
  const failure = new Promise<never>((_, reject) =>
    createInterface(socket).on("line", (line) => {
      const [, caller, call] = /^(\d+) (.*)/.exec(line) as string[];
      answer(call)
        .then((score) => reply(`${pipe}.${caller}`, score))
        .catch(reject);
    }),
  );
  // A killed R leaves its temporary folder behind, so that folder goes into ours, which is always removed.
  const running = runChild(command, { cwd: folder, logFile, env: { MCSP_CALLS: pipe, TMPDIR: scratch } });
  const { exitCode } = await Promise.race([running, failure]).finally(() => socket.destroy());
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

function reply(pipe: string, score: string): void {
  const file = openSync(pipe, constants.O_WRONLY | constants.O_NONBLOCK);
  writeSync(file, `${score}\n`);
  closeSync(file);
}
