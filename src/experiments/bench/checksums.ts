// What stands behind a row's names, so that it is not reused once that has changed.

import { readFileSync } from "node:fs";
import { DEFAULTS, parametersReadBy } from "../../algorithms/parameters/table.js";
import { isOnePiece } from "../../problem/genomes/chromosomes.js";
import type { Instance } from "../../problem/instance.js";
import { findPreset } from "../../run/configurations/preset.js";
import type { Run } from "../../run/configurations/settings.js";
import { sha256 } from "../../support/checksum.js";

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
  return [values, kept].flatMap((part) => joinAsFormerly(content, part));
}

const joinAsFormerly = (content: string, values: string): string[] => [
  short(content + values),
  short(`${content}${values}1.2.0`),
];

/** Of the values that "tuned" and "paper" stood for from 1.1 to 1.3. A row of 1.0 has none in its checksum. */
const RELEASED_DIGESTS = `
  0f9aabe7a9df 13864cf6bb85 21c4a4d571b7 229484955c26 25c669c43975 271c3162f49b 336de4bdb7e7 4791ddc1e652
  4ffc9a14e768 57e5988c303a 646461931e89 6a60b91754ab 7db749d0bfec 7f710b6615ed 7f9b9ff79fa4 850aecd31a5d
  95eb7ba6e9a4 a43feb0ea3b4 a5a7dc3af6a3 c1fa65417b00 c95883533a79 d6f0870dbb0b e94be513ddb4 edb08b00b572
  fd885ae9fe68`
  .trim()
  .split(/\s+/);

/** Those that a row of this instance has if its values came with an earlier release. */
export function releasedChecksums(content: string, { algorithm }: Run): string[] {
  // 1.1 named no algorithm beside max-sum's values.
  const values = RELEASED_DIGESTS.flatMap((digest) => [`${algorithm} ${digest}`, `undefined ${digest}`]);
  return ["", ...values].flatMap((part) => joinAsFormerly(content, part));
}
