import { basename } from "node:path";
import { ALGORITHMS, type Algorithm } from "../../algorithms/parameters/algorithms.js";
import { PARAMETER_NAMES, type Parameters } from "../../algorithms/parameters/table.js";
import { checkParameters } from "../../algorithms/parameters/values.js";
import { groupBy } from "../../support/arrays.js";
import { InputError, naming, quote } from "../../support/errors.js";
import { checkJson, parseJson } from "../../support/files/json.js";
import { readText } from "../../support/files/text.js";
import { suggestSlip } from "../../support/spelling.js";
import { flagOf, toChoice } from "../../support/values.js";
import { CLOCKS, type ClockKind } from "../clock.js";
import { RUN_SETTINGS } from "../flags.js";
import { CONFIGURATION } from "./format.js";
import {
  type Entries,
  ourVocabulary,
  parameterFileBeside,
  plainValue,
  REMARK,
  type Vocabulary,
} from "./winners/names.js";

const KEYS = ["version", "algorithm", "parameters", "provenance", "heldOut", "raceWinner", "remarks"];

export interface ConfigurationFile {
  readonly algorithm?: Algorithm;
  readonly parameters: Partial<Parameters>;
  /** The time limits that it was tuned at, if it says. */
  readonly timeLimits?: readonly number[];
  /** The clock that it was tuned on, if it says. */
  readonly clock?: ClockKind;
  /** The other flags of a run that stand among its values. They are not applied. */
  readonly settings?: Readonly<Record<string, string | undefined>>;
}

/** The one configuration of a file, or the best where it ranks several. */
export async function readConfiguration(path: string): Promise<ConfigurationFile> {
  return bestOf(await readConfigurations(path), path);
}

export function bestOf<T>(
  { configurations, isRanked }: { configurations: readonly T[]; isRanked: boolean },
  path: string,
): T {
  // A campaign writes its elites in the order of their ranks.
  if (isRanked || configurations.length === 1 || basename(path) === "elites.txt") return configurations[0];
  throw new InputError(
    `${path}: this has ${configurations.length} configurations, and does not say which is the best; keep just that one, or save irace's heading with them`,
  );
}

/** Reads our own JSON, or what a configurator prints. Where they are ranked, the best comes first. */
export function readConfigurations(
  path: string,
): Promise<{ configurations: ConfigurationFile[]; isRanked: boolean }> {
  return naming([path], async () => {
    const text = await readText(path);
    if (/"version"\s{0,9}:/.test(text)) return { configurations: [fromOwnFormat(text)], isRanked: true };
    const vocabulary = ourVocabulary(parameterFileBeside(path));
    const { configurations, isRanked } = await (await import("./winners/printed.js")).parsePrinted(
      text,
      vocabulary,
    );
    if (configurations.length === 0)
      throw new InputError(
        `this sets no parameter and has no "version"; give ${CONFIGURATION.kind}, or a configurator's winner`,
      );
    return { configurations: configurations.map((entries) => fromEntries(entries, vocabulary)), isRanked };
  });
}

function fromOwnFormat(text: string): ConfigurationFile {
  const data = checkJson(parseJson(text, CONFIGURATION.kind), CONFIGURATION);
  if (data.solver)
    throw new InputError(
      `this is the winner of the solver ${quote(String(data.solver))}; give it to mcsp bench, with --solver`,
    );
  for (const key of Object.keys(data)) if (!KEYS.includes(key)) refuseMisplaced(key);
  // JSON.parse keeps the last of two values.
  refuseRepeats(/"parameters"\s*:\s*\{[^}]*/.exec(text)?.[0].match(/\w+(?="\s*:)/g) ?? []);
  const { cutoff, cutoffs = [cutoff], clock } = data.provenance;
  return toConfiguration(data.algorithm, data.parameters, [cutoffs].flat(), clock);
}

/** Other keys, such as a comment, are the user's own business. */
function refuseMisplaced(key: string): void {
  const meant = suggestSlip(key, [...KEYS, ...PARAMETER_NAMES, ...RUN_SETTINGS]);
  // A short word, such as "date", is near some name by chance.
  if (!meant || (key.length < 5 && key.replace(/[-_]/g, "").length !== meant.replaceAll("_", "").length))
    return;
  const place = RUN_SETTINGS.includes(meant)
    ? `remove it, and pass ${flagOf(meant)}`
    : `put "${meant}" under "parameters"`;
  throw new InputError(
    `the key ${quote(key)} would have no effect there; ${KEYS.includes(meant) ? `did you mean "${meant}"?` : place}`,
  );
}

function refuseRepeats(names: readonly string[]): void {
  const [repeated] = [...groupBy(names, String).values()].find(({ length }) => length > 1) ?? [];
  if (repeated) throw new InputError(`${quote(repeated)} has two values; keep the one to use`);
}

/** A configurator prints its constants too. They tell how the winner was tuned, and the flags how it is to run. */
function fromEntries(entries: Entries, { nameOf }: Vocabulary): ConfigurationFile {
  const state = entries.find(([name]) => name === "state")?.[1];
  if (state && !/COMPLETE/i.test(String(state)))
    throw new InputError(`this trial is ${quote(String(state))}; save the best complete one`);
  const named = entries.flatMap(([written, value]) => {
    const name = nameOf(written) ?? written;
    if (REMARK.test(name)) return [];
    if (Array.isArray(value))
      throw new InputError(`${quote(name)} has a list of values; give the winner's one value`);
    if (/\d\s*(->|→|=>)/.test(String(value))) refuseRepeats([name, name]);
    return [[name, plainValue(value)?.toLowerCase() || undefined] as const];
  });
  refuseRepeats(named.map(([name]) => name));
  const settings = named.filter(([name, value]) => RUN_SETTINGS.includes(name) && value);
  const { algorithm, ...parameters } = Object.fromEntries(
    named.filter(([name]) => !RUN_SETTINGS.includes(name)),
  );
  const { clock, time_limit, objective, print_time, ...others } = Object.fromEntries(settings);
  return {
    ...toConfiguration(algorithm, parameters, [Number(time_limit)], clock),
    settings: { time_limit, clock, ...others },
  };
}

function toConfiguration(
  algorithm: unknown,
  parameters: unknown,
  limits: readonly unknown[],
  clock: unknown,
): ConfigurationFile {
  return {
    algorithm: algorithm === undefined ? undefined : toChoice("algorithm", algorithm, ALGORITHMS),
    parameters: checkParameters(parameters),
    timeLimits: limits.map(Number).filter((limit) => limit > 0),
    clock: CLOCKS.find((kind) => kind === clock),
  };
}
