import { toChoice, toSeconds } from "../algorithms/parameters/values.js";
import { PARAMETER_FLAGS, SEE_PARAMETERS } from "../run/flags.js";
import { refusePositional } from "../support/flags.js";
import { SPACE_FORMATS } from "../tuning/spaces/formats.js";
import { buildSpace, spaceOptionsOf } from "../tuning/spaces/space.js";
import type { Command } from "./command.js";

const FORMAT_NAMES = Object.keys(SPACE_FORMATS) as (keyof typeof SPACE_FORMATS)[];

export const command: Command = {
  examples: [
    "mcsp space --algorithm=rvns --time-limit=10 > parameters.txt",
    "mcsp space --format=pcs --k-max=10",
  ],
  usage: "mcsp space [flags]",
  summary: `Print the search space for a configurator.\n${SEE_PARAMETERS} One that is given is fixed.`,
  flags: {
    Flags: {
      algorithm: ["A,B", "the algorithms to choose among [rvns,cmsa]"],
      format: ["SYNTAX", `the configurator's: ${FORMAT_NAMES.join(", ")} [irace]`],
      time_limit: ["SECONDS", "fit the domain of t_max to this limit"],
      hybrid: [
        "",
        "also search --start, --construction and --ilp-heuristic, which mix max-sum into rvns and cmsa",
      ],
    },
  },
  moreFlags: PARAMETER_FLAGS,
  async run(args) {
    refusePositional(args);
    const { format = "irace", time_limit } = args.flags;
    const timeLimit = time_limit ? toSeconds("time_limit", time_limit) : undefined;
    return SPACE_FORMATS[toChoice("format", format, FORMAT_NAMES)](
      buildSpace({ ...spaceOptionsOf(args.flags), timeLimit }),
    );
  },
};
