// What a lane runs for one of our algorithms: job ORDER. It prints the run's report, with its trace.

import type { JobOrder, JobReport } from "../experiments/bench/make-run.js";
import type { Trace } from "../run/objective.js";
import { buildReport } from "../run/report.js";
import { fail, finish } from "./exit.js";
import { solveFiles } from "./solve-files.js";

async function respond({ path, flags }: JobOrder): Promise<string> {
  const { plan, result, shortfall } = await solveFiles([path], flags, { isStrict: true });
  if (shortfall) throw shortfall;
  const trace: Trace = result.best.trace.map(([seconds, cost]) => [Number(seconds.toFixed(3)), cost]);
  return JSON.stringify({ ...buildReport(plan, result), trace } satisfies JobReport);
}

respond(JSON.parse(process.argv[2])).then(finish, fail);
