// Tables with a row for each gene: BED, the four columns of GREDU and dcj-sat, and sheets whose header names the columns.

import { groupBy } from "../../model/arrays.js";
import { InputError, quote } from "../../model/errors.js";
import { COLUMN_TITLE } from "../letters.js";
import type { GeneOrder, RecordFile } from "../records.js";
import { isInteger, parseCells, type Table, TITLE_ROWS } from "./cells.js";

/** The first rows tell the layout. */
const HEAD = 200;
const STRAND = /^([-−+]1?|1|\.|plus|minus|f|r|fwd|rev|forward|reverse)$/i;
/** How a list may spell its numbers. R writes round ones as 1e+05, and pandas all of them as 3.0. */
const NUMBERS = [/^[-+]?\d+$|^\d\S*e\+\d+$/i, /^[-+]?\d+\.0+$/];
const FOUR_COLUMNS = "GREDU table";

/** The titles that each column may have, without spaces and signs. Of several, the earlier pattern counts. */
const TITLES = {
  gene: [
    /^((gene)?family(id)?|ortho(log|group)(id)?)$/,
    /^(genes?|genename|(gene)?symbol)$/,
    /^(name|marker|block|geneid|locustag)$/,
  ],
  strand: [/^(strand|orientation|direction|sign)$/],
  chromosome: [/^(chr|chrom|chromosome|contig|scaffold|replicon|seqid|seqnames?)(name|id|scaffoldname)?$/],
  start: [/^((gene|chrom|tx)?start(bp|pos|position)?|begin|pos|position)$/],
  genome: [/^(genome|species|organism|strain)$/],
  topology: [/^topology$/],
};

type Layout = Pick<RecordFile, "form" | "isUnsure"> & { readonly [Column in keyof typeof TITLES]?: number };

