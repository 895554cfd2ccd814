import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../errors.js";
import { onFile } from "./paths.js";

const TRIES = 5;

/**
 * Each process first makes a lock file of its own, PREFIX.PID@HOST, and then looks for others. So two that start together
 * cannot both miss each other. If they see each other, they try again at different times. The lock lasts until the process
 * ends. One that expires, as proper-lockfile's does, would let a second command in while the first is only suspended.
 */
export async function lock(folder: string, prefix: string, refusal: string): Promise<void> {
  const own = `${prefix}.${process.pid}@${hostname()}`;
  const release = (): void => rmSync(join(folder, own), { force: true });
  for (let tries = 1; ; tries++) {
    onFile(folder, () => writeFileSync(join(folder, own), ""));
    const rival = readdirSync(folder).find(
      (name) => isLock(name, prefix) && name !== own && isHeld(folder, name),
    );
    if (!rival) break;
    release();
    if (tries === TRIES) throw new InputError(`${refusal}; if none is, delete ${join(folder, rival)}`);
    await sleep(100 * Math.random());
  }
  process.on("exit", release);
}

export function isLock(name: string, prefix: string): boolean {
  return name.startsWith(prefix) && /^\.\d+@/.test(name.slice(prefix.length));
}

/** Removes the lock if its process has ended. We cannot tell that of a process on another host, so its lock holds. */
function isHeld(folder: string, name: string): boolean {
  const [, pid, host] = /\.(\d+)@([^@]*)$/.exec(name) ?? [];
  if (host !== hostname()) return true;
  try {
    if (Number(pid) > 0) return process.kill(Number(pid), 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EPERM") return true;
  }
  rmSync(join(folder, name), { force: true });
  return false;
}
