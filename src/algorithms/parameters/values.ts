import { InputError, quote } from "../../support/errors.js";
import { toChoice, toNumber, toSwitch } from "../../support/values.js";
import { PARAMETER_NAMES, PARAMETERS, type ParameterName, type Parameters } from "./table.js";

export function toValue(name: ParameterName, value: unknown): unknown {
  const parameter = PARAMETERS[name];
  if (parameter.type === "switch") return toSwitch(name, value);
  if (parameter.type === "choice") return toChoice(name, value, parameter.valid);
  return toNumber(name, value, parameter.valid, parameter.type === "integer");
}

/** Gives the parameters among `values`, checked and in the order of the table. */
export function pickParameters(values: { readonly [Name in ParameterName]?: unknown }): Partial<Parameters> {
  const given = PARAMETER_NAMES.filter((name) => values[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, toValue(name, values[name])]));
}

/** Checks the parameters as `pickParameters` does, and refuses any name that is not a parameter's. */
export function checkParameters(values: unknown): Partial<Parameters> {
  if (typeof values !== "object" || values === null || Array.isArray(values)) {
    throw new InputError('"parameters" must be an object of names and values');
  }
  const unknown = Object.keys(values).find((name) => !Object.hasOwn(PARAMETERS, name));
  if (unknown) throw new InputError(`unknown parameter ${quote(unknown)}; use ${PARAMETER_NAMES.join(", ")}`);
  return pickParameters(values);
}
