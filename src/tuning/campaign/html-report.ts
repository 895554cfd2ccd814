import { escapeMarkup } from "../../formats/text.js";
import { groupBy } from "../../support/arrays.js";
import { describeRange, rangeOf } from "../../support/range.js";
import { isVaried, settingOf } from "../spaces/space.js";
import type { Ablation } from "./ablation.js";
import { comparisonRows, meanScore } from "./comparisons.js";
import type { HeldOutRun } from "./held-out.js";
import type { Evidence } from "./judge.js";
import { longestLimit, subjectOf } from "./plan.js";
import { convergenceChart, progressChart, samplingChart } from "./report-charts.js";
import { flagsOf, type Result } from "./result.js";

/** More lengths than this are put into bands. */
const SIZE_ROWS = 10;

const STYLE = `body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 980px; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; margin: 1em 0 } td, th { padding: .2em .9em; border-bottom: 1px solid #ddd; text-align: right }
td:first-child, th:first-child { text-align: left; overflow-wrap: anywhere } svg { max-width: 100%; height: auto }
pre { background: #f4f4f4; padding: .8em; white-space: pre-wrap } span { white-space: nowrap } .wide { overflow-x: auto }`;

/** A browser would break a line at any hyphen. */
function withWholeFlags(text: string): string {
  return escapeMarkup(text).replace(/(?<=^| )--\S+/g, "<span>$&</span>");
}

function table([header, ...rows]: readonly unknown[][]): string {
  const row = (tag: string, cells: unknown[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeMarkup(cell)}</${tag}>`).join("")}</tr>`;
  return `<div class="wide"><table>${row("th", header)}${rows.map((cells) => row("td", cells)).join("\n")}</table></div>`;
}

/** A row for each group of runs, with each contender's mean. */
function meansBy(
  { runs, plan }: Evidence,
  header: string[],
  labelsOf: (run: HeldOutRun) => string[],
  order = runs,
): string {
  const contenders = [...new Set(runs.map((run) => run.contender))];
  const rows = [...groupBy(order, (run) => labelsOf(run).join("\n")).values()].map((group) => [
    ...labelsOf(group[0]),
    ...contenders.map((name) =>
      meanScore(
        group.filter((run) => run.contender === name),
        plan.objective,
      )
        .toFixed(1)
        .replace("NaN", "failed"),
    ),
  ]);
  return table([[...header, ...contenders], ...rows]);
}

function sizeTable(evidence: Evidence): string {
  const runs = evidence.runs.toSorted((a, b) => a.length - b.length);
  const lengths = [...new Set(runs.map((run) => run.length))];
  const width = Math.ceil(lengths.length / SIZE_ROWS);
  const bandOf = ({ length }: HeldOutRun): string => {
    const first = width * Math.floor(lengths.indexOf(length) / width);
    return describeRange(rangeOf(lengths.slice(first, first + width)));
  };
  return meansBy(evidence, ["length", "seconds"], (run) => [bandOf(run), String(run.timeLimit)], runs);
}

function eliteTable({ log: { elites }, plan: { space } }: Evidence): string {
  const names = space.filter(isVaried).map(settingOf);
  return table([
    ["rank", ...elites.map((_, i) => i + 1)],
    ["runs", ...elites.map(({ runs }) => runs)],
    ["% behind the winner", ...elites.map(({ behind }) => behind.toFixed(2))],
    ...names.map((name) => [name, ...elites.map(({ values }) => values[name] ?? "")]),
  ]);
}

/** One page with no script and no outside resource. */
export function renderReport(evidence: Evidence, result: Result, ablation?: Ablation): string {
  const { plan, log, runs, comparisons } = evidence;
  const { remarks, provenance } = result;
  const title = escapeMarkup(`${subjectOf(plan)} on ${plan.class} instances`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>mcsp: ${title}</title>
<style>${STYLE}</style>
<h1>Tuning ${title}</h1>
${remarks.map((remark) => `<p>${withWholeFlags(remark)}</p>`).join("\n")}
<pre>${withWholeFlags(flagsOf(result))}</pre>
<h2>On held-out instances</h2>
<p>Means are of the cost${plan.objective === "anytime" ? ", averaged over the run" : ""}; lower is better. p is from a two-sided Wilcoxon signed-rank test over the instances, judged at 0.05 after Holm's correction.</p>
${table(comparisonRows(comparisons))}
<h2>By instance size</h2>
${sizeTable(evidence)}
<details><summary>Each instance</summary>${meansBy(evidence, ["instance"], (run) => [run.instance])}</details>
<h2>Convergence</h2>
${convergenceChart(runs.filter((run) => run.timeLimit === longestLimit(plan) && run.cost !== null))}
<h2>Which parameters mattered</h2>
<p>${withWholeFlags(ablation?.summary ?? "Run the same command with --ablation to find out. It repeats no finished run.")}</p>
${ablation?.rows.length ? table(ablation.rows) : ""}
<h2>The elites</h2>
${eliteTable(evidence)}
<h2>The race's progress</h2>
<p>A dot is a configuration, at the iteration that sampled it, on the instances that it shared with the winner.</p>
${progressChart(log)}
<h2>Where the sampled parameters went</h2>
<p>The diamond is the winner.</p>
${plan.space
  .filter(isVaried)
  .map((dimension) => samplingChart(dimension, log))
  .join("")}
<h2>Provenance</h2>
${table([["setting", "value"], ...Object.entries(provenance)])}
</html>
`;
}
