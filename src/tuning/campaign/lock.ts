import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../support/errors.js";

const TRIES = 5;

export const isLock = (name: string): boolean => /^lock\.\d+@/.test(name);

/**
 * Each process first makes a lock file of its own and then looks for others, so two that start together cannot
 * both miss each other. If they see each other, they try again at different times. The lock lasts until the process ends.
 * One that expires, as proper-lockfile's does, would let a second command into a campaign that is only suspended.
 */
export async function lock(folder: string): Promise<void> {
  const own = `lock.${process.pid}@${hostname()}`;
  const release = (): void => rmSync(join(folder, own), { force: true });
  for (let tries = 1; ; tries++) {
    writeFileSync(join(folder, own), "");
    const rival = readdirSync(folder).find((name) => isLock(name) && name !== own && isHeld(folder, name));
    if (!rival) break;
    release();
    if (tries === TRIES)
      throw new InputError(
        `${folder}: another process is running this campaign; if none is, delete ${join(folder, rival)}`,
      );
    await sleep(100 * Math.random());
  }
  process.on("exit", release);
}

/** Removes the lock if it is not. Whether a process on another host lives cannot be told, so its lock holds. */
function isHeld(folder: string, name: string): boolean {
  const [, pid, host] = /^lock\.(\d+)@(.*)$/.exec(name) ?? [];
  if (host !== hostname()) return true;
  try {
    if (Number(pid) > 0) return process.kill(Number(pid), 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EPERM") return true;
  }
  rmSync(join(folder, name), { force: true });
  return false;
}
