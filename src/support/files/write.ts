import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { explainFileError } from "./paths.js";

/**
 * By way of a second name, so that neither a kill nor a full disk leaves half a file. Scripts become executable.
 * write-file-atomic would not do, since it takes a short write for a whole one.
 */
export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(`${path}.part`, content, {
        mode: typeof content === "string" && content.startsWith("#!") ? 0o777 : 0o666,
      });
      renameSync(`${path}.part`, path);
    } catch (error) {
      rmSync(`${path}.part`, { force: true });
      throw new Error(
        `${path}: cannot write it (${explainFileError(error)}); mend that, and the same command goes on`,
      );
    }
  }
}
