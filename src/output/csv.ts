import { parse, stringify } from "#csv";

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function toCsv(rows: object[], header: boolean, columns?: string[]): string {
  return stringify(rows, { header, columns, cast: { boolean: String, string: guard } });
}

function guard(text: string): string {
  return /^[=+\-@\t\r']/.test(text) ? `'${text}` : text;
}

export function fromCsv(text: string): Record<string, string>[] {
  return parse(text, {
    columns: true,
    bom: true,
    skip_empty_lines: true,
    cast: (cell) => cell.replace(/^'/, ""),
  });
}
