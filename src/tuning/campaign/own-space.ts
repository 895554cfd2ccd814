// A parameter file of the user's own. Only irace can read it, so R is asked.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "#packages/csv";
import { ALGORITHMS, type Algorithm } from "../../algorithms/parameters/algorithms.js";
import { DEFAULTS, PARAMETERS, type ParameterName, readersOf } from "../../algorithms/parameters/table.js";
import { pickParameters } from "../../algorithms/parameters/values.js";
import { runR } from "../../experiments/lanes/r.js";
import { whyIdle } from "../../run/advice.js";
import { settingOfSwitch } from "../../run/configurations/winners/names.js";
import type { RunFlags } from "../../run/flags.js";
import { InputError, messageOf, quote } from "../../support/errors.js";
import { fromCsv } from "../../support/files/csv.js";
import { writeFiles } from "../../support/files/write.js";
import { flagOf, toChoice } from "../../support/values.js";
import { SPACE_FORMATS } from "../spaces/formats.js";
import { constantDimensions, DIGITS, type Dimension, isVaried, settingOf } from "../spaces/space.js";
import { findIrace } from "./irace.js";
import { constantsOf, type Plan, type Settings, type Start } from "./plan.js";
import { valuesIn } from "./race-log.js";
import { fitInto } from "./starts.js";

/** With this many decimals, irace reads bounds as they are written. */
const ALL_DIGITS = 15;

/** The decimals of irace's reals, which the [global] section of a user's parameter file may set. */
export function digitsOf(parameterFile = ""): number {
  return Number(/^[ \t]*digits[ \t]*=[ \t]*(\d+)/m.exec(parameterFile)?.[1] ?? DIGITS);
}

/** A folder's parameters.txt as irace understands it, but for the conditions. A range that depends on others is at its widest. */
export async function readSpace(folder: string, digits: number, isOutside = false): Promise<Dimension[]> {
  return fromCsv(await runR("space.R", [digits, "ranges"], folder)).map(
    ({ name, type, ...row }): Dimension => {
      const common = isOutside
        ? { name, switch: row.switch }
        : { name, setting: settingOfSwitch(row.switch) };
      const values = row.domain.split("|");
      if (type !== "r" && type !== "i") return { ...common, type: "choice", values, default: values[0] };
      const [low, high] = values.map(Number);
      return {
        ...common,
        type: type === "r" ? "real" : "integer",
        low,
        high,
        log: row.log === "TRUE",
        default: low,
        digits,
      };
    },
  );
}

/** The table, and irace 4's sections, which 3.5 cannot read. */
function splitSections(text: string): { table: string; sections: string; forbidden: string } {
  const lines = text.split(/\r\n?|\n/);
  const headers = lines.flatMap((line, i) => (/^\[(forbidden|global)\]/.test(line.trim()) ? i : []));
  const part = (from?: number, to?: number): string => `${lines.slice(from, to).join("\n")}\n`;
  const forbidden = headers.flatMap((at, i) =>
    lines[at].includes("forbidden") ? part(at + 1, headers[i + 1]) : [],
  );
  return {
    table: part(0, headers[0]),
    sections: headers.length > 0 ? part(headers[0]) : "",
    forbidden: forbidden.join(""),
  };
}

/** irace before 4.4 fails on the starting configurations of a space that has a single row, so such a space gets a second. */
const FILLER = '# This row passes nothing. Older versions of irace need two.\nmcsp_filler "" c ("")\n';

