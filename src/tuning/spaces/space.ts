import type { Algorithm } from "../../algorithms/parameters/algorithms.js";
import {
  DEFAULTS,
  PARAMETERS,
  type Parameter,
  type ParameterName,
  parametersOf,
} from "../../algorithms/parameters/table.js";
import { algorithmsFlag } from "../../run/flags.js";
import { switchFlag } from "../../support/flags.js";
import { flagOf } from "../../support/values.js";

/**
 * The lower end of a time's domain. It is the same for every limit, so that the elites of a short campaign lie in the
 * domain of a longer one.
 */
const LEAST_SECONDS = 0.1;

/** The decimals that irace keeps, unless it is told otherwise. */
export const DIGITS = 4;

interface AnyDimension {
  readonly name: string;
  /** The setting that it stands for, where a user's own file names it differently. */
  readonly setting?: string;
  /** The switch of an outside solver's parameter, as its file has it. */
  readonly switch?: string;
  /** It is active only while each of these parents has one of these values. */
  readonly when?: readonly (readonly [parent: string, values: readonly string[]])[];
}

export interface Interval extends AnyDimension {
  readonly type: "real" | "integer";
  readonly low: number;
  readonly high: number;
  readonly log: boolean;
  readonly digits?: number;
  readonly default: number;
}

export interface Choice extends AnyDimension {
  readonly type: "choice";
  readonly values: readonly string[];
  readonly default: string;
}

export type Dimension = Interval | Choice;

export interface SpaceOptions {
  readonly algorithms: readonly Algorithm[];
  /** If this is set, the parameters that mix max-sum into RVNS and CMSA are searched too. */
  readonly hybrid?: boolean;
  /** Flags with one value each, parameters or not. */
  readonly fixed?: Readonly<Record<string, unknown>>;
  /** The longest that a run may take. */
  readonly timeLimit?: number;
}

/** The algorithms that a space has, unless the user names others. */
export const USUAL_ALGORITHMS: readonly Algorithm[] = ["rvns", "cmsa"];

export const SPACE_FLAGS = {
  algorithm: algorithmsFlag(`the algorithms to choose among [${USUAL_ALGORITHMS}]`),
  hybrid: switchFlag(
    "also search --start, --construction and --ilp-heuristic, which mix max-sum into rvns and cmsa",
  ),
};

/** The search space in no configurator's format. `algorithm` comes first. */
export function buildSpace({ algorithms, hybrid = false, fixed = {}, timeLimit }: SpaceOptions): Dimension[] {
  const readersOf = (name: ParameterName): Algorithm[] =>
    algorithms.filter((algorithm) => isWorthSearching(name, algorithm));
  /** Gives nothing for a parameter that is not searched. */
  const searched = (name: ParameterName): Dimension | undefined => {
    const parameter = PARAMETERS[name];
    if (fixed[name] !== undefined || (parameter.hybrid && !hybrid) || readersOf(name).length === 0)
      return undefined;
    const when: [string, readonly string[]][] =
      readersOf(name).length < algorithms.length ? [["algorithm", readersOf(name)]] : [];
    for (const [parent, active] of Object.entries({ ...parameter.when, ...parameter.searchedWhen })) {
      const possible = valuesOf(parent as ParameterName);
      const fitting = possible.filter((value) => active.map(String).includes(value));
      if (fitting.length === 0) return undefined;
      if (fitting.length < possible.length) when.push([parent, fitting]);
    }
    return { ...dimensionOf(name, parameter, timeLimit), when };
  };
  const valuesOf = (name: ParameterName): readonly string[] =>
    (searched(name) as Choice | undefined)?.values ?? [String(fixed[name] ?? DEFAULTS[name])];
  const tuned = parametersOf(algorithms).flatMap((name) => searched(name) ?? []);
  // Some configurators want a parent before the parameters that depend on it.
  const isParent = ({ name }: Dimension): boolean =>
    tuned.some(({ when }) => when?.some(([parent]) => parent === name));
  const ordered = [...tuned.filter(isParent), ...tuned.filter((one) => !isParent(one))];
  return [choice("algorithm", algorithms), ...ordered, ...constantDimensions(fixed)];
}

function isWorthSearching(name: ParameterName, algorithm: Algorithm): boolean {
  const { algorithms, idle, ...parameter } = PARAMETERS[name];
  const choices = parameter.type === "choice" ? parameter.valid : [];
  return algorithms.includes(algorithm) && !choices.some((value) => idle?.({ algorithm, [name]: value }));
}

export function constantDimensions(fixed: NonNullable<SpaceOptions["fixed"]>): Dimension[] {
  return Object.entries(fixed).flatMap(([name, value]) =>
    value === undefined ? [] : choice(name, [String(value)]),
  );
}

function choice(name: string, values: readonly string[], preferred = values[0]): Choice {
  return { name, type: "choice", values, default: preferred };
}

function dimensionOf(name: string, parameter: Parameter, timeLimit?: number): Dimension {
  if (parameter.type === "switch") return choice(name, ["true", "false"], String(parameter.default));
  if (parameter.type === "choice")
    return choice(name, parameter.domain ?? parameter.valid, parameter.default);
  const [low, high] =
    parameter.seconds && timeLimit
      ? [Math.min(LEAST_SECONDS, roundUp(timeLimit / 2)), roundUp(Math.max(0.002, timeLimit))]
      : parameter.domain;
  return {
    name,
    type: parameter.type,
    low,
    high,
    log: parameter.log ?? false,
    default: Math.max(low, Math.min(high, parameter.default)),
  };
}

/** Rounds up to the four decimals that irace keeps. */
function roundUp(value: number): number {
  return Math.max(0.001, Math.ceil(value * 1e4 - 1e-6) / 1e4);
}

export function switchOf({ name }: Dimension): string {
  return `${flagOf(name)}=`;
}

export function settingOf({ name, setting }: Dimension): string {
  return setting ?? name;
}

export function isVaried(dimension: Dimension): boolean {
  return dimension.type !== "choice" || dimension.values.length > 1;
}
