import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ALGORITHMS, type Algorithm } from "../../config/algorithms.js";
import { DEFAULTS, flagOf, PARAMETERS, parametersOf, readersOf } from "../../config/table.js";
import { pickParameters, toChoice } from "../../config/values.js";
import { fromCsv, toCsv } from "../../files/csv.js";
import { InputError, messageOf, quote } from "../../model/errors.js";
import { runR } from "../r.js";
import { SPACE_FORMATS } from "../spaces/formats.js";
import { constantDimensions, type Dimension, settingOf } from "../spaces/space.js";
import { type Campaign, constantsOf, type Settings, type Start } from "./campaign.js";
import { writeFiles } from "./folder.js";
import { findIrace } from "./irace.js";
import { valuesIn } from "./race-log.js";
import { digitsOf, readSpace } from "./read-space.js";
import { completeValues, fitInto, SHIPPED_START } from "./starts.js";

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

/** The user's table with a row for each constant, and the lines of the scenario that bring in its sections. */
export function ownParameterFiles(settings: Settings): { files: Record<string, string>; scenario: string } {
  const { table, sections, forbidden } = splitSections(settings.parameterFile ?? "");
  const hasAlgorithm = /^[^#\n]*["']\s*--algorithm(=|\s+)["']/m.test(table);
  const constants = constantDimensions({
    algorithm: hasAlgorithm ? undefined : settings.algorithms[0],
    ...constantsOf(settings),
  });
  const whole = table + (constants.length > 0 ? SPACE_FORMATS.irace(constants) : "");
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

/** Checks a user's file before any run, and gives the algorithms that it is for. `named` are those of --algorithm. */
export async function checkOwnSpace(
  text: string,
  fixed: Campaign["fixed"],
  named?: readonly Algorithm[],
): Promise<Algorithm[]> {
  await findIrace();
  const space = await inScratch({ "parameters.txt": splitSections(text).table }, (folder) =>
    readSpace(folder, digitsOf(text)),
  );
  const names = space.map(settingOf);
  for (const [i, one] of space.entries()) {
    const name = names[i];
    if (name !== "algorithm" && !Object.hasOwn(PARAMETERS, name)) {
      throw new InputError(
        `the switch of ${quote(one.name)} is not that of a parameter; write it like "--d-min=", and give settings of a run as flags`,
      );
    }
    if (fixed[name] !== undefined || names.indexOf(name) < i)
      throw new InputError(`${flagOf(name)} is set twice; leave out its flag or one of its rows`);
    for (const value of one.type === "choice" ? one.values : [one.low, one.high])
      pickParameters({ [name]: value });
    const isWhole = name !== "algorithm" && PARAMETERS[name as keyof typeof PARAMETERS].type === "integer";
    if (isWhole && one.type === "real")
      throw new InputError(`${quote(one.name)} takes whole numbers; give it the type i`);
  }
  const choice = space[names.indexOf("algorithm")];
  if (choice?.type === "choice") {
    const algorithms = choice.values.map((value) => toChoice("algorithm", value, ALGORITHMS));
    if (!named || named.toSorted().join() === algorithms.toSorted().join()) return algorithms;
    throw new InputError(`it is for ${algorithms.join(" and ")}; leave out --algorithm`);
  }
  const suitsAuto = !named && names.every((name) => parametersOf(["auto"]).some((one) => one === name));
  const readers =
    named ?? (suitsAuto ? ["auto" as const] : readersOf(Object.fromEntries(names.map((name) => [name, ""]))));
  const reader = readers.length === 1 && readers[0];
  if (!reader)
    throw new InputError(
      "it does not tell which algorithm it is for; give --algorithm one name, or add a row for it",
    );
  const unread = names.find((name) => !parametersOf([reader, "maxsum"]).some((one) => one === name));
  if (unread) throw new InputError(`${reader} does not read ${flagOf(unread)}; remove its row`);
  return [reader];
}

/** The whole space, and the starts moved into it. Those that it forbids are left out. */
export function resolveOwnSpace(
  settings: Settings,
  starts: readonly Start[],
): Promise<{ space: Dimension[]; starts: Start[] }> {
  return inScratch({ "forbidden.txt": "", ...ownParameterFiles(settings).files }, async (folder) => {
    const digits = digitsOf(settings.parameterFile);
    const space = await readSpace(folder, digits);
    const fallback = Object.fromEntries(space.map((one) => [settingOf(one), String(one.default)]));
    const usual = Object.fromEntries(Object.entries(DEFAULTS).map(([name, value]) => [name, String(value)]));
    const points = starts.map(({ values }) => fitInto(space, { ...fallback, ...usual, ...values }));
    const table = [
      space.map(({ name }) => name),
      ...points.map((point) => space.map((one) => point[settingOf(one)])),
    ];
    writeFiles(folder, { "starts.csv": toCsv(table, false) });
    const rows = fromCsv(await runR("space.R", [digits, "admit"], folder));
    const admitted = starts.flatMap(({ name, values }, i) => {
      if (rows[i][".ALLOWED."] !== "TRUE") return [];
      // What we ship must not bring values into the result that the user's space leaves at their defaults.
      const rest = name.endsWith(SHIPPED_START)
        ? completeValues(settings, values.algorithm as Algorithm, {})
        : values;
      const untouched = Object.entries(rest).filter(([setting]) => !(setting in fallback));
      return { name, values: { ...valuesIn(rows[i], space), ...Object.fromEntries(untouched) } };
    });
    return { space, starts: admitted };
  });
}
