import { setFlagsFromString } from "node:v8";
import { analyse } from "../experiments/compare/analyse.js";
import { COLUMN_FLAGS } from "../experiments/compare/columns.js";
import { MAX_CONTENDERS } from "../experiments/compare/contenders.js";
import { TABLE_FORMATS } from "../experiments/compare/format.js";
import { ROW_KINDS } from "../experiments/compare/means.js";
import { plotRuns } from "../experiments/compare/plot.js";
import { MAX_RUNS } from "../experiments/compare/read.js";
import { FIGURE_NAMES } from "../experiments/compare/tables.js";
import { preparePlot } from "../formats/pictures/plot.js";
import { InputError } from "../support/errors.js";
import { notify } from "../support/files/stderr.js";
import { choiceFlag, listFlag, parseArguments, textFlag } from "../support/flags.js";
import { toText } from "../support/values.js";
import type { Command } from "./command.js";

const OUTPUTS = Object.keys(TABLE_FORMATS) as (keyof typeof TABLE_FORMATS)[];

const TABLE_FLAGS = {
  rows: choiceFlag("KIND", `a row for each ${ROW_KINDS.join(", ")} [the first that is known]`, ROW_KINDS),
  columns: listFlag(
    "A,B",
    `for each contender, any of ${FIGURE_NAMES.join(", ")} [mean,time, and sd if runs are repeated]`,
    toText,
  ),
  output: choiceFlag("FORM", `${OUTPUTS.join(", ")} [markdown]`, OUTPUTS),
  plot: textFlag("FILE.svg", "also draw the gap to the best cost over time"),
};

export const command: Command = {
  examples: [
    "mcsp compare bench.csv",
    "mcsp compare mine.csv bench.csv --output=tabular --plot=over-time.svg > table.tex",
  ],
  usage: "mcsp compare FILE... [flags]",
  summary: `Print a table of costs, and paired tests, from files of runs.
A file has a row for each run, or a column for each contender. The limits are ${MAX_RUNS} runs and ${MAX_CONTENDERS} contenders.`,
  sections: { Output: TABLE_FLAGS, "Columns, where their names are not the usual ones": COLUMN_FLAGS },
  async run(words) {
    const { flags, positional } = parseArguments(words, { ...TABLE_FLAGS, ...COLUMN_FLAGS });
    if (positional.length === 0) throw new InputError("no runs; give CSV files, such as those of mcsp bench");
    const { output = "markdown", plot: plotPath, rows, columns, ...columnFlags } = flags;
    const plot = plotPath === undefined ? undefined : preparePlot(plotPath, plotRuns);
    // V8 lets its heap grow to four times what is in use, which for the largest tables is about 1 GB. This lets it only double.
    setFlagsFromString("--heap-growing-percent=100");
    const analysis = await analyse(positional, columnFlags, rows);
    const table = TABLE_FORMATS[output](analysis, columns);
    plot?.(analysis);
    if (output === "tabular") for (const note of analysis.notes) notify(note);
    return table;
  },
};
