import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { CLASSES, type ClassName, LARGEST_SMALL } from "../config/classes.js";
import { InputError } from "../model/errors.js";
import { type GenerateOptions, generateText } from "../model/generate.js";
import { packagePath } from "../model/package.js";

const seedsFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => first + i);

/** Campaigns race on `train` and are judged on `heldOut`. Only published results use `test`. */
const SEEDS = { train: seedsFrom(1, 4), heldOut: seedsFrom(101, 2), test: seedsFrom(1001, 10) };
const LENGTHS = seedsFrom(1, 10).map((step) => 2000 * step);

/** The paper's sizes and alphabets, or one class of them. */
export function splitOf(split: keyof typeof SEEDS, className?: ClassName): GenerateOptions[] {
  const only = className && CLASSES[className];
  return [10, 100]
    .flatMap((alphabetSize) => LENGTHS.map((length) => ({ alphabetSize, length })))
    .filter(
      (cell) =>
        !only || (cell.alphabetSize === only.alphabetSize && cell.length > LARGEST_SMALL === only.large),
    )
    .flatMap((cell) => SEEDS[split].map((seed) => ({ ...cell, seed })));
}

export function stemOf({ alphabetSize, length, seed }: GenerateOptions): string {
  return `a${alphabetSize}-n${length}-s${seed}`;
}

/** The name under which every command generates this instance. */
export function nameOf(options: GenerateOptions): string {
  return `random:${stemOf(options)}`;
}

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** As sha256sum would print it for the generated file. */
export function checksumLine(options: GenerateOptions): string {
  return `${sha256(generateText(options))}  ${stemOf(options)}.txt\n`;
}

export function checkTestSplit(instances: readonly GenerateOptions[]): void {
  const known = readFileSync(packagePath("tuning/test-split.sha256"), "utf8");
  const changed = instances.find((options) => !known.includes(checksumLine(options)));
  if (changed) throw new Error(`${nameOf(changed)} does not match its checksum; reinstall mcsp`);
}

/** Replaces each folder by the files in it, hidden ones aside. */
export function listInstances(paths: readonly string[]): string[] {
  return [
    ...new Set(
      paths.flatMap((path) => {
        if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
        const files = readdirSync(path)
          .filter((name) => !name.startsWith("."))
          .sort()
          .map((name) => join(path, name))
          .filter((file) => !statSync(file, { throwIfNoEntry: false })?.isDirectory());
        if (files.length === 0)
          throw new InputError(`${path}: the folder has no files; put an instance in each`);
        return files;
      }),
    ),
  ];
}
