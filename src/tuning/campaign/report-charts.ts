import type { RunRow } from "../../experiments/bench/runs-file.js";
import { gapOverTime } from "../../experiments/compare/chart.js";
import { axis, renderChart } from "../../formats/pictures/charts.js";
import { parseTrace } from "../../run/objective.js";
import { groupBy } from "../../support/arrays.js";
import { type Dimension, settingOf } from "../spaces/space.js";
import type { RaceLog } from "./race-log.js";
import { withRatesInOrder } from "./starts.js";

/** Each contender's excess over the best cost that any reached. */
export function convergenceChart(runs: readonly RunRow[]): string {
  const byInstance = groupBy(runs, (run) => run.instance);
  const bestOn = (instance: string): number =>
    Math.max(1, Math.min(...(byInstance.get(instance) ?? []).map(({ cost }) => Number(cost))));
  const curves = [...groupBy(runs, (run) => run.contender)].map(([name, own]) => ({
    name,
    count: own.length,
    curveOf: (i: number) => ({ trace: parseTrace(own[i].trace), reference: bestOn(own[i].instance) }),
  }));
  return gapOverTime(curves, "% above the best cost found");
}

export function samplingChart(dimension: Dimension, { sampled, elites }: RaceLog): string {
  const name = settingOf(dimension);
  const last = Math.max(...sampled.map(({ iteration }) => iteration));
  const place = (value: string): string | number => (dimension.type === "choice" ? value : Number(value));
  const dots = sampled.flatMap(({ iteration, values }, i) =>
    name in values ? [[spread(iteration, i), place(withRatesInOrder(values)[name])]] : [],
  );
  const winner =
    name in elites[0].values ? [[last + 0.6, place(withRatesInOrder(elites[0].values)[name])]] : [];
  return renderChart(
    {
      title: { text: name, left: "center", top: 6, textStyle: { fontSize: 14 } },
      legend: { show: false },
      xAxis: { ...axis("iteration", 28), min: 0, max: last + 1, minInterval: 1 },
      yAxis:
        dimension.type === "choice"
          ? { type: "category", data: [...dimension.values] }
          : { type: dimension.log ? "log" : "value", min: dimension.low, max: dimension.high },
      series: [
        { type: "scatter", symbolSize: 6, itemStyle: { opacity: 0.5 }, data: dots },
        { type: "scatter", symbol: "diamond", symbolSize: 14, data: winner },
      ],
    },
    320,
    240,
  );
}

export function progressChart({ sampled }: RaceLog): string {
  const last = Math.max(...sampled.map(({ iteration }) => iteration));
  const data = sampled.map(({ iteration, behind }, i) => [spread(iteration, i), behind]);
  return renderChart(
    {
      xAxis: { ...axis("iteration", 28), min: 0, max: last + 1, minInterval: 1, axisLine: { onZero: false } },
      yAxis: axis("% behind the winner", 45),
      series: [{ type: "scatter", symbolSize: 7, itemStyle: { opacity: 0.5 }, data }],
    },
    960,
    280,
  );
}

/** Moves a dot sideways, so that equal values do not hide each other. */
function spread(iteration: number, number: number): number {
  return iteration + (((number * 0.618) % 1) - 0.5) * 0.5;
}
