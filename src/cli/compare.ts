import { toChoice } from "../algorithms/parameters/values.js";
import { analyse } from "../experiments/compare/analyse.js";
import { MAX_CONTENDERS } from "../experiments/compare/contenders.js";
import { TABLE_FORMATS } from "../experiments/compare/format.js";
import { ROW_KINDS } from "../experiments/compare/means.js";
import { plotRuns } from "../experiments/compare/plot.js";
import { MAX_RUNS } from "../experiments/compare/read.js";
import { preparePlot } from "../formats/pictures/plot.js";
import { InputError } from "../support/errors.js";
import { notify } from "../support/files/stderr.js";
import type { Command } from "./command.js";

const OUTPUTS = Object.keys(TABLE_FORMATS) as (keyof typeof TABLE_FORMATS)[];

export const command: Command = {
  examples: [
    "mcsp compare bench.csv",
    "mcsp compare mine.csv bench.csv --output=tabular --plot=over-time.svg > table.tex",
  ],
  usage: "mcsp compare FILE... [flags]",
  summary: `Print a table of costs, and paired tests, from files of runs.
A file has a row for each run, or a column for each contender. The limits are ${MAX_RUNS} runs and ${MAX_CONTENDERS} contenders.`,
  flags: {
    Output: {
      rows: ["KIND", `a row for each ${ROW_KINDS.join(", ")} [the first that is known]`],
      output: ["FORM", `${OUTPUTS.join(", ")} [markdown]`],
      plot: ["FILE.svg", "also draw the gap to the best cost over time"],
    },
    "Columns, where their names are not the usual ones": {
      instance_column: ["NAME", "the instances"],
      contender_column: ["A,B", "the contenders; several columns make one name"],
      cost_column: ["A,B", "the costs; several columns are a contender each"],
      ignore_columns: ["A,B", "columns that say nothing"],
    },
  },
  async run({ positional, flags }) {
    if (positional.length === 0) throw new InputError("no runs; give CSV files, such as those of mcsp bench");
    const output = toChoice("output", flags.output ?? "markdown", OUTPUTS);
    const plot = flags.plot === undefined ? undefined : preparePlot(flags.plot, plotRuns);
    const columns = {
      instance: flags.instance_column,
      contender: flags.contender_column?.split(","),
      cost: flags.cost_column?.split(","),
      ignore: flags.ignore_columns?.split(","),
    };
    const analysis = await analyse(positional, columns, toChoice("rows", flags.rows ?? "class", ROW_KINDS));
    plot?.(analysis);
    if (output === "tabular") for (const note of analysis.notes) notify(note);
    return TABLE_FORMATS[output](analysis);
  },
};
