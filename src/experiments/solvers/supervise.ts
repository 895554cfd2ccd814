// Starts an outside solver, stamps what it prints, and ends it at its limit.

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { farBeyond } from "../../run/clock.js";
import { scriptPath } from "../../support/package.js";
import { Family } from "./family.js";
import type { SolverOutput } from "./output.js";

/** What a solver may take past its limit. */
const GRACE = { seconds: 0.5, share: 0.05 };
/** What a solver gets to answer SIGTERM, if that comes only at the end of the grace. */
const LAST_WORD_SECONDS = 0.2;
const LOOK_EVERY_MS = 20;
/** A solver that prints all the time is not looked at more often than this. */
const FRESH_LOOK_MS = 5;
/** The longest waits for killed processes to end, and for the rest of their output. */
const WAIT_MS = { forEnd: 2000, forOutput: 500 };

export interface SolverCall {
  readonly command: readonly string[];
  readonly cwd: string;
  readonly limit: number;
  /** Whether the command has the limit among its words, so that the solver may mean to end by itself. */
  readonly knowsLimit: boolean;
}

/**
 * The limit holds for the solver's CPU time, and for the time in which it does nothing. So a busy machine costs it nothing,
 * and a hang still ends. Gives its CPU seconds, and why the run has failed, if it has.
 */
export async function superviseSolver(
  { command, cwd, limit, knowsLimit }: SolverCall,
  output: SolverOutput,
): Promise<{ seconds: number; failure?: string }> {
  const mark = randomUUID();
  const env = { ...process.env, MCSP_RUN: mark };
  const child = spawn("sh", [scriptPath("end-with-caller"), ":", ...command], { cwd, env, detached: true });
  const family = new Family(String(child.pid), mark);
  const kill = (): boolean => family.send("SIGKILL");
  process.on("exit", kill);
  const spent = (): number => Math.max(family.cpuSeconds, family.idleSeconds);
  const cpuSeconds = (): number => Number(family.cpuSeconds.toFixed(3));

  let [errors, isSignalled] = ["", false];
  child.stdout.setEncoding("utf8").on("data", (text) => {
    if (performance.now() > family.lookedAt + FRESH_LOOK_MS) family.look();
    output.write(text, { seconds: cpuSeconds(), spent: spent(), isLate: isSignalled || spent() > limit });
  });
  child.stderr.setEncoding("utf8").on("data", (text) => {
    errors = (errors + text).slice(-1000);
  });
  const [exited, closed] = [once(child, "exit"), once(child, "close")];
  const hasExited = (): boolean => child.exitCode !== null || child.signalCode !== null;

  const graceEnd = limit * (1 + GRACE.share) + GRACE.seconds;
  // Processes that escape the count must not keep the run going for ever.
  const lastMoment = performance.now() + 1000 * farBeyond(3 * graceEnd);
  let killAt = Infinity;
  while (!hasExited() && !output.isHopeless && spent() < killAt && performance.now() < lastMoment) {
    await Promise.race([exited, sleep(LOOK_EVERY_MS)]);
    family.look();
    if (isSignalled || hasExited() || spent() < limit) continue;
    // A solver that knows its limit and has printed nothing may be about to print and end, so it is left its grace.
    if (knowsLimit && spent() < graceEnd && !output.hasPartition) continue;
    isSignalled = family.send("SIGTERM");
    killAt = Math.max(graceEnd, spent() + LAST_WORD_SECONDS);
  }

  const wasEnded = !hasExited() || (isSignalled && child.exitCode !== 0);
  const isHung = family.idleSeconds > family.cpuSeconds;
  for (let waited = 0; kill() && waited < WAIT_MS.forEnd; waited += FRESH_LOOK_MS) await sleep(FRESH_LOOK_MS);
  process.off("exit", kill);
  // A process that we cannot see may hold the pipe open.
  await Promise.race([closed, sleep(WAIT_MS.forOutput)]);
  child.stdout.destroy();
  output.end(wasEnded);

  const seconds = cpuSeconds();
  if (!wasEnded && child.exitCode !== 0) {
    const lastWords = errors.trim().split("\n").at(-1)?.slice(0, 200) || "no message";
    return {
      seconds,
      failure: `it crashed with ${child.signalCode ?? `exit code ${child.exitCode}`}: ${lastWords}`,
    };
  }
  if (output.failure || output.best) return { seconds, failure: output.failure };
  if (!wasEnded)
    return { seconds, failure: 'it printed no partition; print lines of "start1 start2 length"' };
  const cause = isHung
    ? `it hung, doing nothing for ${family.idleSeconds.toFixed(1)} s`
    : `it ran out of time after ${seconds} CPU seconds`;
  return {
    seconds,
    failure: `${cause}, without a whole partition; end each with an empty line, and flush it`,
  };
}