/** The user's table with a row for each constant, and the lines of the scenario that bring in its sections. */
export function ownParameterFiles(settings: Settings & Partial<Pick<Plan, "space">>): {
  files: Record<string, string>;
  scenario: string;
} {
  const { table, sections, forbidden } = splitSections(settings.parameterFile ?? "");
  const hasAlgorithm = /^[^#\n]*["']\s*--algorithm(=|\s+)["']/m.test(table);
  const constants = constantDimensions({
    algorithm: hasAlgorithm ? undefined : settings.algorithms[0],
    ...constantsOf(settings),
  });
  const whole =
    table +
    (constants.length > 0 && !settings.solver ? SPACE_FORMATS.irace(constants) : "") +
    (settings.space?.length === 1 ? FILLER : "");
  if (!sections) return { files: { "parameters.txt": whole }, scenario: "" };
  const forOld = /^\s*[^#\s]/m.test(forbidden) ? '"./forbidden.txt"' : '""';
  return {
    files: { "parameters.txt": whole, "parameters-irace4.txt": whole + sections, "forbidden.txt": forbidden },
    scenario: `if (utils::packageVersion("irace") < "3.9") { forbiddenFile = ${forOld}; digits = ${digitsOf(sections)} } else parameterFile = "./parameters-irace4.txt"\n`,
  };
}

async function inScratch<T>(
  files: Record<string, string>,
  action: (folder: string) => Promise<T>,
): Promise<T> {
  await findIrace();
  const folder = mkdtempSync(join(tmpdir(), "mcsp-space-"));
  try {
    writeFiles(folder, files);
    return await action(folder);
  } catch (error) {
    throw new InputError(
      `irace cannot read it (${messageOf(error).replace(/^R failed: (Error:? *)?(== irace == )?|\s*(Calls:.*|Execution halted)/gs, "")}); see mcsp space for an example`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The space as the user has written it. Bounds that irace would round away are refused. */
async function readWritten(text: string, isOutside = false): Promise<Dimension[]> {
  const space = await inScratch({ "parameters.txt": splitSections(text).table }, (folder) =>
    readSpace(folder, ALL_DIGITS, isOutside),
  );
  const digits = digitsOf(text);
  for (const one of space) {
    const lost =
      one.type === "real" &&
      [one.low, one.high].find((bound) => bound !== 0 && Number(bound.toFixed(digits)) === 0);
    if (lost)
      throw new InputError(
        `irace keeps ${digits} digits after the point, so it rounds ${lost} in ${quote(one.name)} to 0; use a larger bound, or add the lines "[global]" and "digits = 8"`,
      );
    const unsafe = [one.switch ?? "", ...(one.type === "choice" ? one.values : [])].find((word) =>
      /[^\w .,=+:/@%-]/.test(word),
    );
    if (unsafe)
      throw new InputError(
        `irace would pass ${quote(unsafe)} through a shell; write it without quotes or such signs`,
      );
  }
  return space;
}

const valuesOf = (one: Dimension): readonly (string | number)[] =>
  one.type === "choice" ? one.values : [one.low, one.high];

/** Checks a file for our algorithms before any run, and gives those that it is for. `named` are those of --algorithm. */
export async function algorithmsOfOwnSpace(
  text: string,
  fixed: RunFlags,
  named?: readonly Algorithm[],
): Promise<readonly Algorithm[]> {
  const space = await readWritten(text);
  const names = space.map(settingOf);
  for (const [i, one] of space.entries()) {
    const name = names[i];
    if (name !== "algorithm" && !Object.hasOwn(PARAMETERS, name))
      throw new InputError(
        `the switch of ${quote(one.name)} is not that of a parameter; write it like "--d-min=", and give settings of a run as flags`,
      );
    if (name in fixed || names.indexOf(name) < i)
      throw new InputError(`${flagOf(name)} is set twice; leave out its flag or one of its rows`);
    for (const value of valuesOf(one)) pickParameters({ [name]: value });
    if (PARAMETERS[name as ParameterName]?.type === "integer" && one.type === "real")
      throw new InputError(`${quote(one.name)} takes whole numbers; give it the type i`);
  }
  const choice = space[names.indexOf("algorithm")];
  const listed = choice && valuesOf(choice).map((value) => toChoice("algorithm", value, ALGORITHMS));
  if (listed && named && named.toSorted().join() !== listed.toSorted().join())
    throw new InputError(`it is for ${listed.join(" and ")}; leave out --algorithm`);
  const last = pickParameters(Object.fromEntries(space.map((one) => [settingOf(one), valuesOf(one).at(-1)])));
  const readers = named ?? readersOf(last).filter((one, _, all) => one === "auto" || !all.includes("auto"));
  if (!listed && readers.length !== 1)
    throw new InputError(
      "it does not tell which algorithm it is for; give --algorithm one name, or add a row for it",
    );
  refuseIdle(space, listed ?? readers, fixed);
  return listed ?? readers;
}

/**
 * Refuses a parameter that has no effect in any run. It is tried at each end of its range, with the others at their
 * opposite ends, under each choice of method.
 */
function refuseIdle(space: readonly Dimension[], algorithms: readonly Algorithm[], fixed: RunFlags): void {
  const methods = space.filter((one) => PARAMETERS[settingOf(one) as ParameterName]?.type === "choice");
  const combinations = methods.reduce<object[]>(
    (all, one) => all.flatMap((some) => valuesOf(one).map((value) => ({ ...some, [settingOf(one)]: value }))),
    [{}],
  );
  for (const one of space.filter((own) => isVaried(own) && settingOf(own) !== "algorithm")) {
    const points = [0, -1].flatMap((end) => {
      const ends = Object.fromEntries(
        space.map((other) => [settingOf(other), valuesOf(other).at(other === one ? end : -1 - end)]),
      );
      return combinations.map((chosen) => ({
        ...DEFAULTS,
        ...pickParameters({ ...fixed, ...ends, ...chosen }),
      }));
    });
    const reasons = algorithms.flatMap((algorithm) =>
      points.map((point) => whyIdle(settingOf(one) as ParameterName, algorithm, point)),
    );
    if (reasons.every(Boolean))
      throw new InputError(
        `${flagOf(settingOf(one))} has no effect ${reasons[0]}; remove its row, or change that`,
      );
  }
}

/** The user's space, with a constant for each fixed flag. */
export async function readOwnSpace(settings: Settings): Promise<Dimension[]> {
  if (settings.solver) await readWritten(settings.parameterFile as string, true);
  return inScratch(ownParameterFiles(settings).files, (folder) =>
    readSpace(folder, digitsOf(settings.parameterFile), Boolean(settings.solver)),
  );
}

/** Moves the starts into the user's space, and leaves out those that it forbids. */
export async function admitStarts(
  settings: Settings,
  space: readonly Dimension[],
  starts: readonly Start[],
): Promise<Start[]> {
  const fallback = Object.fromEntries(
    space.map((one) => [settingOf(one), String(DEFAULTS[one.setting as ParameterName] ?? one.default)]),
  );
  const points = starts.map(({ values }) => fitInto(space, { ...fallback, ...values }));
  const table = [
    space.map(({ name }) => name),
    ...points.map((point) => space.map((one) => point[settingOf(one)])),
  ];
  const files = {
    "forbidden.txt": "",
    ...ownParameterFiles(settings).files,
    "starts.csv": stringify(table, { quoted_empty: true }),
  };
  const rows = await inScratch(files, async (folder) =>
    fromCsv(await runR("space.R", [digitsOf(settings.parameterFile), "admit"], folder)),
  );
  return starts.flatMap(({ name, values }, i) => {
    const admitted = valuesIn(rows[i], space);
    const lacking =
      settings.solver && space.find((one) => isVaried(one) && one.name in admitted && !(one.name in values));
    if (lacking)
      throw new InputError(`${name} has no value for ${quote(lacking.name)}; give it one for each parameter`);
    const untouched = Object.entries(values).filter(([setting]) => !(setting in fallback));
    return rows[i][".ALLOWED."] === "TRUE"
      ? { name, values: { ...admitted, ...Object.fromEntries(untouched) } }
      : [];
  });
}