/** A record for each genome. Nothing, if the lines are no gene table. */
export function parseGeneTable(allLines: readonly string[], name: string): RecordFile | undefined {
  const written = allLines.filter((line) => !/^(#|track\s|browser\s)/.test(line));
  const headerAt = written
    .slice(0, TITLE_ROWS + 1)
    .findIndex((line) => layoutOfHeader(parseCells([line])[0]));
  const lines = written.slice(Math.max(0, headerAt));
  const head = parseCells(lines.slice(0, HEAD));
  if (head.length === 0) return undefined;
  const titled = layoutOfHeader(head[0], head[1]);
  const commented =
    allLines[0][0] === "#" ? layoutOfHeader(parseCells([allLines[0].slice(1).trim()])[0]) : undefined;
  const layout = titled ?? layoutOfRows(head) ?? commented;
  if (!layout) return undefined;

  const rows = parseCells(lines).slice(titled ? 1 : 0);
  if (rows.length === 0)
    throw new InputError(`this ${layout.form} has no row that can be read; is a quote left open?`);
  const records = [...groupRows(rows, layout.genome)].map(([genome, own]) => ({
    name: genome || name,
    lines: [],
    orders: [...groupRows(own, layout.chromosome)].map(([chromosome, genes]) =>
      toOrder(chromosome, genes, layout),
    ),
  }));
  return {
    form: layout.form,
    isUnsure: layout.isUnsure,
    records,
    kind: "genes",
    isSigned: layout.strand !== undefined || layout.form === FOUR_COLUMNS,
  };
}

function layoutOfHeader(header: readonly string[] = [], row = header): Layout | undefined {
  // R and pandas may leave the column of row numbers without a title.
  const titles = [...(row.length === header.length + 1 && isInteger(row[0]) ? [""] : []), ...header].map(
    (title) => title.toLowerCase().replace(/[^a-z\d]/g, ""),
  );
  const columns = Object.entries(TITLES).flatMap(([column, patterns]) =>
    patterns
      .map((pattern) => [column, titles.findIndex((title) => pattern.test(title))] as const)
      .filter(([, at]) => at >= 0)
      .slice(0, 1),
  );
  return columns.length > 1 && columns[0][0] === "gene"
    ? { form: "gene table", ...Object.fromEntries(columns) }
    : undefined;
}

/** A whole number as people, R or a spreadsheet write it. */
function toPosition(cell = ""): number {
  if (/^\d+([.,]\d+)?e\+?\d+$/i.test(cell)) return Number(cell.replace(",", "."));
  return /^\d[\d,]*(\.0+)?$/.test(cell) ? Number(cell.replaceAll(",", "")) : Number.NaN;
}

/** A list of numbers that is wrapped after every few must not pass for either, and two rows of numbers may be that. */
function layoutOfRows(rows: Table): Layout | undefined {
  const hasUniqueIds = new Set(rows.map(([id]) => id)).size === rows.length;
  const hasWords = !NUMBERS.some((spelling) => rows.flat().every((cell) => spelling.test(cell)));
  const hasStrands = rows.every((row) => /^[-+.]$/.test(row[5] ?? ""));
  if (rows.length < 2 && !hasStrands) return undefined;
  const isUnsure = !hasWords && rows.length === 2;
  if (hasUniqueIds && rows.every((row) => row.length === 4 && /^[12]$/.test(row[3])))
    return { form: FOUR_COLUMNS, isUnsure, gene: 1, chromosome: 2, topology: 3 };
  const hasIntervals = rows.every(([, start, end]) => toPosition(start) <= toPosition(end));
  const isSorted = rows.every(
    (row, i) => i === 0 || row[0] !== rows[i - 1][0] || toPosition(row[1]) > toPosition(rows[i - 1][1]),
  );
  if (!hasIntervals || !(hasWords || (isSorted && rows[0][0] === rows[1][0] && rows.length > 2)))
    return undefined;
  return { form: "BED table", chromosome: 0, start: 1, gene: 3, strand: rows[0].length > 5 ? 5 : undefined };
}

const groupRows = (rows: Table, column = -1): Map<string, Table> => groupBy(rows, (row) => row[column] ?? "");

function toOrder(
  name: string,
  rows: Table,
  { form, gene, strand, chromosome, start, topology }: Layout,
): GeneOrder {
  const cell = (
    row: Table[0],
    column: number | undefined,
    valid: Pick<RegExp, "test">,
    wanted: string,
  ): string => {
    const text = row[column ?? -1] ?? "";
    if (column === undefined || valid.test(text)) return text;
    throw new InputError(
      `in this ${form}, the row ${quote(row.join(" "))} needs ${wanted} in column ${column + 1}; correct it`,
    );
  };
  cell(rows[0], chromosome, /^(?!(NaN|#?N\/?A|#.*!)?$)/i, "a chromosome's name");
  const placed = rows.map((row) => {
    const signed = cell(row, gene, /[^-+.]/, "a gene's name").replace(/^\+/, "");
    const direction = cell(row, strand, STRAND, "a strand, + or -,");
    const at = toPosition(cell(row, start, { test: (text) => toPosition(text) >= 0 }, "a position"));
    return { at, gene: /^[-−mr]/i.test(direction) ? `-${signed.replace(/^-/, "")}` : signed };
  });
  const shapes = rows.map((row) =>
    cell(row, topology, /^(1|2|linear|circular)$/i, "1 for linear or 2 for circular"),
  );
  return {
    name,
    genes: placed.sort((a, b) => a.at - b.at || 0).map((one) => one.gene),
    circular: shapes.some((shape) => /^[2c]/i.test(shape)),
  };
}

/** Lines of genes are wrapped anywhere. In a table, a column has a title, one value, strands, or numbers beside words. */
export function refuseOtherTable(lines: readonly string[]): void {
  const [top = [], ...rest] = parseCells(lines.slice(0, HEAD));
  if (top.length < 2 || rest.length === 0) return;
  const columns = top.map((_, column) => rest.map((row) => row[column] ?? ""));
  const numeric = columns.filter((cells) => cells.every(isInteger)).length;
  const isOdd = (cells: readonly string[]): boolean =>
    cells.every((cell) => /^[-+]$/.test(cell)) || (cells.length > 2 && new Set(cells).size === 1);
  const isTable =
    rest.every((row) => row.length === top.length) &&
    (columns.some(isOdd) || (rest.length > 1 && numeric > 0 && numeric < top.length));
  if (isTable || top.some((title) => COLUMN_TITLE.test(title)))
    throw new InputError(
      'this is a table, but its columns are not known; title them "gene" and "strand" or "chromosome", or pass --format=tokens if every cell is a gene',
    );
}
