import { axis, renderChart } from "../../output/charts.js";
import { type RunRow, traceOf } from "../bench/runs-file.js";
import { groupBy, mean } from "../bench/summary.js";
import type { Dimension } from "../spaces/space.js";
import { type Campaign, spaceOf } from "./campaign.js";
import { type Comparison, comparisonRows } from "./held-out.js";
import type { RaceLog } from "./irace.js";

export interface Findings {
  readonly campaign: Campaign;
  readonly log: RaceLog;
  readonly runs: readonly RunRow[];
  readonly comparisons: readonly Comparison[];
  readonly flags: string;
  readonly provenance: Readonly<Record<string, unknown>>;
}

const STYLE = `body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 980px; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; margin: 1em 0 } td, th { padding: .2em .9em; border-bottom: 1px solid #ddd; text-align: right }
td:first-child, th:first-child { text-align: left; overflow-wrap: anywhere } svg { max-width: 100%; height: auto }
pre { background: #f4f4f4; padding: .8em; white-space: pre-wrap }`;

function escapeHtml(text: unknown): string {
  return String(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function table([header, ...rows]: unknown[][]): string {
  const row = (tag: string, cells: unknown[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join("")}</tr>`;
  return `<table>${row("th", header)}${rows.map((cells) => row("td", cells)).join("\n")}</table>`;
}

/** Each contender's mean excess over the best cost that any reached, from when all runs have a solution. */
function convergenceChart(runs: readonly RunRow[]): string {
  const byInstance = groupBy(runs, (run) => run.instance);
  const bestOf = (run: RunRow): number =>
    Math.max(1, Math.min(...(byInstance.get(run.instance) ?? []).map(({ cost }) => cost)));
  const from = Math.max(...runs.map((run) => traceOf(run)[0][0]));
  const to = Math.max(...runs.map((run) => run.seconds));
  const times = Array.from({ length: 121 }, (_, i) => (i === 120 ? to : from + ((to - from) * i) / 120));
  const series = [...groupBy(runs, (run) => run.contender)].map(([name, own]) => {
    const curves = own.map((run) => {
      const trace = traceOf(run);
      return times.map(
        (time) => 100 * ((trace.findLast(([seconds]) => seconds <= time) ?? trace[0])[1] / bestOf(run) - 1),
      );
    });
    const data = times.map((time, i) => [time, mean(curves.map((curve) => curve[i]))]);
    return { name, type: "line" as const, step: "end" as const, showSymbol: false, data };
  });
  return renderChart(
    { xAxis: axis("seconds", 28), yAxis: axis("% above the best cost found", 45), series },
    960,
    360,
  );
}

function samplingChart(dimension: Dimension, { sampled, elites }: RaceLog): string {
  const { name } = dimension;
  const last = Math.max(...sampled.map(({ iteration }) => iteration));
  const place = (value: string): string | number => (dimension.type === "choice" ? value : Number(value));
  // Spread sideways, so that equal values do not hide each other.
  const dots = sampled.flatMap(({ iteration, values }, i) =>
    name in values ? [[iteration + (((i * 0.618) % 1) - 0.5) * 0.5, place(values[name])]] : [],
  );
  const winner = name in elites[0] ? [[last + 0.6, place(elites[0][name])]] : [];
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

/** One page with no script and no outside resource. */
export function renderReport({ campaign, log, runs, comparisons, flags, provenance }: Findings): string {
  const title = escapeHtml(`${campaign.algorithms.join(" and ")} on ${campaign.class} instances`);
  const contenders = [...new Set(runs.map((run) => run.contender))];
  const costs = [...groupBy(runs, (run) => run.instance)].map(([instance, own]) => [
    instance,
    ...own.map((run) => run.cost),
  ]);
  const tuned = spaceOf(campaign).filter((one) => one.type !== "choice" || one.values.length > 1);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>mcsp: ${title}</title>
<style>${STYLE}</style>
<h1>Tuning ${title}</h1>
<pre>${escapeHtml(flags)}</pre>
<h2>On held-out instances</h2>
<p>Lower is better. p is from a two-sided Wilcoxon signed-rank test, judged at 0.05.</p>
${table(comparisonRows(comparisons))}
${table([["instance", ...contenders], ...costs])}
<h2>Convergence</h2>
${convergenceChart(runs)}
<h2>Where the sampled parameters went</h2>
<p>A dot is a configuration, at the iteration that sampled it. The diamond is the winner.</p>
${tuned.map((dimension) => samplingChart(dimension, log)).join("")}
<h2>Provenance</h2>
${table([["setting", "value"], ...Object.entries(provenance)])}
</html>
`;
}
