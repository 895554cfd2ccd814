import { accessSync, constants, existsSync, readFileSync, statSync } from "node:fs";
import { InputError, messageOf } from "../errors.js";

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export function explainFileError(error: unknown): string {
  const reasons: Record<string, string> = {
    ENOENT: "no such file; check the path",
    ENOTDIR: "no such file; check the path",
    EISDIR: "this is a folder; name a file in it",
    EACCES: "permission denied; check the file's mode",
  };
  return reasons[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** Names the path and the cause, if the action fails. */
export function onFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${path}: ${explainFileError(error)}`);
  }
}

export function readIfThere(path: string): string {
  return existsSync(path) ? onFile(path, () => readFileSync(path, "utf8")) : "";
}
