import { mean } from "../model/arrays.js";
import { axis, renderChart } from "../output/charts.js";
import { printable } from "../output/text.js";
import type { Run } from "./read.js";

const STEPS = 120;

export type Curve = Pick<Run, "instance" | "cost" | "trace" | "secondsToBest">;

interface Style {
  readonly title: string;
  /** What is drawn for a cost on an instance. */
  readonly scale: (cost: number, instance: string) => number;
  /** Drawn wider, this contender shows beneath a curve that ties with it. */
  readonly stressed?: string;
}

/**
 * Each contender's mean over its instances, from when all its runs have a solution until `end`. `contenders` has the runs of
 * each instance apart. A run without a trace counts from its time to the best, or from the start.
 */
export function costOverTime(
  contenders: ReadonlyMap<string, readonly Curve[][]>,
  end: number,
  style: Style,
): string {
  const traceOf = (run: Curve) => run.trace ?? [[run.secondsToBest ?? 0, run.cost] as const];
  const series = [...contenders].map(([name, instances]) => {
    const from = instances.flat().reduce((latest, run) => Math.max(latest, traceOf(run)[0][0]), 0);
    const data = Array.from({ length: STEPS + 1 }, (_, i) => {
      const time = Math.max(from, end - ((end - from) * (STEPS - i)) / STEPS);
      const valueNow = (run: Curve): number =>
        style.scale(traceOf(run).findLast(([seconds]) => seconds <= time)?.[1] as number, run.instance);
      return [time, mean(instances.map((runs) => mean(runs.map(valueNow))))];
    });
    const lineStyle = { width: name === style.stressed ? 6 : 2 };
    return {
      name: printable(name),
      lineStyle,
      type: "line" as const,
      step: "end" as const,
      showSymbol: false,
      data,
    };
  });
  return renderChart(
    { xAxis: axis("seconds", 28), yAxis: { ...axis(style.title, 50), scale: true }, series },
    960,
    360,
  );
}
