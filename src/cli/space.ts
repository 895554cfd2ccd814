import { pickParameters } from "../algorithms/parameters/values.js";
import { PARAMETER_FLAGS, SEE_PARAMETERS } from "../run/flags.js";
import { choiceFlag, flag, parseFlags } from "../support/flags.js";
import { toSeconds } from "../support/values.js";
import { SPACE_FORMATS } from "../tuning/spaces/formats.js";
import { buildSpace, SPACE_FLAGS, USUAL_ALGORITHMS } from "../tuning/spaces/space.js";
import type { Command } from "./command.js";

const FORMAT_NAMES = Object.keys(SPACE_FORMATS) as (keyof typeof SPACE_FORMATS)[];

const FLAGS = {
  ...SPACE_FLAGS,
  format: choiceFlag("SYNTAX", `the configurator's: ${FORMAT_NAMES.join(", ")} [irace]`, FORMAT_NAMES),
  time_limit: flag("SECONDS", "fit the domain of t_max to this limit", toSeconds),
};

export const command: Command = {
  examples: [
    "mcsp space --algorithm=rvns --time-limit=10 > parameters.txt",
    "mcsp space --format=pcs --k-max=10",
  ],
  usage: "mcsp space [flags]",
  summary: `Print the search space for a configurator.\n${SEE_PARAMETERS} One that is given is fixed.`,
  sections: { Flags: FLAGS },
  async run(words) {
    const flags = parseFlags(words, { ...FLAGS, ...PARAMETER_FLAGS });
    const {
      algorithm: algorithms = USUAL_ALGORITHMS,
      hybrid,
      format = "irace",
      time_limit: timeLimit,
    } = flags;
    return SPACE_FORMATS[format](buildSpace({ algorithms, hybrid, timeLimit, fixed: pickParameters(flags) }));
  },
};
