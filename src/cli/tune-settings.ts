import type { Algorithm } from "../config/algorithms.js";
import { findPreset } from "../config/configuration.js";
import { type Subject, subjectOf } from "../config/features.js";
import { isInPaper, PAPER } from "../config/paper.js";
import { DEFAULTS, isListedUnder, PARAMETERS, parametersOf } from "../config/table.js";
import { toChoice, toCount, toNumber, toSeconds } from "../config/values.js";
import { splitEntry } from "../input/lists.js";
import { blame } from "../input/read.js";
import { readText } from "../input/text.js";
import { InputError } from "../model/errors.js";
import { CLOCKS } from "../run/clock.js";
import { OBJECTIVES, type Objective } from "../run/objective.js";
import { DEFAULT_SECONDS } from "../run/plan.js";
import { type Collection, spaceOf, type Tuning } from "../tuning/campaign/campaign.js";
import { MIN_BUDGET } from "../tuning/campaign/irace-settings.js";
import { checkOwnSpace, resolveOwnSpace } from "../tuning/campaign/own-space.js";
import { completeValues, GIVEN_START, SHIPPED_START, usualStarts } from "../tuning/campaign/starts.js";
import { isVaried } from "../tuning/spaces/space.js";
import { type Arguments, optional } from "./arguments.js";
import { entryLoader } from "./entries.js";
import { inputFlagsOf } from "./input.js";
import { spaceOptionsOf, toAlgorithms } from "./space.js";

export type Given = Arguments["flags"];

export const DEFAULT_BUDGET = 1000;
export const DEFAULT_OBJECTIVE: Objective = "gap";
const MAX_PARAMETER_FILE_BYTES = 1_000_000;

export function toList(list: string, convert: (item: string) => number): number[] {
  return [...new Set(list.split(",").map(convert))].sort((a, b) => a - b);
}

export function seedOf(flags: Given): number {
  return toNumber("seed", flags.seed ?? 1, [0, 2 ** 31 - 1], true);
}

/** The flags of each algorithm's campaigns: 600 CPU seconds a run, per class, over what the paper tuned. Other flags override them. */
export function paperProtocols(flags: Given): Given[] {
  return toAlgorithms(flags.algorithm ?? Object.keys(PAPER).join()).map((algorithm) => {
    const { fixed, tuned } = isInPaper(algorithm)
      ? PAPER[algorithm]
      : { fixed: {}, tuned: parametersOf([algorithm]) };
    const values: Record<string, unknown> = { ...DEFAULTS, ...fixed };
    const untuned = parametersOf([algorithm]).filter(
      (name) =>
        !PARAMETERS[name].hybrid &&
        isListedUnder(name, flags.lp_solver) &&
        !tuned.some((one) => one === name),
    );
    return {
      time_limit: "600",
      clock: "cpu",
      objective: "cost",
      from_scratch: "true",
      class: flags.instances ? undefined : "all",
      ...Object.fromEntries(untuned.map((name) => [name, String(values[name])])),
      ...flags,
      algorithm,
    };
  });
}

/** The campaign that the flags ask for on one class. */
export async function planCampaign(
  flags: Given,
  collection: Collection,
): Promise<Pick<Tuning, "campaign" | "space">> {
  // These go into irace's files and from there through a shell.
  if (flags.records)
    throw new InputError("--records cannot be tuned over; give each instance a file with two records");
  if (flags.chromosomes === "true")
    throw new InputError(
      "--chromosomes needs two files, and an instance of a campaign is one; write it in UniMoG format",
    );
  if (/[^\w-]/.test(flags.encoding ?? ""))
    throw new InputError("--encoding must be a name such as windows-1252");
  const options = spaceOptionsOf(flags);
  const fixed = {
    ...options.fixed,
    clock: optional(flags.clock, (clock) => toChoice("clock", clock, CLOCKS)),
    iterations: optional(flags.iterations, (count) => toCount("iterations", count)),
    ...inputFlagsOf(flags),
  };
  const path = flags.parameter_file;
  const own =
    path === undefined ? undefined : await blame([path], () => readParameterFile(path, flags, fixed));
  const named = own?.algorithms ?? optional(flags.algorithm, toAlgorithms);
  const { path: typical, words } = splitEntry(collection.train[collection.train.length >> 1]);
  const subject = subjectOf(
    await entryLoader(flags)([collection.sources.get(typical) ?? typical, ...words].join(" ")),
  );
  const preset = flags.config === undefined ? undefined : await findStart(flags.config, subject, named);
  const { class: name, classes, train, heldOut } = collection;
  const settings = {
    algorithms: named ?? (preset?.algorithm ? [preset.algorithm] : options.algorithms),
    hybrid: options.hybrid,
    fixed,
    parameterFile: own?.text,
    timeLimits: toList(flags.time_limit ?? String(DEFAULT_SECONDS), (limit) =>
      toSeconds("time_limit", limit),
    ),
    objective: toChoice("objective", flags.objective ?? DEFAULT_OBJECTIVE, OBJECTIVES),
    budgets: [toCount("budget", flags.budget ?? DEFAULT_BUDGET, MIN_BUDGET)],
    seed: seedOf(flags),
    class: name,
    classes,
    train,
    heldOut,
  };
  const wished = usualStarts(settings);
  for (const algorithm of flags.from_scratch === "true" ? [] : settings.algorithms) {
    const shipped = await findPreset("tuned", subject, algorithm);
    const name = settings.algorithms.length > 1 ? `${algorithm} ${SHIPPED_START}` : SHIPPED_START;
    if (shipped.algorithm)
      wished.push({ name, values: completeValues(settings, algorithm, shipped.parameters) });
  }
  if (preset)
    wished.push({
      name: GIVEN_START,
      values: completeValues(settings, preset.algorithm ?? settings.algorithms[0], preset.parameters),
    });
  const { space, starts } = path
    ? await blame([path], () => resolveOwnSpace(settings, wished))
    : { space: spaceOf(settings), starts: wished };
  if (!space.some(isVaried))
    throw new InputError("nothing is left to tune; choose an algorithm with parameters, or fix fewer");
  return { campaign: { ...settings, starts }, space };
}

async function readParameterFile(
  path: string,
  flags: Given,
  fixed: Tuning["campaign"]["fixed"],
): Promise<{ text: string; algorithms: Algorithm[] }> {
  const text = await readText(path, undefined, MAX_PARAMETER_FILE_BYTES);
  return { text, algorithms: await checkOwnSpace(text, fixed, optional(flags.algorithm, toAlgorithms)) };
}

async function findStart(config: string, subject: Subject, algorithms?: readonly Algorithm[]) {
  const preset = await findPreset(config, subject, algorithms?.length === 1 ? algorithms[0] : undefined);
  if (preset.algorithm && algorithms?.includes(preset.algorithm) === false) {
    throw new InputError(
      `${config}: this is for ${preset.algorithm}, which is not in the race; add it to --algorithm`,
    );
  }
  return preset;
}
