import { PLOT_MARK } from "../../formats/pictures/svg.js";
import { isWholeTrace, parseTrace, type Trace } from "../../run/objective.js";
import { InputError } from "../../support/errors.js";
import type { Analysis } from "./analyse.js";
import { gapOverTime } from "./chart.js";
import { type Run, refusal } from "./runs.js";

/** A run without a trace counts from its time to the best, or from the start. */
function traceOf(run: Run): Trace {
  const { trace, secondsToBest = 0, cost = 0 } = run;
  const points: Trace = trace ? parseTrace(trace).toSorted(([a], [b]) => a - b) : [[secondsToBest, cost]];
  if (isWholeTrace(points, cost)) return points;
  throw refusal(
    run,
    "has a trace that is cut short or damaged; write seconds:cost for each improvement down to the run's cost, or remove the row",
  );
}

/** Plots the instances on which every contender has runs and none failed, since means over different ones cannot share an axis. */
export function plotRuns({ contenders, entries }: Analysis): string {
  const shared = entries.filter(({ runs }) => runs.every((own) => own?.every((run) => run.cost)));
  if (!shared.some(({ runs }) => runs.some((own) => own?.some((run) => run.trace))))
    throw new InputError(
      "--plot needs instances that all contenders have solved, and a trace among their runs; add runs from mcsp bench",
    );
  const references = new Map(
    shared.map(({ name, runs, bestKnown }) => [
      name,
      bestKnown ?? runs.flat().reduce((least, run) => Math.min(least, run?.cost as number), Infinity),
    ]),
  );
  const curves = contenders.map((name, i) => {
    const own = shared.flatMap(({ runs }) => runs[i] ?? []);
    const curveOf = (at: number) => ({
      trace: traceOf(own[at]),
      reference: references.get(own[at].instance) as number,
    });
    return { name, count: own.length, curveOf };
  });
  const reference = shared.every(({ bestKnown }) => bestKnown) ? "best known cost" : "best cost";
  const title = `% above the ${reference}, on ${shared.length} instance${shared.length > 1 ? "s" : ""}`;
  return gapOverTime(curves, title).replace("<svg", PLOT_MARK);
}
