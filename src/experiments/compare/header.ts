// Finds the header of a table of results, below any title.

import { attempt, InputError } from "../../support/errors.js";
import { delimiterOf, eachRow } from "../../support/files/csv.js";
import { isCostLike } from "./cells.js";
import { type ColumnFlags, findLayout, type Layout } from "./columns.js";

const MOST_LINES_ABOVE = 100;
/** Under the header of a table in Markdown, or of one that a database prints. */
export const RULE = /^[-:+=|` ]{3,}$/;

export interface Header {
  readonly names: readonly string[];
  readonly layout: Layout;
  readonly delimiter: string;
  /** Counted from 1. */
  readonly line: number;
  /** Where the text below it begins. */
  readonly end: number;
}

function cellsOf(line: string, delimiter: string): string[] {
  let cells: string[] = [];
  attempt(() => eachRow(line, delimiter, (row) => (cells = row)));
  return cells;
}

/** A title may look like a header, so one of the next two lines must fit as well. A line that starts with # comes last. */
export function findHeader(text: string, flags: ColumnFlags): Header {
  const lines = [...text.slice(0, 1e6).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].slice(0, MOST_LINES_ABOVE);
  const found = lines.flatMap(({ 0: whole, 1: line, index }, i) => {
    const delimiter = delimiterOf(line, "\t;,|");
    const written = cellsOf(line.replace(/^#+/, ""), delimiter);
    const below = lines
      .slice(i + 1, i + 20)
      .map((next) => (RULE.test(next[1]) ? [] : cellsOf(next[1], delimiter)))
      .filter((cells) => cells.length > 0);
    const [next = []] = below;
    // R names no column for its row names. Where those are not the instances, it numbers them or quotes the header.
    const isShifted = next.length === written.length + 1 && next.at(-1) !== "";
    const hasRowNames = line.startsWith('"') || (/\s/.test(delimiter) && /^\d+$/.test(next[0]));
    const [plain, shifted] = [written, ["", ...written]].map((names) => ({
      names,
      layout: attempt(() => findLayout(names, flags)),
    }));
    const { names, layout } = isShifted && (hasRowNames || !plain.layout) ? shifted : plain;
    if (!layout || written.length === 0) return [];
    const isRefused = layout instanceof InputError;
    const fits = below
      .slice(0, names === written ? 2 : 1)
      .some(
        (cells) =>
          cells.length === names.length &&
          (isRefused ? cells : layout.costs.map((at) => cells[at])).some(isCostLike),
      );
    const doubts = [!fits, line.startsWith("#"), !isRefused && layout.isWide, delimiter === " "];
    const rank = doubts.reduce((sum, doubt) => 2 * sum + Number(doubt), 0);
    return { rank, names, layout, delimiter, line: i + 1, end: index + whole.length };
  });
  const [best] = found.sort((a, b) => a.rank - b.rank);
  if (!best)
    throw new InputError(
      "no line names the columns of the instances and the costs; add a header such as instance,contender,cost, or give --instance-column and --cost-column",
    );
  if (best.layout instanceof InputError) throw best.layout;
  return { ...best, layout: best.layout };
}
