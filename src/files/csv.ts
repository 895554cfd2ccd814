import { parse, stringify } from "#packages/csv";
import { InputError, messageOf } from "../model/errors.js";

export type Table = string[][];

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function toCsv(rows: object[], header: boolean, columns?: string[]): string {
  return stringify(rows, {
    header,
    columns,
    escape_formulas: true,
    cast: { boolean: String, number: (value) => ({ value: String(value), escape_formulas: false }) },
  });
}

export const withoutFormulaGuard = (cell: string): string =>
  cell.replace(/^'(?=['=+\-@\t\r\uff00-\uff20])/, "");

/** For the files that we or our scripts wrote. */
export function fromCsv(text: string): Record<string, string>[] {
  return parse(text, { columns: true, bom: true, skip_empty_lines: true, cast: withoutFormulaGuard });
}

/**
 * A table as people save it. The cells stand between the first of tab, semicolon and comma that `typicalLine` has, or else between
 * spaces. Comments, empty rows, and empty cells at the end of a row are left out.
 */
export function parseTable(text: string, typicalLine: string): Table {
  const bare = typicalLine.replace(/"[^"]*"/g, "");
  const delimiter = ["\t", ";", ","].find((sign) => bare.includes(sign));
  try {
    const table: Table = parse(delimiter ? text : text.replace(/ +/g, " ").replace(/^ /gm, ""), {
      delimiter: delimiter ?? " ",
      record_delimiter: ["\r\n", "\n", "\r"],
      comment: "#",
      comment_no_infix: true,
      relax_column_count: true,
      relax_quotes: true,
    });
    return table.flatMap((written) => {
      const row = written.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
      row.length = row.findLastIndex(Boolean) + 1;
      return row.length === 0 || /^sep=.?$/.test(row[0]) ? [] : [row];
    });
  } catch (error) {
    throw new InputError(`this table cannot be read (${messageOf(error)}); close the quote, or remove it`);
  }
}
