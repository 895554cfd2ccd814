import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path in this installation. Like the bundles that contain it, this module lies two folders below the root. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export function solverVersion(): string {
  return JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
}

export const scriptPath = (name: string): string => packagePath(`dist/scripts/${name}`);
