// What target-runner executes: one solve, in the dialect of whichever configurator called.

import { toChoice, toSeconds } from "./algorithms/parameters/values.js";
import type { Command } from "./cli/command.js";
import { allFlagsOf, formatHelp } from "./cli/command.js";
import { fail, finish } from "./cli/exit.js";
import { outputOf } from "./cli/output.js";
import { solveFiles } from "./cli/solve-files.js";
import { INPUT_FLAGS, PARAMETER_FLAGS, RUN_FLAGS, RUN_OUTPUT_FLAGS, SEE_PARAMETERS } from "./run/flags.js";
import { measure, OBJECTIVES } from "./run/objective.js";
import { InputError } from "./support/errors.js";
import { parseArguments } from "./support/flags.js";
import { type Call, isNoLimit, type Protocol } from "./tuning/protocols/protocol.js";
import { selectProtocol } from "./tuning/protocols/select.js";

/** Configurators say "no cutoff" with the largest number they have. */
const ENDLESS = 1e8;

const RUNNER: Omit<Command, "run"> = {
  examples: ["target-runner 1 1 42 instance.txt 10 --algorithm=rvns --d-min=0.2"],
  usage: "target-runner CONFIG_ID INSTANCE_ID SEED INSTANCE [BOUND] [flags]",
  summary: `Solve one instance for irace. Calls by crace, ParamILS, SMAC 2, AClib 2 and SMAC3 are recognised too.\n${SEE_PARAMETERS}`,
  flags: {
    "What the configurator gets": {
      protocol: [
        "NAME",
        "irace, crace, paramils, aclib or smac3; MCSP_PROTOCOL sets it too [as the call shows]",
      ],
      objective: [
        OBJECTIVES.join("|"),
        "the cost, its excess over greedy's in percent, or that averaged over the run [cost]",
      ],
      print_time: ["", "print the seconds after the cost, as irace's maxTime needs"],
    },
    "The run": RUN_FLAGS,
    Output: RUN_OUTPUT_FLAGS,
    "Reading instances": INPUT_FLAGS,
  },
  moreFlags: PARAMETER_FLAGS,
};

/** The smaller of --time-limit and the cutoff. Where the call has several readings, they must agree on it. */
function timeLimitOf(flag: string | undefined, cutoffs: readonly (string | undefined)[]): string | undefined {
  const secondsOf = (name: string, limit?: string): number =>
    limit === undefined || isNoLimit(limit) ? ENDLESS : Math.min(ENDLESS, toSeconds(name, limit));
  const [limit, ...others] = cutoffs.map((cutoff) =>
    Math.min(secondsOf("time_limit", flag), secondsOf("cutoff", cutoff)),
  );
  if (others.some((other) => other !== limit))
    throw new InputError(
      `the time limit could be ${cutoffs.join(" or ")}, since irace sends the instance's own number and then its bound, and crace its bound and then the largest; pass --protocol=irace or --protocol=crace, or set MCSP_PROTOCOL`,
    );
  return limit < ENDLESS ? String(limit) : undefined;
}

async function answer(protocol: Protocol, call: Call): Promise<string> {
  const { positional, flags } = await parseArguments(call.words, allFlagsOf(RUNNER));
  const { paths, cutoffs } = call.locate(positional);
  const time_limit = timeLimitOf(flags.time_limit, cutoffs);
  const objective = toChoice("objective", flags.objective ?? "cost", OBJECTIVES);
  const { outcome, timeLimit, output, shortfall } = await solveFiles(
    { positional: paths, flags: { seed: call.seed, ...flags, time_limit } },
    false,
  );
  if (shortfall) throw shortfall;
  // irace aborts on a time of 0 or above its bound.
  const seconds = Math.min(Number(Math.max(0.001, outcome.seconds).toFixed(3)), timeLimit);
  if (outputOf(flags) !== "cost") return output;
  return protocol.success({
    cost: measure(objective, outcome.best.trace, timeLimit < Infinity ? timeLimit : outcome.seconds),
    seconds,
    seed: call.seed,
    printTime: flags.print_time === "true",
  });
}

async function respond(words: string[]): Promise<string> {
  if (words[0] === "--help") return formatHelp(RUNNER);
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
