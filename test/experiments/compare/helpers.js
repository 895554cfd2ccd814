import { analyse } from "../../../dist/experiments/compare/analyse.js";
import { TABLE_FORMATS } from "../../../dist/experiments/compare/format.js";
import { fromCsv } from "../../../dist/support/files/csv.js";
import { file } from "../../helpers.js";

export const HEADER = "instance,contender,cost";
export const csv = (...lines) => file(`${lines.join("\n")}\n`, "runs.csv");
export const compared = async (format, paths, ...options) =>
  TABLE_FORMATS[format](await analyse([paths].flat(), ...options));

/** The lines of one kind in the CSV output, each with these columns. */
export async function linesOf(kind, columns, ...input) {
  const lines = fromCsv(await compared("csv", ...input)).filter((line) => line.kind === kind);
  return lines.map((line) =>
    columns
      .split(" ")
      .map((name) => line[name])
      .join(),
  );
}
