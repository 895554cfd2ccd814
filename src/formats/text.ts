import type { Instance } from "../problem/instance.js";
import type { Block } from "../problem/partition.js";

/** Escapes text for HTML or SVG. XML has no way to write most control characters. */
export function escapeMarkup(text: unknown): string {
  return String(text)
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[^ -~\u00a0-\ufffd]/g, " ");
}

/** A checked partition with its instance. */
export interface Shown {
  readonly instance: Instance;
  readonly blocks: readonly Block[];
  readonly lowerBound?: number | null;
  /** The fields that a file claims and that nothing has checked. */
  readonly unchecked?: readonly string[];
}

/** Users' text without what would move a terminal's cursor or break a line. */
export function printable(text: string): string {
  // The pattern lists ranges, since V8 loads its Unicode tables for any \p{} that it parses, used or not.
  return text.replace(/[^ -~\u00a0-\u200d\u2010-\u2027\u202f-\u2065\u206a-\uffff]/g, "?");
}

export function describeCost(
  cost: number,
  { lowerBound, unchecked }: Pick<Shown, "lowerBound" | "unchecked">,
): string {
  const blocks = `${cost} block${cost === 1 ? "" : "s"}`;
  if (typeof lowerBound !== "number") return `${blocks}, no lower bound`;
  if (unchecked) return `${blocks}; the file claims a lower bound of ${lowerBound}, which is not checked`;
  const gap =
    lowerBound === cost
      ? "gap 0 (optimal)"
      : `gap ${cost - lowerBound} (${(100 * (cost / Math.max(1, lowerBound) - 1)).toFixed(2)}%)`;
  return `${blocks}, lower bound ${lowerBound}, ${gap}`;
}

/** Pads the cells of each column to one width. */
export function align(
  rows: readonly (readonly string[])[],
  pad: "padStart" | "padEnd" = "padEnd",
): string[][] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows.map((row) => row.map((cell, column) => cell[pad](widths[column])));
}

/** The first row is the header. */
export function markdownTable(rows: readonly (readonly unknown[])[]): string {
  const [header, ...body] = align(
    rows.map((row) => row.map((cell) => String(cell).replaceAll("|", "\\|").padEnd(3))),
  );
  const rule = header.map(({ length }) => "-".repeat(length));
  return [header, rule, ...body].map((row) => `| ${row.join(" | ")} |\n`).join("");
}

export function percent(share: number, decimals = 2): string {
  return `${(100 * share).toFixed(decimals)}%`;
}
