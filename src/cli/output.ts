import { type FlagValues, toChoice } from "../algorithms/parameters/values.js";
import type { Instance } from "../problem/instance.js";
import type { Claim } from "../problem/verify.js";
import { InputError } from "../support/errors.js";

const OUTPUTS = ["cost", "blocks", "paf", "json"] as const;

/** Gives what goes to stdout. The report is built only if it is needed. */
export type Presenter = (instance: Instance, cost: number, report: () => Promise<Claim>) => Promise<string>;

export function outputOf(flags: FlagValues): (typeof OUTPUTS)[number] {
  const output = toChoice("output", flags.output ?? (flags.json === "true" ? "json" : "cost"), OUTPUTS);
  if (flags.json === "true" && output !== "json") throw new InputError("give --json or --output, not both");
  return output;
}

/** Checks the flags at once, so that no run is wasted on a result that cannot be shown. */
export async function preparePresenter(flags: FlagValues): Promise<Presenter> {
  const output = outputOf(flags);
  const plots = flags.plot === undefined ? undefined : await import("../formats/pictures/plot.js");
  const plot = plots?.preparePlot(flags.plot as string, plots.renderPlot);
  return async (instance, cost, buildReport) => {
    if (output === "cost" && !plot) return `${cost}\n`;
    const report = await buildReport();
    const shown = { ...report, instance };
    plot?.(shown);
    if (output === "blocks")
      return (await import("../formats/partitions/block-table.js")).formatBlocks(shown);
    if (output === "paf") return (await import("../formats/partitions/paf.js")).formatPaf(shown);
    return `${JSON.stringify(output === "json" ? report : cost)}\n`;
  };
}
