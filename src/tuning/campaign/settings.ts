// From the flags of mcsp tune to the campaign for one class.

import type { Algorithm } from "../../config/algorithms.js";
import { isInPaper, PAPER } from "../../config/paper.js";
import { findPreset, type Preset } from "../../config/preset.js";
import { CLOCKS, DEFAULT_SECONDS } from "../../config/run.js";
import { DEFAULTS, flagOf, isListedUnder, PARAMETERS, parametersOf } from "../../config/table.js";
import {
  type FlagValues,
  toAlgorithms,
  toChoice,
  toCount,
  toList,
  toNumber,
  toSeconds,
} from "../../config/values.js";
import { readText } from "../../files/text.js";
import { type LoadEntry, splitEntry } from "../../input/lists.js";
import { InputError, naming } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { OBJECTIVES, type Objective } from "../../run/objective.js";
import { isVaried, settingOf, spaceOptionsOf } from "../spaces/space.js";
import { type Collection, limitsOf, type Settings, spaceOf, type Tuning } from "./campaign.js";
import { MIN_BUDGET } from "./irace-settings.js";
import { checkOwnSpace, resolveOwnSpace } from "./own-space.js";
import { completeValues, GIVEN_START, SHIPPED_START, usualStarts } from "./starts.js";

export const DEFAULT_BUDGET = 1000;
export const DEFAULT_OBJECTIVE: Objective = "gap";

export function seedOf(flags: FlagValues): number {
  return toNumber("seed", flags.seed ?? 1, [0, 2 ** 31 - 1], true);
}

/** The flags of each algorithm's campaigns: 600 CPU seconds a run, per class, over what the paper tuned. Other flags override them. */
export function paperProtocols(flags: FlagValues): FlagValues[] {
  return toAlgorithms(flags.algorithm ?? Object.keys(PAPER).join()).map((algorithm) => {
    const paper: { fixed: object; tuned: readonly string[] } | undefined = isInPaper(algorithm)
      ? PAPER[algorithm]
      : undefined;
    const values = { ...DEFAULTS, ...paper?.fixed };
    const untuned = parametersOf([algorithm]).filter(
      (name) =>
        paper?.tuned.includes(name) === false &&
        !PARAMETERS[name].hybrid &&
        isListedUnder(name, flags.lp_solver),
    );
    const protocol = { time_limit: "600", clock: "cpu", objective: "cost", from_scratch: "true" };
    const fixed = Object.fromEntries(untuned.map((name) => [name, String(values[name])]));
    return { ...protocol, class: flags.instances ? undefined : "all", ...fixed, ...flags, algorithm };
  });
}

/** What is to be tuned. The campaign's folder is named after it. */
export interface Target extends Pick<Settings, "algorithms" | "hybrid" | "fixed" | "parameterFile"> {
  /** The instance that chooses the class of a set. */
  readonly typical: Instance;
  /** What --config gives. */
  readonly preset?: Preset;
}

/** `input` has the flags for reading instances. */
export async function readTarget(
  flags: FlagValues,
  input: FlagValues,
  collection: Collection,
  load: LoadEntry,
): Promise<Target> {
  const options = spaceOptionsOf(flags);
  const clock = flags.clock && toChoice("clock", flags.clock, CLOCKS);
  const fixed = {
    ...options.fixed,
    clock,
    iterations: flags.iterations && toCount("iterations", flags.iterations),
    ...input,
  };
  let named = flags.algorithm ? options.algorithms : undefined;
  const { parameter_file: path, config } = flags;
  const parameterFile = path && (await naming([path], () => readText(path)));
  if (path) named = await naming([path], () => checkOwnSpace(parameterFile as string, fixed, named));
  // Where all files are gone, the campaign is a stored one, whose starts are chosen already.
  const middle = splitEntry(collection.train[collection.train.length >> 1] ?? "random:a10-n2000-s1");
  const typical = await load(
    [collection.originals.get(middle.path) ?? middle.path, ...middle.words].join(" "),
  );
  const preset = config
    ? await findPreset(typical, config, named?.length === 1 ? named[0] : undefined)
    : undefined;
  const algorithms: readonly Algorithm[] =
    named ?? (preset?.algorithm ? [preset.algorithm] : options.algorithms);
  if (preset?.algorithm && !algorithms.includes(preset.algorithm))
    throw new InputError(
      `${config}: this is for ${preset.algorithm}, which is not in the race; add it to --algorithm`,
    );
  return { algorithms, hybrid: options.hybrid, fixed, parameterFile, typical, preset };
}

export async function planCampaign(
  flags: FlagValues,
  { typical, preset, ...target }: Target,
  { class: name, classes, train, heldOut, source }: Collection,
): Promise<Pick<Tuning, "campaign" | "space">> {
  const settings: Settings = {
    ...target,
    timeLimits: toList("time_limit", flags.time_limit ?? String(DEFAULT_SECONDS), toSeconds),
    objective: toChoice("objective", flags.objective ?? DEFAULT_OBJECTIVE, OBJECTIVES),
    budgets: [toCount("budget", flags.budget ?? DEFAULT_BUDGET, MIN_BUDGET)],
    seed: seedOf(flags),
    ...{ class: name, classes, train, heldOut, source },
  };
  const { algorithms } = settings;
  const wished = usualStarts(settings);
  const wish = (name: string, algorithm: Algorithm, { parameters }: Preset): unknown =>
    wished.push({ name, values: completeValues(settings, algorithm, parameters) });
  for (const algorithm of flags.from_scratch === "true" ? [] : algorithms) {
    const shipped = await findPreset(typical, "tuned", algorithm);
    if (shipped.algorithm)
      wish(algorithms.length > 1 ? `${algorithm} ${SHIPPED_START}` : SHIPPED_START, algorithm, shipped);
  }
  if (preset) wish(GIVEN_START, preset.algorithm ?? algorithms[0], preset);
  const { space, starts } = flags.parameter_file
    ? await naming([flags.parameter_file], () => resolveOwnSpace(settings, wished))
    : { space: spaceOf(settings), starts: wished };
  if (!space.some(isVaried))
    throw new InputError("nothing is left to tune; choose an algorithm with parameters, or fix fewer");
  checkEntries(settings, space.map(settingOf));
  return { campaign: { ...settings, starts }, space };
}

/** A flag that both the campaign and an instance set would count in the race one way, and in the held-out runs the other. */
function checkEntries(settings: Settings, inSpace: readonly string[]): void {
  for (const entry of [...settings.train, ...settings.heldOut]) {
    for (const limit of limitsOf(settings, entry)) toSeconds("time_limit", limit);
    for (const [flag, name, value] of entry.matchAll(/(?<= )--([\w-]+)(?:[= ](?!--)(\S+))?/g)) {
      const setting = name.replaceAll("-", "_");
      const isOwned = setting !== "time_limit" && [...inSpace, "clock", "seed", "config"].includes(setting);
      if (isOwned && String(settings.fixed[setting]) !== (value ?? "true"))
        throw new InputError(
          `${settings.source}: an instance has ${flag}, but the campaign sets ${flagOf(setting)}; leave it out of the list`,
        );
    }
  }
}
