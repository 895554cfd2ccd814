import { align } from "../../formats/text.js";
import { toJson } from "../../support/files/json.js";
import { type Dimension, type Interval, switchOf } from "./space.js";

export const SPACE_FORMATS = { irace, pcs, "pcs-old": pcsOld, paramils, configspace, optuna };

const lines = (rows: string[]): string => `${rows.join("\n")}\n`;
const braces = (values: readonly unknown[]): string => `{${values.join(", ")}}`;
const quoted = (values: readonly string[]): string => values.map((value) => `"${value}"`).join(", ");

function irace(space: readonly Dimension[]): string {
  const rows = space.map((one) => [
    one.name,
    `"${switchOf(one)}"`,
    one.type === "choice" ? "c" : `${one.type[0]}${one.log ? ",log" : ""}`,
    one.type === "choice" ? `(${one.values.join(", ")})` : `(${one.low}, ${one.high})`,
    condition(one, " & ", (parent, values) => `${parent} %in% c(${quoted(values)})`),
  ]);
  return lines(align(rows).map((row) => row.join(" ").trimEnd()));
}

function condition(
  { when = [] }: Dimension,
  and: string,
  test: (parent: string, values: readonly string[]) => string,
): string {
  return when.length > 0 ? `| ${when.map((one) => test(...one)).join(and)}` : "";
}

const isIn = (parent: string, values: readonly string[]): string => `${parent} in ${braces(values)}`;

function pcs(space: readonly Dimension[]): string {
  const rows = space.map((one) =>
    one.type === "choice"
      ? `${one.name} categorical ${braces(one.values)} [${one.default}]`
      : `${one.name} ${one.type} [${one.low}, ${one.high}] [${one.default}]${one.log ? " log" : ""}`,
  );
  const conditions = space.flatMap((one) =>
    one.when?.length ? `${one.name} ${condition(one, " && ", isIn)}` : [],
  );
  return lines([...rows, ...conditions]);
}

function withConditionals(
  space: readonly Dimension[],
  describeInterval: (interval: Interval) => string,
): string {
  const rows = space.map(
    (one) =>
      `${one.name} ${one.type === "choice" ? `${braces(one.values)} [${one.default}]` : describeInterval(one)}`,
  );
  // In this older syntax, all lines of a parameter must hold.
  const conditional = space.flatMap(({ name, when = [] }) => when.map((one) => `${name} | ${isIn(...one)}`));
  return lines(conditional.length > 0 ? [...rows, "", "Conditionals:", ...conditional] : rows);
}

function pcsOld(space: readonly Dimension[]): string {
  return withConditionals(
    space,
    (one) =>
      `[${one.low}, ${one.high}] [${one.default}]${one.type === "integer" ? "i" : ""}${one.log ? "l" : ""}`,
  );
}

/** ParamILS knows only lists: seven even steps on the parameter's scale, and the default. */
function paramils(space: readonly Dimension[]): string {
  return withConditionals(space, ({ type, low, high, log, default: preferred }) => {
    const steps = Array.from({ length: 7 }, (_, i) => {
      const value = log ? low * (high / low) ** (i / 6) : low + ((high - low) * i) / 6;
      return type === "integer" ? Math.round(value) : Number(value.toPrecision(2));
    });
    return `${braces([...new Set([...steps, preferred])].sort((a, b) => a - b))} [${preferred}]`;
  });
}

function configspace(space: readonly Dimension[]): string {
  return toJson({
    name: "mcsp",
    hyperparameters: space.map((one) => ({
      name: one.name,
      default_value: one.default,
      ...(one.type === "choice"
        ? { type: "categorical", choices: one.values, weights: null }
        : {
            type: one.type === "real" ? "uniform_float" : "uniform_int",
            lower: one.low,
            upper: one.high,
            log: one.log,
          }),
    })),
    conditions: space.flatMap(({ name: child, when = [] }): object[] => {
      const tests = when.map(([parent, values]) => ({
        ...(values.length === 1 ? { type: "EQ", value: values[0] } : { type: "IN", values }),
        child,
        parent,
      }));
      return tests.length > 1 ? [{ type: "AND", child, conditions: tests }] : tests;
    }),
    forbiddens: [],
    format_version: 0.4,
  });
}

function optuna(space: readonly Dimension[]): string {
  const distributionOf = (one: Dimension): object => {
    if (one.type === "choice")
      return { name: "CategoricalDistribution", attributes: { choices: one.values } };
    const [name, step] = one.type === "real" ? ["FloatDistribution", null] : ["IntDistribution", 1];
    return { name, attributes: { low: one.low, high: one.high, log: one.log, step } };
  };
  return toJson(Object.fromEntries(space.map((one) => [one.name, distributionOf(one)])));
}
