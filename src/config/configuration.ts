import { isFolder } from "../input/text.js";
import { InputError } from "../model/errors.js";
import { packagePath } from "../model/package.js";
import { isWholeWinner } from "../releases/parameters.js";
import type { Algorithm } from "./algorithms.js";
import { describeRange, listDistant, nearest, rangeOf, type Subject, timesOutside } from "./features.js";
import { type ConfigurationFile, readConfiguration } from "./file.js";
import { isInPaper, PAPER, paperClassOf, paperValues } from "./paper.js";
import { configurationIn, readSet, type TunedClass } from "./set.js";
import { DEFAULTS, type Parameters } from "./table.js";

/** A time limit this many times above or below those of the campaign is far from them. */
const FAR_LIMIT = 3;

/** What `--config` supplies, with its name in the report. */
export type Preset = ConfigurationFile & { readonly config: string };

const NO_PRESET: Preset = { parameters: {}, config: "defaults", warnings: [] };

/** Defaults, then the preset, then the given values. */
export function mergeParameters(preset: Preset, given: Partial<Parameters>): Parameters {
  const merged = { ...DEFAULTS, ...preset.parameters, ...given };
  const [d_min, d_max] = [merged.d_min, merged.d_max].sort((a, b) => a - b);
  return { ...merged, d_min, d_max };
}

export function warnOfLimit({ timeLimits = [] }: Preset, timeLimit: number): string[] {
  if (timeLimits.length === 0 || timeLimit === Infinity) return [];
  const tuned = rangeOf(timeLimits);
  const warning = `the time limit of ${timeLimit} s is far from the ${describeRange(tuned)} s that the configuration was tuned at`;
  return timesOutside(timeLimit, tuned) > FAR_LIMIT ? [warning] : [];
}

/** `given` holds the values that will override it. */
export async function findPreset(
  config: string,
  subject: Subject,
  algorithm?: Algorithm,
  given: Readonly<Record<string, unknown>> = {},
): Promise<Preset> {
  if (config === "defaults") return NO_PRESET;
  if (config === "paper") return paperPreset(subject, algorithm);
  if (config === "tuned") return shippedPreset(subject, given, algorithm);
  if (!isFolder(config)) return { ...(await readConfiguration(config)), config: `file:${config}` };

  const chosen = nearest(await readSet(config), subject);
  const path = configurationIn(chosen, algorithm);
  if (path) return classPreset(chosen, path, subject, `set:${config}:${chosen.name}`, algorithm);
  throw new InputError(
    `${chosen.folder}: the nearest class has no configuration${algorithm ? ` for ${algorithm}` : ""}; finish its campaign, or name an --algorithm that it has`,
  );
}

function paperPreset(subject: Subject, algorithm: Algorithm = "rvns"): Preset {
  if (!isInPaper(algorithm)) return NO_PRESET;
  const name = paperClassOf(subject);
  const unpublished = `the paper gives no values for CMSA's ${PAPER.cmsa.tuned.join(", ")}; ours stand in for them`;
  return {
    algorithm,
    parameters: paperValues(algorithm, name),
    config: `paper:${name}`,
    warnings: algorithm === "cmsa" ? [unpublished] : [],
  };
}

async function shippedPreset(
  subject: Subject,
  given: Readonly<Record<string, unknown>>,
  algorithm: Algorithm = "auto",
): Promise<Preset> {
  // No tuning has been shown to better the defaults of plain solve.
  if (algorithm === "auto" || isWholeWinner(given, algorithm)) return NO_PRESET;
  const chosen = nearest(await readSet(packagePath("tuning")), subject);
  // Values for PDLP make sub-instances so large that an exact LP would gain nothing.
  const wantsExactLp = (given.lp_solver ?? "pdlp") !== "pdlp";
  const path =
    (wantsExactLp && configurationIn(chosen, `${algorithm}-exact-lp`)) || configurationIn(chosen, algorithm);
  if (!path) return NO_PRESET;
  const preset = await classPreset(chosen, path, subject, `tuned:${chosen.name}`, algorithm);
  if (algorithm !== "maxsum") return preset;
  // Max-sum's parameters hardly matter, so no instance or limit is too far for them. One file only repeats the defaults.
  const isOwn = Object.entries(preset.parameters).some(
    ([name, value]) => DEFAULTS[name as keyof Parameters] !== value,
  );
  return isOwn ? { ...NO_PRESET, parameters: preset.parameters, config: preset.config } : NO_PRESET;
}

async function classPreset(
  chosen: TunedClass,
  path: string,
  subject: Subject,
  name: string,
  algorithm?: Algorithm,
): Promise<Preset> {
  const preset = { ...(await readConfiguration(path)), config: name };
  const warnings = listDistant(chosen.profile, subject).map(
    (reason) => `the instance is far from the class ${chosen.name}: ${reason}`,
  );
  if (algorithm && preset.algorithm && algorithm !== preset.algorithm)
    warnings.push(`the class ${chosen.name} was tuned for ${preset.algorithm}, not for ${algorithm}`);
  return { ...preset, warnings: [...preset.warnings, ...warnings] };
}
