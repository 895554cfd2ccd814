import { isDeepStrictEqual } from "node:util";
import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import {
  DEFAULTS,
  PARAMETER_NAMES,
  PARAMETERS,
  parametersOf,
  unmetCondition,
} from "../../algorithms/parameters/table.js";
import { pickParameters } from "../../algorithms/parameters/values.js";
import { toWords } from "../../experiments/solvers/configurations.js";
import { whyIdle } from "../../run/advice.js";
import { override } from "../../run/configurations/resolve.js";
import { attempt, InputError } from "../../support/errors.js";
import { DIGITS, type Dimension, isVaried, settingOf } from "../spaces/space.js";
import { longestLimit, type Plan, type Settings, type Start, type Values } from "./plan.js";

/** Gives every parameter of the algorithm a value: the fixed one, else the given one, else its default. */
export function completeValues(
  { hybrid, fixed }: Pick<Settings, "hybrid" | "fixed">,
  algorithm: Algorithm,
  given: Readonly<Record<string, unknown>>,
): Values {
  const names = parametersOf([algorithm])
    .filter(
      (name) =>
        hybrid ||
        !PARAMETERS[name].hybrid ||
        (fixed[name] ?? given[name] ?? DEFAULTS[name]) !== DEFAULTS[name],
    )
    .filter((name) => !unmetCondition(name, { ...given, ...fixed }));
  return {
    algorithm,
    ...Object.fromEntries(names.map((name) => [name, String(fixed[name] ?? given[name] ?? DEFAULTS[name])])),
  };
}

/**
 * Moves the values to the nearest point of the space. A `t_max` above the time limit, for one, has the same effect as
 * the limit.
 */
export function fitInto(space: readonly Dimension[], values: Values): Values {
  const point: Record<string, string> = {};
  for (const one of space) {
    const name = settingOf(one);
    const isConstant = !isVaried(one) && !one.setting;
    const value = values[name] ?? (isConstant ? one.default : undefined);
    if (value === undefined || one.when?.some(([parent, active]) => !active.includes(point[parent])))
      continue;
    const distance = (choice: string): number =>
      isSameValue(name, choice, value) ? 0 : Math.abs(Number(choice) - Number(value)) || Number.MAX_VALUE;
    point[name] =
      one.type === "choice"
        ? one.values.toSorted((a, b) => distance(a) - distance(b))[0]
        : String(Math.max(one.low, Math.min(one.high, Number(Number(value).toFixed(one.digits ?? DIGITS)))));
  }
  return point;
}

/** R may write a number differently, and a user's own file may write a switch as 1 or TRUE. */
function isSameValue(name: string, ...texts: (string | undefined)[]): boolean {
  const [one, other] = texts.map((text) =>
    attempt(() => Object.values(pickParameters({ [name]: text }))[0] ?? text),
  );
  return texts[0] === texts[1] || (one === other && !(one instanceof InputError));
}

/** Whether they agree on all that the space varies and the first has active. */
export function isSamePoint(space: readonly Dimension[], one: Values, other: Values): boolean {
  const varied = space.filter(isVaried).map(settingOf);
  return varied.every((name) => one[name] === undefined || isSameValue(name, one[name], other[name]));
}

/** The first start that has the same algorithm as these values. */
export function startOfAlgorithm({ starts, solver }: Plan, { algorithm }: Values): Start | undefined {
  return starts.find(({ values }) => solver || values.algorithm === algorithm);
}

/** irace draws RVNS's two rates independently, and RVNS takes the smaller as its first. People read them in order. */
export function withRatesInOrder(values: Values): Values {
  const { algorithm, d_min, d_max } = values;
  return algorithm === "rvns" && Number(d_min) > Number(d_max)
    ? { ...values, d_min: d_max, d_max: d_min }
    : values;
}

/** An outside solver's arguments for these values. */
export function wordsOf({ space }: Plan, values: Values): string[] {
  return toWords(space.map((one) => [one.switch, values[one.name]]));
}

/** Whether two configurations make the same runs, counting the values that the space does not search too. */
export function isSameConfiguration(plan: Plan, one: Values, other: Values): boolean {
  const [effect, otherEffect] = [one, other].map((values) => {
    if (plan.solver) return wordsOf(plan, values);
    const parameters = override({}, pickParameters({ ...withRatesInOrder(values), ...plan.fixed }));
    const capped = { ...parameters, t_max: Math.min(parameters.t_max, longestLimit(plan)) };
    const algorithm = values.algorithm as Algorithm;
    return [algorithm, ...PARAMETER_NAMES.map((name) => whyIdle(name, algorithm, capped) || capped[name])];
  });
  return isDeepStrictEqual(effect, otherEffect);
}

/** Adds the earlier winners that are new. Under a second name, a configuration would get a second chance at luck. */
export function withEarlierWinners(
  plan: Plan,
  starts: readonly Start[],
  earlierWinners: readonly Start[],
): Start[] {
  const known = [...starts];
  for (const winner of earlierWinners)
    if (!known.some(({ values }) => isSameConfiguration(plan, values, winner.values))) known.push(winner);
  return known;
}
