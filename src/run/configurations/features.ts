import type { Instance } from "../../problem/instance.js";
import { meanReach } from "../../problem/pieces/matches.js";
import { prepare } from "../../problem/prepare.js";
import { describeRange, type Range, timesOutside } from "../../support/range.js";

/**
 * What tells classes apart, each on a log scale. The weights reflect how fast good parameters change with a
 * feature: twice the letters make another problem, and twice the length only a larger one.
 */
const FEATURES = {
  length: { weight: 1, of: ({ first, second }: Instance) => Math.max(first.length, second.length) },
  alphabet_size: { weight: 4, of: ({ letters }: Instance) => letters.length },
  mean_match: { weight: 2, of: (instance: Instance) => Math.max(1, meanReach(prepare(instance).matches)) },
};
/** A value this many times above or below a class's range is far from it. */
const FAR = 2;

export type FeatureName = keyof typeof FEATURES;
export const FEATURE_NAMES = Object.keys(FEATURES) as FeatureName[];
/** The range of each feature in a class. */
export type Profile = { readonly [Name in FeatureName]?: Range };

export function featuresOf(instance: Instance): Record<string, number> {
  return Object.fromEntries(FEATURE_NAMES.map((name) => [name, FEATURES[name].of(instance)]));
}

/** Finds the nearest class, by the features that all profiles have. Where ranges overlap, their middles decide. */
export function nearest<T extends { readonly profile: Profile }>(
  classes: readonly T[],
  instance: Instance,
): T {
  const shared = FEATURE_NAMES.filter(
    (name) => classes.length > 1 && classes.every(({ profile }) => profile[name]),
  );
  const values = shared.map((name) => FEATURES[name].of(instance));
  const distance = ({ profile }: T, narrow: (range: Range) => Range): number =>
    Math.hypot(
      ...shared.map(
        (name, i) =>
          FEATURES[name].weight * Math.log(timesOutside(values[i], narrow(profile[name] as Range))),
      ),
    );
  const whole = (range: Range): Range => range;
  const middle = ([low, high]: Range): Range => [Math.sqrt(low * high), Math.sqrt(low * high)];
  return classes.toSorted(
    (a, b) => distance(a, whole) - distance(b, whole) || distance(a, middle) - distance(b, middle),
  )[0];
}

/** A phrase for each feature in which the instance is far from the class. */
export function listDistant(profile: Profile, instance: Instance, far = FAR): string[] {
  return FEATURE_NAMES.flatMap((name) => {
    const range = profile[name];
    const value = range ? FEATURES[name].of(instance) : 0;
    return range && timesOutside(value, range) > far
      ? `its ${name} is ${value}, against ${describeRange(range)}`
      : [];
  });
}
