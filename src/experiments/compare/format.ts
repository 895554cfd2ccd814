// An analysis as a document for people, or as CSV. Users' text stays text in each.

import { markdownTable, printable } from "../../formats/text.js";
import { toCsv } from "../../support/files/csv.js";
import type { Analysis } from "./analyse.js";
import { allTables, type Column, legendOf, tableOfMeans } from "./tables.js";

const inMarkdown = (text: string): string =>
  printable(text).replace(/[\\`*_[\]<>&~$#@]|^[-+=](?![\d.]+%?$)/g, "\\$&");

/** pdfLaTeX has no letters beyond Western Europe's, so those are given by their numbers. */
function inLatex(text: string): string {
  if (/^-[\d.]+%$/.test(text)) return `$-$${inLatex(text.slice(1))}`;
  return text.replace(/[^a-zA-Z\d .:/()+=À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/gu, (sign) => {
    const code = sign.codePointAt(0) as number;
    if ("#$%&_{}".includes(sign)) return `\\${sign}`;
    // Two of these in a row would become one glyph.
    if ("-,;!?'".includes(sign)) return `${sign}{}`;
    // The default font encoding has the others only in the typewriter's font.
    return code > 32 && code < 127
      ? `\\texttt{\\symbol{${code}}}`
      : `(U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
  });
}

function bodyOf(columns: readonly Column[], text: (cell: string) => string, bold: (cell: string) => string) {
  return columns[0].cells.map((_, i) =>
    columns.map((one) => (one.bold?.[i] ? bold : String)(text(one.cells[i]))),
  );
}

const startsGroup = (columns: readonly Column[], i: number): boolean =>
  columns[i].group !== undefined && columns[i].group !== columns[i - 1]?.group;

function toMarkdownTable(columns: readonly Column[]): string {
  const header = columns.map(({ group, name }, i) =>
    inMarkdown(startsGroup(columns, i) ? `${group}: ${name}` : name),
  );
  return markdownTable([header, ...bodyOf(columns, inMarkdown, (cell) => `**${cell}**`)]);
}

function toMarkdown(analysis: Analysis, figures?: readonly string[]): string {
  const notes = [legendOf(analysis, figures), ...analysis.notes].map((note) => `Note: ${inMarkdown(note)}\n`);
  return [...allTables(analysis, figures).map(toMarkdownTable), ...notes].join("\n");
}

/** A contender's limit and clock go below its name, so that they do not widen its columns. */
function inTwoLines(name: string): string {
  const [, plain, label] = /^(.+?) (\(.*\))$/.exec(name) ?? [];
  return label ? `\\shortstack{${inLatex(plain)}\\\\\\footnotesize ${inLatex(label)}}` : inLatex(name);
}

/** Where contenders have several columns, those stand closer together than LaTeX would set them, so that three contenders fit an article. */
function gapBefore(columns: readonly Column[], i: number): string {
  const { group } = columns[i];
  if (group === undefined) return "";
  if (!startsGroup(columns, i)) return "@{\\hspace{4pt}}";
  return columns[i + 1]?.group === group ? "@{\\hspace{9pt}}" : "";
}

function toLatexTable(columns: readonly Column[], environment: string): string {
  const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\\n`;
  const spans = columns.flatMap(({ group }, i) => {
    const width = columns.filter((one) => one.group === group).length;
    if (group === undefined) return { head: "", rule: "" };
    if (!startsGroup(columns, i)) return [];
    return {
      head: `\\multicolumn{${width}}{c}{${inTwoLines(group)}}`,
      rule: `\\cmidrule(lr){${i + 1}-${i + width}}`,
    };
  });
  const alignments = columns.map(({ isText }, i) => gapBefore(columns, i) + (isText ? "l" : "r"));
  const rules = spans.map(({ rule }) => rule).join("");
  return [
    `\\begin{${environment}}{@{}${alignments.join("")}@{}}\n\\toprule\n`,
    rules && `${line(spans.map(({ head }) => head))}${rules}\n`,
    `${line(columns.map(({ name }) => inLatex(name)))}\\midrule\n`,
    bodyOf(columns, inLatex, (cell) => `\\textbf{${cell}}`)
      .map(line)
      .join(""),
    `\\bottomrule\n\\end{${environment}}\n`,
  ].join("");
}

function toLatex(analysis: Analysis, figures?: readonly string[]): string {
  const tables = allTables(analysis, figures);
  // The page is as wide as its widest table needs, at 2 mm a character, within what TeX can measure.
  const characters = Math.max(...tables.map((columns) => toMarkdownTable(columns).indexOf("\n")));
  const notes = [legendOf(analysis, figures), ...analysis.notes].map(
    (note) => `\\noindent ${inLatex(note)}\n`,
  );
  return `\\documentclass{article}
\\usepackage[paperwidth=${Math.min(5000, Math.max(210, 40 + 2 * characters))}mm,paperheight=297mm,margin=20mm]{geometry}
\\usepackage{booktabs,longtable}
% So that one run of LaTeX aligns the columns.
\\setcounter{LTchunksize}{500}
\\begin{document}
${[...tables.map((columns) => toLatexTable(columns, "longtable")), ...notes].join("\n")}\\end{document}
`;
}

const CSV_HEADER =
  "kind,alphabet_size,length,instance,contender,instances,mean_cost,seconds_to_best,best,lower_bound," +
  "rival,wins,ties,losses,mean_lead,p,p_holm,note," +
  "class,sd,best_cost,runs,failed,best_known,above_best_known,above_bound,group,mean_rank";

/** One table, so that any program can read it. Its first column says which of the others a line has. */
function toOneCsv({ contenders, rows, families, notes }: Analysis): string {
  const means = rows.flatMap(({ label, cells, bound, bestKnown }) =>
    cells.flatMap((cell, i) =>
      cell
        ? {
            ...label,
            ...cell,
            kind: "mean",
            alphabet_size: label.letters,
            contender: contenders[i],
            mean_cost: cell.mean,
            sd: cell.deviation,
            best_cost: cell.best,
            best: cell.isBest,
            seconds_to_best: cell.seconds,
            lower_bound: bound,
            best_known: bestKnown,
            above_best_known: cell.aboveBestKnown,
            above_bound: cell.aboveBound,
          }
        : [],
    ),
  );
  const tests = families.flatMap(({ name: group, pairs, friedman }, family) => [
    ...pairs.map((pair) => ({
      ...pair,
      kind: family === 0 ? "pair" : "group_pair",
      group,
      mean_lead: pair.lead,
      p: pair.pValue,
      p_holm: pair.pHolm,
    })),
    ...(friedman?.ranks ?? []).map((rank, i) => ({
      kind: "rank",
      group,
      contender: contenders[i],
      instances: friedman?.instances,
      mean_rank: rank,
      p: friedman?.pValue,
    })),
  ]);
  const remarks = notes.map((note) => ({ kind: "note", note }));
  return toCsv([...means, ...tests, ...remarks], true, CSV_HEADER.split(","));
}

export const TABLE_FORMATS = {
  markdown: toMarkdown,
  latex: toLatex,
  tabular: (analysis: Analysis, figures?: readonly string[]): string =>
    toLatexTable(tableOfMeans(analysis, figures), "tabular"),
  csv: toOneCsv,
};
