// Where a command writes: a descriptor, or a file that a flag names.

import {
  accessSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { isFile, isFolder, onFile } from "./paths.js";

/** Writes straight to the descriptor, since setting up process.stdout is a noticeable part of a short run. */
export function writeAll(file: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(file, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has had enough, as with `| head`.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Whether the path is a name of standard output, which cannot be opened again if it is a socket. */
export function isStandardOutput(path: string): boolean {
  return /^\/(dev\/stdout|(dev|proc\/self)\/fd\/1)$/.test(path);
}

/** For each file, the flag that writes it. */
const claimed = new Map<string | undefined, string>();

const identifyFile = (stats: Stats): string => `${stats.dev}:${stats.ino}`;

/**
 * Gives a key that is the same for all names of a file, whether or not it exists yet. A device has none, since it may
 * take several outputs.
 */
function identify(path: string): string | undefined {
  if (existsSync(path)) return isFile(path) ? identifyFile(statSync(path)) : undefined;
  const isLink = lstatSync(path, { throwIfNoEntry: false });
  const folder = realpathSync(dirname(path));
  return isLink ? identify(resolve(folder, readlinkSync(path))) : resolve(folder, basename(path));
}

/**
 * Checks that the flag's file can be written, and would replace nothing but an older one of its kind, which
 * begins with `mark`. The function returned opens it.
 */
export function claimFile(path: string, flag: string, mark: string): () => number {
  if (isStandardOutput(path)) return () => 1;
  onFile(path, () => {
    const identity = identify(path);
    const rival = claimed.get(identity) ?? (identity === identifyFile(fstatSync(1)) ? "standard output" : "");
    if (rival) throw new Error(`${rival} goes to this file too; give --${flag} another name`);
    if (identity) claimed.set(identity, `--${flag}`);
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
    const hasContent = isFolder(path) || (isFile(path) && statSync(path).size > 0);
    if (hasContent && !readFileSync(path, "latin1").startsWith(mark)) {
      throw new Error(`this file exists and is not a ${flag}; give --${flag} another name`);
    }
  });
  return () => onFile(path, () => openSync(path, "w"));
}
