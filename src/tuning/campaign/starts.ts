import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import { DEFAULTS, isListedUnder, PARAMETERS, parametersOf } from "../../algorithms/parameters/table.js";
import { pickParameters } from "../../algorithms/parameters/values.js";
import { attempt, InputError } from "../../support/errors.js";
import { DIGITS, type Dimension, isVaried, settingOf } from "../spaces/space.js";
import type { Settings, Start, Values } from "./plan.js";

/** Every parameter of the algorithm: fixed, else given, else its default. */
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
    .filter((name) => isListedUnder(name, fixed.lp_solver ?? given.lp_solver));
  return {
    algorithm,
    ...Object.fromEntries(names.map((name) => [name, String(fixed[name] ?? given[name] ?? DEFAULTS[name])])),
  };
}

/** The nearest point of the space. A `t_max` above the time limit, for one, does the same as the limit. */
export function fitInto(space: readonly Dimension[], values: Values): Values {
  const point: Record<string, string> = {};
  for (const one of space) {
    const name = settingOf(one);
    const isConstant = one.type === "choice" && one.values.length === 1 && !one.setting;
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

/** The start that the race knew as this point. */
export function findStartAt(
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
  for (const winner of earlierWinners) if (!findStartAt(space, known, winner.values)) known.push(winner);
  return known;
}
