// What target-runner executes: one solve, in the dialect of whichever configurator called.

import { formatHelp, type Help } from "./cli/command.js";
import { fail, finish } from "./cli/exit.js";
import { solveFiles } from "./cli/solve-files.js";
import {
  ANSWER_FLAGS,
  INPUT_FLAGS,
  OUTPUT_FLAGS,
  RUN_FLAGS,
  SEARCH_FLAGS,
  SEE_PARAMETERS,
} from "./run/flags.js";
import { measure } from "./run/objective.js";
import { InputError } from "./support/errors.js";
import { flag, parseArguments, textFlag } from "./support/flags.js";
import { toSeconds, toSeed } from "./support/values.js";
import { type Call, isNoLimit, type Protocol } from "./tuning/protocols/protocol.js";
import { selectProtocol } from "./tuning/protocols/select.js";

/** Configurators say "no cutoff" with the largest number they have. */
const ENDLESS = 1e8;

const HELP: Help = {
  examples: ["target-runner 1 1 42 instance.txt 10 --algorithm=rvns --d-min=0.2"],
  usage: "target-runner CONFIG_ID INSTANCE_ID SEED INSTANCE [BOUND] [flags]",
  summary: `Solve one instance for irace. Calls by crace, ParamILS, SMAC 2, AClib 2 and SMAC3 are recognised too.\n${SEE_PARAMETERS}`,
  sections: {
    "What the configurator gets": {
      protocol: textFlag(
        "NAME",
        "irace, crace, paramils, aclib or smac3; MCSP_PROTOCOL sets it too [as the call shows]",
      ),
      ...ANSWER_FLAGS,
    },
    "The run": SEARCH_FLAGS,
    Output: OUTPUT_FLAGS,
    "Reading instances": INPUT_FLAGS,
  },
};

function toLimit(name: string, limit: unknown): number {
  return limit === undefined || isNoLimit(String(limit))
    ? ENDLESS
    : Math.min(ENDLESS, toSeconds(name, limit));
}

const FLAGS = { ...RUN_FLAGS, ...OUTPUT_FLAGS, ...ANSWER_FLAGS, time_limit: flag("SECONDS", "", toLimit) };

/** The smaller of --time-limit and the cutoff. Where the call has several readings, they must agree on it. */
function timeLimitOf(own: number, cutoffs: readonly (string | undefined)[]): number | undefined {
  const [limit, ...others] = cutoffs.map((cutoff) => Math.min(own, toLimit("cutoff", cutoff)));
  if (others.some((other) => other !== limit))
    throw new InputError(
      `the time limit could be ${cutoffs.join(" or ")}, since irace sends the instance's own number and then its bound, and crace its bound and then the largest; pass --protocol=irace or --protocol=crace, or set MCSP_PROTOCOL`,
    );
  return limit < ENDLESS ? limit : undefined;
}

async function answer(protocol: Protocol, call: Call): Promise<string> {
  const { positional, flags } = parseArguments(call.words, FLAGS);
  const { paths, cutoffs } = call.locate(positional);
  const time_limit = timeLimitOf(flags.time_limit ?? ENDLESS, cutoffs);
  const seed = flags.seed ?? toSeed(call.seed ?? 1);
  const { plan, result, output, shortfall } = await solveFiles(paths, { ...flags, seed, time_limit });
  if (shortfall) throw shortfall;
  if (output !== undefined) return output;
  const { timeLimit } = plan.settings;
  return protocol.success({
    cost: measure(
      flags.objective ?? "cost",
      result.best.trace,
      timeLimit < Infinity ? timeLimit : result.seconds,
    ),
    // irace aborts on a time of 0, or on one above its bound.
    seconds: Math.min(Number(Math.max(0.001, result.seconds).toFixed(3)), timeLimit),
    seed: call.seed,
    printTime: flags.print_time ?? false,
  });
}

async function respond(words: string[]): Promise<string> {
  if (words[0] === "--help") return formatHelp(HELP);
  const { protocol, rest } = selectProtocol(words, process.env.MCSP_PROTOCOL);
  let call: Call | undefined;
  try {
    call = protocol.parse(rest);
    return await answer(protocol, call);
  } catch (error) {
    return fail(error, protocol.failure(Number(process.uptime().toFixed(3)), call?.seed));
  }
}

respond(process.argv.slice(2)).then(finish, fail);
