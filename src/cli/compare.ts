import { type Analysis, analyse, MAX_CONTENDERS } from "../compare/analyse.js";
import { costOverTime } from "../compare/chart.js";
import { FORMATS } from "../compare/format.js";
import { MAX_ROWS, readRuns } from "../compare/read.js";
import { toChoice } from "../config/values.js";
import { InputError } from "../model/errors.js";
import { preparePlot } from "../output/plot/plot.js";
import { PLOT_MARK } from "../output/plot/svg.js";
import type { Command } from "./arguments.js";

const OUTPUTS = Object.keys(FORMATS) as (keyof typeof FORMATS)[];

/** On the instances that every contender has, since means over different ones cannot share an axis. */
function renderCurves({ results }: Analysis): string {
  const all = [...results.values()];
  const shared = [...all[0].keys()].filter((instance) => all.every((own) => own.has(instance)));
  const curves = new Map([...results].map(([name, own]) => [name, shared.map((one) => own.get(one) ?? [])]));
  const runs = [...curves.values()].flat(2);
  if (!runs.some((run) => run.trace))
    throw new InputError(
      "--plot needs instances that all contenders have, and a trace among their runs; add runs from mcsp bench",
    );
  const last = runs.reduce(
    (latest, run) => Math.max(latest, run.trace?.at(-1)?.[0] ?? run.secondsToBest ?? 0),
    0,
  );
  const title = `mean cost on ${shared.length} instance${shared.length > 1 ? "s" : ""}`;
  // The margin lets the last step show.
  return costOverTime(curves, 1.05 * last || 1, { title, scale: (cost) => cost }).replace("<svg", PLOT_MARK);
}

export const command: Command = {
  examples: [
    "mcsp compare bench.csv",
    "mcsp compare mine.csv bench.csv --output=latex --plot=over-time.svg > table.tex",
  ],
  usage: "mcsp compare FILE... [flags]",
  summary: `Print a table of mean costs, and paired tests, from files of runs.
The limits are ${MAX_ROWS} rows and ${MAX_CONTENDERS} contenders.`,
  flags: {
    Output: {
      output: ["FORM", `${OUTPUTS.join(", ")} [markdown]`],
      plot: ["FILE.svg", "also draw the mean cost over time"],
    },
  },
  async run({ positional, flags }) {
    if (positional.length === 0) throw new InputError("no runs; give CSV files, such as those of mcsp bench");
    const format = FORMATS[toChoice("output", flags.output ?? "markdown", OUTPUTS)];
    const plot = flags.plot === undefined ? undefined : preparePlot(flags.plot, renderCurves);
    const analysis = analyse(await readRuns(positional));
    plot?.(analysis);
    return format(analysis);
  },
};
