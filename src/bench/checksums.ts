// What stands behind a row's names, so that it is not reused once that has changed.

import { readFileSync } from "node:fs";
import { findPreset } from "../config/preset.js";
import type { Run } from "../config/run.js";
import { sha256 } from "../model/checksum.js";
import { isOnePiece } from "../model/chromosomes.js";
import type { Instance } from "../model/instance.js";
import { DEFAULTS, parametersReadBy } from "../parameters/table.js";

const short = (text: string): string => sha256(text).slice(0, 12);

export function contentOf(instance: Instance): string {
  const { first, second, letters, chromosomes, reversals = "none" } = instance;
  const codes = [first, second].map((string) => sha256(new Uint8Array(string.buffer))).join();
  const isPlain = reversals === "none" && isOnePiece(instance);
  return isPlain ? codes : codes + JSON.stringify([reversals, letters, chromosomes]);
}

/** Only what differs from the defaults counts, so a new parameter changes nothing. An outside solver has no `run`. */
export function checksumOf(content: string, run?: Run): string {
  const names = run ? parametersReadBy(run.algorithm, run.parameters) : [];
  const values = names.flatMap((name) =>
    run?.parameters[name] === DEFAULTS[name] ? [] : `${name}=${run?.parameters[name]}`,
  );
  return `${short(content)}:${short([run?.algorithm, ...values].join()).slice(0, 6)}`;
}

/** Those that releases before 2.0 would have given the row. 1.0 left out the defaults, and 1.2 added its version on the work clock. */
export async function formerChecksums(
  instance: Instance,
  content: string,
  run: Run,
  config = "tuned",
): Promise<string[]> {
  const preset = await findPreset(instance, run.config === "defaults" ? "defaults" : config, run.algorithm);
  const values = run.config.startsWith("file:")
    ? readFileSync(config, "utf8")
    : `${preset.algorithm} ${short(JSON.stringify(preset.parameters))}`;
  const kept = run.config === "defaults" ? "" : values;
  return [values, kept].flatMap((part) => [short(content + part), short(`${content}${part}1.2.0`)]);
}
