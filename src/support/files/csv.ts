import { CsvError, parse, stringify } from "#packages/csv";
import { InputError } from "../errors.js";

export type Table = string[][];

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function toCsv(rows: object[], header: boolean, columns?: string[]): string {
  return stringify(rows, {
    header,
    columns,
    escape_formulas: true,
    cast: {
      boolean: String,
      number: (value) => ({ value: Number.isNaN(value) ? "" : String(value), escape_formulas: false }),
    },
  });
}

export const withoutFormulaGuard = (cell: string): string =>
  cell.replace(/^'(?=['=+\-@\t\r\uff00-\uff20])/, "");

/** Reads a file that we or our scripts wrote. */
export function fromCsv(text: string): Record<string, string>[] {
  return parse(text, { columns: true, bom: true, skip_empty_lines: true, cast: withoutFormulaGuard });
}

/** The first of tab, semicolon and comma that the line has outside quotes, or else the space. */
function delimiterOf(line: string): string {
  const bare = line.replace(/"[^"]*"/g, "");
  return ["\t", ";", ","].find((sign) => bare.includes(sign)) ?? " ";
}

/** Visits the rows of a table as people save it, without its comments and empty rows. */
export function eachRow(text: string, delimiter: string, visit: (row: string[], line: number) => void): void {
  const take = (written: string[], { lines }: { lines: number }): null => {
    const row = written.map((cell) =>
      cell.includes('"') ? cell.trim().replace(/^"(.*)"$/, "$1") : cell.trim(),
    );
    if (row.some(Boolean) && !/^sep=.?$/.test(row[0])) visit(row, lines);
    return null;
  };
  try {
    parse(delimiter === " " ? text.replace(/ +/g, " ").replace(/^ | $/gm, "") : text, {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      comment: "#",
      comment_no_infix: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record: take,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`this table cannot be read (${error.message}); close the quote, or remove it`);
  }
}

/** Splits at the delimiter of `typicalLine`, and drops the empty cells at the end of each row. */
export function parseTable(text: string, typicalLine: string): Table {
  const table: Table = [];
  eachRow(text, delimiterOf(typicalLine), (row) => table.push(row.slice(0, row.findLastIndex(Boolean) + 1)));
  return table;
}
