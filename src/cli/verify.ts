import { readVersioned } from "../input/json.js";
import { blame } from "../input/read.js";
import { InputError } from "../model/errors.js";
import { type Claim, verify } from "../model/verify.js";
import { REPORT_VERSION } from "../run/report.js";
import type { Command } from "./arguments.js";
import { INPUT_FLAGS, loadInstance } from "./input.js";

const KIND = "a report from mcsp solve --json";

export const command: Command = {
  usage: "mcsp verify INSTANCE [SECOND] REPORT [flags]",
  summary: "Check a report's partition against its instance, and print its cost.",
  flags: INPUT_FLAGS,
  async run({ positional, flags }) {
    if (positional.length < 2) throw new InputError(`give an instance, then ${KIND}`);
    const path = positional[positional.length - 1];
    const instance = await loadInstance(positional.slice(0, -1), flags);
    const claim = await blame([path], async () => {
      const report = await readVersioned(path, KIND, REPORT_VERSION);
      if (!Array.isArray(report.blocks)) throw new InputError(`there is no list of "blocks"; give ${KIND}`);
      return report as unknown as Claim;
    });
    const verdict = verify(instance, claim);
    if (!verdict.valid) throw new Error(`${path}: not valid: ${verdict.reason}`);
    return `${verdict.cost}\n`;
  },
};
