import type { Instance } from "../problem/instance.js";
import type { Claim } from "../problem/verify.js";
import type { OutputFlags } from "../run/flags.js";
import { InputError } from "../support/errors.js";

/** Draws any plot, and gives the partition in the form that the flags ask for. It gives nothing if that is just the cost. */
type Presenter = (instance: Instance, report: Claim) => Promise<string | undefined>;

/** Checks the flags at once, so that no run is wasted on a result that cannot be shown. */
export async function preparePresenter(flags: OutputFlags): Promise<Presenter> {
  const output = flags.output ?? (flags.json ? "json" : "cost");
  if (flags.json && output !== "json") throw new InputError("give --json or --output, not both");
  const plots = flags.plot === undefined ? undefined : await import("../formats/pictures/plot.js");
  const plot = plots?.preparePlot(flags.plot as string, plots.renderPlot);
  return async (instance, report) => {
    const shown = { ...report, instance };
    plot?.(shown);
    if (output === "blocks")
      return (await import("../formats/partitions/block-table.js")).formatBlocks(shown);
    if (output === "paf") return (await import("../formats/partitions/paf.js")).formatPaf(shown);
    return output === "json" ? `${JSON.stringify(report)}\n` : undefined;
  };
}
