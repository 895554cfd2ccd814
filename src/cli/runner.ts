// What target-runner executes: one solve, in the dialect of whichever configurator called.

import { toChoice, toSeconds } from "../config/values.js";
import { measure, OBJECTIVES } from "../run/objective.js";
import { type Call, isNoLimit, type Protocol } from "../tuning/protocols/protocol.js";
import { selectProtocol } from "../tuning/protocols/select.js";
import { formatHelp, parseArguments } from "./arguments.js";
import { fail, finish } from "./exit.js";
import { runFlags } from "./flags.js";
import { outputOf } from "./output.js";
import { solveFiles } from "./solve.js";

/** Configurators say "no cutoff" with the largest number they have. */
const ENDLESS = 1e8;

const HELP = `Examples:
  target-runner 1 1 42 instance.txt 10 --algorithm=rvns --d-min=0.2

Usage: target-runner CONFIG_ID INSTANCE_ID SEED INSTANCE [BOUND] [flags]

Solve one instance for irace. Calls by ParamILS, SMAC 2, AClib 2 and SMAC3 are recognised too;
--protocol=irace|paramils|aclib|smac3 or MCSP_PROTOCOL forces one.

What the configurator gets:
  --objective=${OBJECTIVES.join("|")}  the cost, its excess over greedy's in percent, or that averaged over the time limit [cost]
  --print-time  print the seconds after the cost, as irace's maxTime needs

${runFlags("defaults")}`;

async function answer(protocol: Protocol, call: Call): Promise<string> {
  const { positional, flags } = await parseArguments(call.words, HELP);
  const { paths, cutoff } = call.locate(positional);
  const limits = [flags.time_limit, cutoff].flatMap((limit, i) => {
    const seconds =
      limit === undefined || isNoLimit(limit) ? ENDLESS : toSeconds(i ? "cutoff" : "time_limit", limit);
    return seconds < ENDLESS ? [seconds] : [];
  });
  const time_limit = limits.length > 0 ? String(Math.min(...limits)) : undefined;
  const objective = toChoice("objective", flags.objective ?? "cost", OBJECTIVES);
  // Fixed defaults, so that no campaign depends on the outcome of an earlier one.
  const { outcome, timeLimit, output } = await solveFiles(
    { positional: paths, flags: { config: "defaults", seed: call.seed, ...flags, time_limit } },
    false,
  );
  if (outcome.fault) throw new Error(outcome.fault);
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
