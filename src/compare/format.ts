// An analysis as a document for people, or as CSV.

import { toCsv } from "../files/csv.js";
import { markdownTable, percent, printable } from "../output/text.js";
import type { Analysis, Row } from "./analyse.js";

/** How a format writes users' text, so that it stays text, and how it stresses a figure. */
interface Markup {
  readonly text: (text: string) => string;
  readonly bold: (text: string) => string;
}

export const MARKDOWN: Markup = {
  text: (text) => printable(text).replace(/[\\`*_[\]<>&~$#@]|^[-+=]/g, "\\$&"),
  bold: (text) => `**${text}**`,
};

const LATEX: Markup = {
  // pdfLaTeX has no letters beyond Western Europe's, so those are given by their numbers.
  text: (text) =>
    text.replace(/[^a-zA-Z\d .:/()+=À-ÖØ-öø-ÿ]/gu, (sign) => {
      const code = sign.codePointAt(0) as number;
      if ("#$%&_{}".includes(sign)) return `\\${sign}`;
      // Two of these in a row would become one glyph.
      if ("-,;!?'".includes(sign)) return `${sign}{}`;
      return code > 32 && code < 127
        ? `{\\symbol{${code}}}`
        : `(U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
    }),
  bold: (text) => `\\textbf{${text}}`,
};

const PLAIN: Markup = { text: String, bold: String };

const LEGEND =
  "Costs are means over the instances, with each instance's seeds averaged first, and the best is bold. " +
  "The time is the mean seconds to the best cost. A pair is compared on the instances that both have. " +
  "The lead is a share of the rival's cost, and p is from a two-sided Wilcoxon signed-rank test on the costs.";

export function tableOfMeans({ results, rows }: Analysis, { text, bold }: Markup): string[][] {
  const hasSizes = rows.some(({ size }) => size);
  const hasNames = rows.some(({ size }) => !size);
  const hasBounds = rows.some(({ bound }) => bound);
  const timed = new Set(
    [...results.keys()].filter((name) => rows.some(({ cells }) => cells.get(name)?.seconds !== undefined)),
  );
  const line = (sizes: string[], name: string, cellsOf: (contender: string) => string[], bound: string) => [
    ...(hasSizes ? sizes : []),
    ...(hasNames ? [name] : []),
    ...[...results.keys()].flatMap((contender) => cellsOf(contender).slice(0, timed.has(contender) ? 2 : 1)),
    ...(hasBounds ? [bound] : []),
  ];
  const figures = ({ cells, instances }: Row, contender: string): string[] => {
    const cell = cells.get(contender);
    if (!cell) return ["", ""];
    const share = cell.instances < instances.length ? ` (${cell.instances} of ${instances.length})` : "";
    return [(cell.isBest ? bold : String)(cell.cost.toFixed(1)) + share, cell.seconds?.toFixed(2) ?? ""];
  };
  return [
    line(["letters", "n"], "instance", (contender) => [text(contender), "time"], "bound"),
    ...rows.map((row) =>
      line(
        row.size?.map(String) ?? ["", ""],
        row.size ? "" : text(row.instances[0]),
        (contender) => figures(row, contender),
        row.bound?.toFixed(1) ?? "",
      ),
    ),
  ];
}

const formatP = (p: number): string =>
  p < 1e-300 ? "0" : p < 1e-4 ? p.toExponential(2) : String(Number(p.toPrecision(3)));

function tableOfPairs({ pairs }: Analysis, { text }: Markup): string[][] {
  return [
    ["contender", "rival", "wins", "ties", "losses", "mean lead", "p", "p after Holm"],
    ...pairs.map(({ contender, rival, wins, ties, losses, lead, pValue, holm }) =>
      [contender, rival, wins, ties, losses, percent(lead), formatP(pValue), formatP(holm)].map((cell, i) =>
        i < 2 ? text(String(cell)) : String(cell),
      ),
    ),
  ];
}

const tablesOf = (analysis: Analysis, markup: Markup): string[][][] =>
  [tableOfMeans(analysis, markup), tableOfPairs(analysis, markup)].filter((rows) => rows.length > 1);

function toMarkdown(analysis: Analysis): string {
  const notes = [LEGEND, ...analysis.notes].map((note) => `Note: ${MARKDOWN.text(note)}\n`);
  return [...tablesOf(analysis, MARKDOWN).map(markdownTable), ...notes].join("\n");
}

function toLatex(analysis: Analysis): string {
  const line = (cells: readonly string[]): string =>
    `${cells.join(" & ").replaceAll(/(?<=\d)%/g, "\\%")} \\\\\n`;
  const tables = tablesOf(analysis, LATEX).map(([header, ...body]) => {
    const columns = header
      .map((name) => (["instance", "contender", "rival"].includes(name) ? "l" : "r"))
      .join("");
    return `\\begin{longtable}{${columns}}\n\\hline\n${line(header)}\\hline\n${body.map(line).join("")}\\hline\n\\end{longtable}\n`;
  });
  // The page is as wide as its widest table needs, at 2 mm a character, within what TeX can measure.
  const characters = tablesOf(analysis, PLAIN).map((rows) => markdownTable(rows).indexOf("\n"));
  const width = Math.min(5000, Math.max(210, 40 + 2 * Math.max(...characters)));
  const notes = [LEGEND, ...analysis.notes].map((note) => `\\noindent ${LATEX.text(note)}\n`);
  return `\\documentclass{article}
\\usepackage[T1]{fontenc}
\\usepackage[paperwidth=${width}mm,paperheight=297mm,margin=20mm]{geometry}
\\usepackage{longtable}
% So that one run of LaTeX aligns the columns.
\\setcounter{LTchunksize}{500}
\\begin{document}
${[...tables, ...notes].join("\n")}\\end{document}
`;
}

const CSV_HEADER =
  "kind,alphabet_size,length,instance,contender,instances,mean_cost,seconds_to_best,best,lower_bound," +
  "rival,wins,ties,losses,mean_lead,p,p_holm,note";

/** One table, so that any program can read it. Its first column says which of the others a line has. */
function toOneCsv({ rows, pairs, notes }: Analysis): string {
  const means = rows.flatMap(({ size, instances, cells, bound }) =>
    [...cells].map(([contender, cell]) => ({
      ...(size ? { alphabet_size: size[0], length: size[1] } : { instance: instances[0] }),
      ...{ kind: "mean", contender, instances: cell.instances, mean_cost: cell.cost },
      ...{ seconds_to_best: cell.seconds, best: cell.isBest, lower_bound: bound },
    })),
  );
  const tests = pairs.map((pair) => ({
    ...{ ...pair, kind: "pair", instances: pair.wins + pair.ties + pair.losses },
    ...{ mean_lead: pair.lead, p: pair.pValue, p_holm: pair.holm },
  }));
  const remarks = notes.map((note) => ({ kind: "note", note }));
  return toCsv([...means, ...tests, ...remarks], true, CSV_HEADER.split(","));
}

export const FORMATS = { markdown: toMarkdown, latex: toLatex, csv: toOneCsv };
