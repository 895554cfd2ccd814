import { readVersioned } from "../input/json.js";
import { blame, InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { type Claim, verify } from "../model/verify.js";
import { REPORT_VERSION, type Report } from "../run/report.js";
import type { Command } from "./arguments.js";
import { INPUT_FLAGS, OUTPUT_FLAGS } from "./flags.js";
import { loadReading } from "./input.js";
import { preparePresenter } from "./output.js";

const KIND = "a report from mcsp solve --json";

function describeProblem({
  reversals = "none",
  chromosomes,
}: Pick<Instance, "reversals" | "chromosomes">): string {
  const hasCircles = [chromosomes?.first, chromosomes?.second].flat().some((one) => one?.circular);
  return `--reversals=${reversals}${hasCircles ? " and circles" : ""}`;
}

export const command: Command = {
  help: `Examples:
  mcsp verify instance.txt report.json
  mcsp verify instance.txt report.json --output=blocks --plot=blocks.svg

Usage: mcsp verify INSTANCE [SECOND] REPORT [flags]

Check a report's partition against its instance, and print its cost.

${OUTPUT_FLAGS}

${INPUT_FLAGS}`,
  async run({ positional, flags }) {
    if (positional.length < 2) throw new InputError(`give an instance, then ${KIND}`);
    const present = await preparePresenter(flags);
    const path = positional[positional.length - 1];
    const { instance } = await loadReading(positional.slice(0, -1), flags);
    const claim = await blame([path], async () => {
      const report = await readVersioned(path, KIND, REPORT_VERSION);
      if (!Array.isArray(report.blocks)) throw new InputError(`there is no list of "blocks"; give ${KIND}`);
      return report as unknown as Claim;
    });
    const verdict = verify(instance, claim);
    const [ours, its] = [instance, claim as Report].map(describeProblem);
    if (!verdict.valid)
      throw new Error(
        `${path}: not valid: ${verdict.reason}${ours === its ? "" : `; it was made with ${its}`}`,
      );
    // Its bound need not hold for a problem that allows more.
    if (ours !== its && typeof claim.lowerBound === "number") {
      throw new InputError(
        `${path}: its bound is for ${its}, not for ${ours}; pass the flags that it was made with`,
      );
    }
    return present(instance, verdict.cost, async () => claim);
  },
};
