import { type Algorithm, flagOf, PARAMETERS, type Parameter, parametersOf } from "../../config/table.js";

export type Value = string | number | boolean;

interface Common {
  readonly name: string;
  /** The algorithms for which it is active, unless it always is. */
  readonly when?: readonly Algorithm[];
}

export interface Range extends Common {
  readonly type: "real" | "integer";
  readonly low: number;
  readonly high: number;
  readonly log: boolean;
  readonly default: number;
}

export interface Choice extends Common {
  readonly type: "choice";
  readonly values: readonly string[];
  readonly default: string;
}

export type Dimension = Range | Choice;

export interface SpaceOptions {
  readonly algorithms: readonly Algorithm[];
  /** Also search the parameters that mix max-sum into RVNS and CMSA. */
  readonly hybrid?: boolean;
  /** Flags with one value each, parameters or not. */
  readonly fixed?: Readonly<Record<string, Value | undefined>>;
}

/** The search space in no configurator's format. `algorithm` comes first. */
export function buildSpace({ algorithms, hybrid = false, fixed = {} }: SpaceOptions): Dimension[] {
  const tuned = parametersOf(algorithms)
    .filter((name) => fixed[name] === undefined && (hybrid || !PARAMETERS[name].hybrid))
    .map((name): Dimension => {
      const active = algorithms.filter((algorithm) => PARAMETERS[name].algorithms.includes(algorithm));
      return {
        ...dimensionOf(name, PARAMETERS[name]),
        when: active.length < algorithms.length ? active : undefined,
      };
    });
  const constants = Object.entries(fixed).flatMap(([name, value]) =>
    value === undefined ? [] : choice(name, [String(value)]),
  );
  return [choice("algorithm", algorithms), ...tuned, ...constants];
}

function choice(name: string, values: readonly string[], preferred = values[0]): Choice {
  return { name, type: "choice", values, default: preferred };
}

function dimensionOf(name: string, parameter: Parameter): Dimension {
  if (parameter.type === "switch") return choice(name, ["true", "false"], String(parameter.default));
  if (parameter.type === "choice") return choice(name, parameter.valid, parameter.default);
  const [low, high] = parameter.domain;
  return { name, type: parameter.type, low, high, log: parameter.log ?? false, default: parameter.default };
}

export function switchOf({ name }: Dimension): string {
  return `${flagOf(name)}=`;
}
