import type { Algorithm } from "../../config/algorithms.js";
import { CLASSES, paperValues } from "../../config/paper.js";
import { DEFAULTS, PARAMETERS, type Parameters, parametersOf } from "../../config/table.js";
import { type Dimension, isVaried, settingOf } from "../spaces/space.js";
import type { Campaign, Start, Values } from "./campaign.js";

/** The name of the start that --config gives. */
export const GIVEN_START = "your start";

/** Our additions, switched on. They pay only together, which a small race would seldom hit upon by chance. */
const GUIDED: Partial<Record<Algorithm, Partial<Parameters>>> = {
  rvns: {
    d_min: 0.22,
    d_max: 0.5,
    removal_bias: 2.3,
    ilp_margin: 0.6,
    ilp_gap: 0.05,
    t_max: 2,
    back_off: 0.2,
    bound_share: 0.25,
  },
  cmsa: { n_a: 3, tie_bias: 0.7, removal_bias: 3, ilp_gap: 0.05, t_max: 2, back_off: 0.2, bound_share: 0.2 },
};

/** Large alphabets have few pieces, so their ILPs can be much larger. */
const GUIDED_IF_SPARSE: Partial<Parameters> = {
  d_min: 0.5,
  d_max: 0.7,
  ilp_margin: 0.8,
  removal_bias: 3.5,
  back_off: 0.15,
};

type Settings = Pick<Campaign, "algorithms" | "hybrid" | "fixed" | "classes">;

/** Every parameter of the algorithm: fixed, else given, else its default. */
export function completeValues(
  { hybrid, fixed }: Settings,
  algorithm: Algorithm,
  given: Readonly<Record<string, unknown>>,
): Values {
  const names = parametersOf([algorithm]).filter(
    (name) => hybrid || !PARAMETERS[name].hybrid || (fixed[name] ?? given[name]) !== undefined,
  );
  return {
    algorithm,
    ...Object.fromEntries(names.map((name) => [name, String(fixed[name] ?? given[name] ?? DEFAULTS[name])])),
  };
}

/** The defaults of each algorithm, the paper's RVNS for each class, and a guided setting. */
export function usualStarts(settings: Settings): Start[] {
  const { algorithms, classes } = settings;
  const defaults = algorithms.map((algorithm) => ({
    name: algorithms.length > 1 ? `${algorithm} defaults` : "defaults",
    values: completeValues(settings, algorithm, {}),
  }));
  const papers = (algorithms.includes("rvns") ? classes : []).map((name) => ({
    name: classes.length > 1 ? `paper ${name}` : "paper",
    values: completeValues(settings, "rvns", paperValues("rvns", name)),
  }));
  const isSparse = classes.every((name) => CLASSES[name].alphabetSize === 100);
  const guided = (settings.fixed.removal_bias === undefined ? algorithms : []).flatMap((algorithm) => {
    const values = GUIDED[algorithm] && { ...GUIDED[algorithm], ...(isSparse && GUIDED_IF_SPARSE) };
    return values
      ? {
          name: algorithms.length > 1 ? `${algorithm} guided` : "guided",
          values: completeValues(settings, algorithm, values),
        }
      : [];
  });
  return [...defaults, ...papers, ...guided];
}

/** The nearest point of the space. A `t_max` above the time limit, for one, does the same as the limit. */
export function fitInto(space: readonly Dimension[], values: Values): Values {
  const entries = space.flatMap((one) => {
    const name = settingOf(one);
    if (one.when?.includes(values.algorithm as Algorithm) === false) return [];
    const value =
      values[name] ??
      (one.type === "choice" && one.values.length === 1 && !one.setting ? one.default : undefined);
    if (value === undefined) return [];
    if (one.type !== "choice")
      return [[name, String(Number(Math.max(one.low, Math.min(one.high, Number(value))).toFixed(4)))]];
    const distance = (choice: string): number =>
      choice === value ? 0 : Math.abs(Number(choice) - Number(value)) || Number.MAX_VALUE;
    return [[name, one.values.toSorted((a, b) => distance(a) - distance(b))[0]]];
  });
  return Object.fromEntries(entries);
}

/** Whether they agree on all that the space varies. R may write a number differently. */
export function isSamePoint(space: readonly Dimension[], one: Values, other: Values): boolean {
  const varied = space.filter(isVaried).map(settingOf);
  return varied.every((name) => one[name] === other[name] || Number(one[name]) === Number(other[name]));
}

/** The start that the race knew as this point. */
export function findTwin(
  space: readonly Dimension[],
  starts: readonly Start[],
  point: Values,
): Start | undefined {
  return starts.find(({ values }) => isSamePoint(space, point, fitInto(space, values)));
}

/** Adds the earlier winners that are new. Under a second name, a configuration would get a second chance at luck. */
export function withEarlierWinners(
  space: readonly Dimension[],
  starts: readonly Start[],
  earlierWinners: readonly Start[],
): Start[] {
  const known = [...starts];
  for (const winner of earlierWinners) if (!findTwin(space, known, winner.values)) known.push(winner);
  return known;
}
