// Tables with a row for each gene: BED, the four columns of GREDU and dcj-sat, and sheets whose header names the columns.

import { groupBy } from "../../../support/arrays.js";
import { attempt, InputError, quote } from "../../../support/errors.js";
import { parseTable, type Table } from "../../../support/files/csv.js";
import { ambiguity, type Format } from "./form.js";
import type { Source } from "./lines.js";
import type { GeneOrder, RecordFile } from "./records.js";
import { TITLE_ROWS, tableOf } from "./sheet.js";
import { GENE_TITLE, isNumber } from "./words.js";

const STRAND = /^([-−+]1?|1|\.|plus|minus|f|r|fwd|rev|forward|reverse)$/i;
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

type GeneColumns = Pick<RecordFile, "form"> & { readonly [Column in keyof typeof TITLES]?: number };

const isRow = (line: string): boolean => !/^(#|track\s|browser\s)/.test(line);

function cellsOf(line: string): string[] {
  const table = attempt(() => parseTable(line, line));
  return table instanceof InputError ? [] : (table[0] ?? []);
}

/**
 * Reads a gene table as a record for each genome, and returns nothing for any other file. `name` names the genome of
 * one of two files.
 */
export function parseGeneTable(source: Source, format?: Format, name?: string): RecordFile | undefined {
  const top = source.lines.slice(0, TITLE_ROWS + 1).map((line) => line.slice(0, 4000).replace(/^#\s*/, ""));
  const header = top.find((line) => layoutOfHeader(cellsOf(line)));
  const lines = source.lines.filter(isRow);
  const lastRow = cellsOf(lines.at(-1) ?? "");
  // Without a header a table has one genome. Lines of genes are no table, however many they are.
  if (
    !header &&
    !(name && (lines.length > 1 || lastRow.length > 5) && (layoutOfRows([lastRow]) || isGrid(lines)))
  )
    return undefined;
  const table = tableOf(source, header ?? (lines.at(-1) as string)).filter((row) => isRow(row.join(" ")));
  const headerAt = table.slice(0, TITLE_ROWS + 1).findIndex((row) => layoutOfHeader(row));
  const titleRows = table.slice(0, TITLE_ROWS + 1).findIndex((row) => row.length > 1 && !row.some(isWordy));
  const rows = table.slice(headerAt < 0 ? Math.max(0, titleRows) : headerAt + 1);
  const layout =
    layoutOfHeader(table[headerAt], rows[0]) ?? layoutOfRows(rows) ?? layoutOfHeader(cellsOf(header ?? ""));
  if (!layout) return refuseOtherTable(rows);
  if (rows.length === 0) throw new InputError(`this ${layout.form} has no rows; is the file truncated?`);
  if (!header && !format && rows.every((row) => row.every(isNumber)) && !isNumbered(rows)) {
    if (!isOrdered(rows, layout)) return undefined;
    throw ambiguity([
      { name: `a ${layout.form}`, flag: "table" },
      { name: "lines of genes", flag: "tokens" },
    ]);
  }
  const records = [...groupRows(rows, layout.genome)].map(([genome, own]) => ({
    name: genome || (name ?? ""),
    lines: [],
    orders: [...groupRows(own, layout.chromosome)].map(([chromosome, genes]) =>
      toOrder(chromosome, genes, layout),
    ),
  }));
  return {
    form: layout.form,
    records,
    kind: "genes",
    isSigned: layout.strand !== undefined || layout.form === FOUR_COLUMNS,
  };
}

function layoutOfHeader(header: readonly string[] = [], row = header): GeneColumns | undefined {
  // R and pandas may leave the column of row numbers without a title.
  const titles = [...(row.length === header.length + 1 && isNumber(row[0]) ? [""] : []), ...header].map(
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

function layoutOfRows(rows: Table): GeneColumns | undefined {
  const hasUniqueIds = new Set(rows.map(([id]) => id)).size === rows.length;
  if (hasUniqueIds && rows.every((row) => row.length === 4 && /^[12]$/.test(row[3])))
    return { form: FOUR_COLUMNS, gene: 1, chromosome: 2, topology: 3 };
  if (!rows.every(([, start, end]) => toPosition(start) <= toPosition(end))) return undefined;
  return { form: "BED table", chromosome: 0, start: 1, gene: 3, strand: rows[0].length > 5 ? 5 : undefined };
}

const isWordy = (cell: string): boolean => / /.test(cell);

/** GREDU's ids count the rows. */
function isNumbered(rows: Table): boolean {
  return (
    rows.length > 2 &&
    rows.every((row, i) => row.length === 4 && Number(row[0]) === i + 1 && /^[12]$/.test(row[3]))
  );
}

/** A table has several rows, and those of a chromosome stand together. */
function isOrdered(rows: Table, { chromosome = 0 }: GeneColumns): boolean {
  const names = rows.map((row) => row[chromosome]);
  const runs = names.filter((name, i) => name !== names[i - 1]);
  return runs.length < rows.length && new Set(runs).size === runs.length;
}

const groupRows = (rows: Table, column = -1): Map<string, Table> => groupBy(rows, (row) => row[column] ?? "");

function toOrder(
  name: string,
  rows: Table,
  { form, gene, strand, chromosome, start, topology }: GeneColumns,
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

/** Whether the last lines have the same few cells, and not just numbers. */
function isGrid(lines: readonly string[]): boolean {
  const [one, other = []] = lines.slice(-2).map((line) => cellsOf(line.slice(0, 4000)));
  return one?.length > 1 && one.length <= 10 && one.length === other.length && !other.every(isNumber);
}

/**
 * Refuses a table that we do not know. Unlike wrapped lines of genes, a table has a column with a title, with one
 * value, or with numbers beside words.
 */
function refuseOtherTable([top = [], ...rest]: Table): undefined {
  const columns = top.map((_, column) => rest.map((row) => row[column] ?? ""));
  const numeric = columns.filter((cells) => cells.every(isNumber)).length;
  const isOdd = (cells: readonly string[]): boolean =>
    cells.every((cell) => /^[-+]$/.test(cell)) || (cells.length > 2 && new Set(cells).size === 1);
  const isTable =
    rest.length > 0 &&
    rest.every((row) => row.length === top.length) &&
    (columns.some(isOdd) || (rest.length > 1 && numeric > 0 && numeric < top.length));
  if (!isTable && !top.some((title) => GENE_TITLE.test(title))) return undefined;
  throw new InputError(
    'this is a table, but its columns are not known; title them "gene" and "strand" or "chromosome", or pass --format=tokens if every cell is a gene',
  );
}
