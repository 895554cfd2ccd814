// Which code made a result. The version alone does not tell: code changes under one version, and most runs outlast an upgrade.

import { readdirSync, readFileSync } from "node:fs";
import { packagePath, solverVersion } from "../files/package.js";
import { sha256 } from "./splits.js";

let digest: string | undefined;

/** The version, and a checksum of the programs that make a run, as in 1.3.0+0a1b2c3d. */
export function thisBuild(): string {
  const folder = packagePath("dist/bin");
  digest ??= sha256(
    Buffer.concat(
      readdirSync(folder)
        .sort()
        .map((name) => readFileSync(`${folder}/${name}`)),
    ),
  );
  return `${solverVersion()}+${digest.slice(0, 8)}`;
}

export function isThisBuild(build = ""): boolean {
  return build.split("+")[1] === thisBuild().split("+")[1];
}

/** The first, the last and some evenly between, for the runs to repeat. */
export function sample<T>(items: readonly T[], count: number): T[] {
  const places = Array.from({ length: count }, (_, i) => Math.round((i * (items.length - 1)) / (count - 1)));
  return items.filter((_, place) => places.includes(place));
}
