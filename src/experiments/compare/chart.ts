// The gap to a reference cost over log time, so that instances of any size can share the axes.

import { axis, PALETTE, renderChart } from "../../formats/pictures/charts.js";
import { printable } from "../../formats/text.js";
import type { Trace } from "../../run/objective.js";
import { sum } from "../../support/arrays.js";

const STEPS_A_DECADE = 16;
/** The axis begins at a millisecond at the earliest. */
const EARLIEST = 0.001;
/** Of more runs than this, an even sample gives the band. */
const MOST_FOR_BAND = 2000;
/** The dashes keep the lines apart in print without colour. */
const DASHES = ["solid" as const, [9, 5], [2, 4], [12, 4, 2, 4]];
const MARKERS = ["circle", "rect", "triangle", "diamond", "emptyCircle", "emptyRect", "emptyTriangle"];

export interface Curves {
  readonly name: string;
  readonly count: number;
  /** Curves are made one at a time, since all traces together may not fit in memory. */
  curveOf(run: number): { readonly trace: Trace; readonly reference: number };
}

/** Each contender's mean from when all its runs have a solution, in a band from the first to the third quartile. */
export function gapOverTime(contenders: readonly Curves[], title: string): string {
  const summaries = contenders.map(summarise);
  const low = STEPS_A_DECADE * Math.floor(Math.min(...summaries.map(({ from }) => from)) / STEPS_A_DECADE);
  // The margin lets the last improvement show.
  const high = Math.max(low + STEPS_A_DECADE, ...summaries.map(({ to }) => to)) + 3;
  const series = summaries.flatMap(({ from, pointAt }, i) => {
    const points = Array.from({ length: high - from + 1 }, (_, k) => pointAt(from + k));
    const color = PALETTE[i % PALETTE.length];
    const line = { type: "line" as const, step: "end" as const, color };
    const band = {
      ...line,
      stack: `band ${i}`,
      stackStrategy: "all" as const,
      symbol: "none",
      lineStyle: { opacity: 0 },
    };
    const isMarked = (step: number): boolean => (points.length - 1 - step + 2 * i) % 9 === 0;
    return [
      { ...band, data: points.map(({ time, lower }) => [time, lower]) },
      {
        ...band,
        areaStyle: { opacity: 0.13 },
        data: points.map(({ time, lower, upper }) => [time, upper - lower]),
      },
      {
        // The series go by numbers, since the library treats some names specially.
        ...line,
        name: String(i),
        symbol: MARKERS[i % MARKERS.length],
        symbolSize: 8,
        lineStyle: { width: 2, type: DASHES[i % DASHES.length] },
        data: points.map(({ time, mean }, step) => ({
          value: [time, mean],
          ...(!isMarked(step) && { symbol: "none" }),
        })),
      },
    ];
  });
  const names = contenders.map(({ name }) => printable(name));
  const legendWidth = 70 + 7.5 * Math.max(...names.map(({ length }) => length));
  return renderChart(
    {
      legend: { orient: "vertical", left: 716, top: 20, itemWidth: 48, formatter: (i) => names[Number(i)] },
      grid: { left: 70, width: 620, top: 20, bottom: 50 },
      xAxis: {
        ...axis("seconds", 28),
        type: "log",
        min: timeOf(low),
        max: timeOf(high),
        axisLine: { onZero: false },
        axisLabel: { showMaxLabel: false },
      },
      yAxis: { ...axis(title, 45), scale: true },
      series,
    },
    Math.ceil(716 + legendWidth),
    Math.max(420, 40 + 26 * names.length),
  );
}

const timeOf = (step: number): number => Number((EARLIEST * 10 ** (step / STEPS_A_DECADE)).toPrecision(6));
const stepOf = (time: number): number => Math.max(0, Math.ceil(STEPS_A_DECADE * Math.log10(time / EARLIEST)));

function summarise({ count, curveOf }: Curves) {
  // For each step, how the sum of the gaps changes.
  const changes: number[] = [];
  const sample: Trace[] = [];
  let from = 0;
  for (let run = 0; run < count; run++) {
    const { trace, reference } = curveOf(run);
    const gaps = trace.map(([time, cost]): [number, number] => [stepOf(time), 100 * (cost / reference - 1)]);
    for (const [i, [step, gap]] of gaps.entries())
      changes[step] = (changes[step] ?? 0) + gap - (gaps[i - 1]?.[1] ?? 0);
    from = Math.max(from, gaps[0][0]);
    if (run % Math.ceil(count / MOST_FOR_BAND) === 0) sample.push(gaps);
  }
  const pointAt = (step: number) => {
    const now = new Float64Array(
      sample.map((gaps) => gaps.findLast(([at]) => at <= step)?.[1] as number),
    ).sort();
    const quarter = Math.floor((now.length - 1) / 4);
    const mean = Number((sum(changes.slice(0, step + 1)) / count).toFixed(9));
    return { time: timeOf(step), mean, lower: now[quarter], upper: now[now.length - 1 - quarter] };
  };
  return { from, to: changes.length - 1, pointAt };
}
