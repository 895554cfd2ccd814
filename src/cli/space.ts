import { toChoice, toSeconds } from "../config/values.js";
import { SPACE_FORMATS } from "../tuning/spaces/formats.js";
import { buildSpace, spaceOptionsOf } from "../tuning/spaces/space.js";
import { type Command, type Flags, optional, PARAMETER_FLAGS, refusePositional } from "./arguments.js";

const FORMAT_NAMES = Object.keys(SPACE_FORMATS) as (keyof typeof SPACE_FORMATS)[];

export const SPACE_FLAGS: Flags = {
  algorithm: { value: "A,B", help: "the algorithms to choose among [rvns,cmsa]" },
  hybrid: { help: "also search --start and --construction, which mix max-sum into rvns and cmsa" },
};

export const command: Command = {
  usage: "mcsp space [flags]",
  summary: "Print the search space for a configurator. A parameter given as a flag is fixed.",
  examples: [
    "mcsp space --algorithm=rvns --time-limit=10 > parameters.txt",
    "mcsp space --format=pcs --k-max=10",
  ],
  flags: {
    format: { value: FORMAT_NAMES.join("|"), help: "[irace]" },
    time_limit: { value: "SECONDS", help: "fit the domain of t_max to this limit" },
    ...SPACE_FLAGS,
    ...PARAMETER_FLAGS,
  },
  async run(args) {
    refusePositional(args);
    const format = toChoice("format", args.flags.format ?? "irace", FORMAT_NAMES);
    const timeLimit = optional(args.flags.time_limit, (limit) => toSeconds("time_limit", limit));
    return SPACE_FORMATS[format](buildSpace({ ...spaceOptionsOf(args.flags), timeLimit }));
  },
};
