import { escapeMarkup } from "../../formats/text.js";
import { groupBy } from "../../support/arrays.js";
import { describeRange, rangeOf } from "../../support/range.js";
import { isVaried, settingOf } from "../spaces/space.js";
import type { Ablation } from "./ablation.js";
import { comparisonRows, meanScores } from "./comparisons.js";
import type { HeldOutRun } from "./held-out.js";
import type { Evidence } from "./judge.js";
import { allLimits, budgetOf, longestLimit, subjectOf } from "./plan.js";
import { convergenceChart, progressChart, samplingChart } from "./report-charts.js";
import { type CampaignResult, flagsOf } from "./result.js";
import { withRatesInOrder } from "./starts.js";

/** More lengths than this are put into bands. */
const SIZE_ROWS = 10;

const STYLE = `body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 980px; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; margin: 1em 0 } td, th { padding: .2em .6em; border-bottom: 1px solid #ddd; text-align: right }
td:first-child, th:first-child { text-align: left } svg { max-width: 100%; height: auto }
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
    ...meanScores(group, plan.objective, contenders).map((mean) => mean.toFixed(1).replace("NaN", "failed")),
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
    ...names.map((name) => [name, ...elites.map(({ values }) => withRatesInOrder(values)[name] ?? "")]),
  ]);
}

const CLOCK_WORDS = {
  work: "work seconds, which count the search's work and repeat on any machine",
  cpu: "CPU seconds",
  wall: "seconds of real time",
};
const OBJECTIVE_WORDS = {
  cost: "the number of blocks",
  gap: "the number of blocks, relative to greedy's",
  anytime: "the number of blocks averaged over the run, relative to greedy's",
};
const CONTENDER_WORDS: [RegExp, string][] = [
  [/^winner$/, "the configuration that irace ranked first, which is the result"],
  [/defaults$/, "the values that apply when no flag sets them"],
  [/^paper/, "the values that the paper reports for RVNS"],
  [/shipped$/, "the tuned values that come with mcsp, for the nearest of the paper's classes"],
  [/^your start/, "a configuration that was given with --config"],
  [/^winner at/, "the winner before the budget was raised"],
  [
    /^mcsp solve$/,
    "what mcsp does without any flag, which is its own algorithm auto. It is a reference, and did not race",
  ],
];

function describeCampaign({ plan, log }: Evidence): string {
  const { train, heldOut, fixed, objective } = plan;
  const iterations = fixed.iterations === undefined ? "" : `${fixed.iterations} iterations, within `;
  return `irace made ${log.experiments} runs, of a budget of ${budgetOf(plan)}, on ${train.length} training instances, and minimised ${OBJECTIVE_WORDS[objective]}. Each run had ${iterations}${allLimits(plan).join(" or ")} ${CLOCK_WORDS[fixed.clock ?? "wall"]}. The winner was then run on ${heldOut.length} held-out instances, which the race had not seen.`;
}

function describeContenders({ runs }: Evidence): string {
  const items = [...new Set(runs.map((run) => run.contender))].map(
    (name) =>
      `<li><b>${escapeMarkup(name)}</b> is ${withWholeFlags(CONTENDER_WORDS.find(([pattern]) => pattern.test(name))?.[1] ?? "a start")}.</li>`,
  );
  return `<ul>${items.join("\n")}</ul>`;
}

/** The report is one page, with no script and no outside resource. */
export function renderReport(evidence: Evidence, result: CampaignResult, ablation?: Ablation): string {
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
<p>${escapeMarkup(describeCampaign(evidence))}</p>
<h2>The result</h2>
<pre>${withWholeFlags(flagsOf(result))}</pre>
${remarks.map((remark) => `<p>${withWholeFlags(remark)}</p>`).join("\n")}
<h2>On held-out instances</h2>
${describeContenders(evidence)}
<p>Means are numbers of blocks${plan.objective === "anytime" ? ", averaged over the run" : ""}, so lower is better. The lead is the share by which the winner lies below the other. p is from a two-sided Wilcoxon signed-rank test over the instances. It is judged at 0.05, after Holm's correction over the starts that differ from the winner.</p>
${table(comparisonRows(comparisons))}
<h2>By instance size</h2>
${sizeTable(evidence)}
<details><summary>Each instance</summary>${meansBy(evidence, ["instance"], (run) => [run.instance])}</details>
<h2>Convergence</h2>
<p>Each line is a contender's mean on the held-out instances over the course of a run, and its band holds the middle half of the runs.</p>
${convergenceChart(runs.filter((run) => run.timeLimit === longestLimit(plan) && run.cost !== null))}
<h2>Which parameters mattered</h2>
<p>${withWholeFlags(ablation?.summary ?? "Run the same command with --ablation to find out. It repeats no finished run.")}</p>
${ablation?.rows.length ? table(ablation.rows) : ""}
<h2>The elites</h2>
<p>These configurations were still in the race at its end. An empty cell is a parameter that the configuration does not use.</p>
${eliteTable(evidence)}
<h2>The race's progress</h2>
<p>A dot is a configuration, at the iteration that sampled it, on the instances that it shared with the winner.</p>
${progressChart(log)}
<h2>Where the sampled parameters went</h2>
<p>A dot is a value that irace tried in that iteration, and the diamond is the winner's.</p>
${plan.space
  .filter(isVaried)
  .map((dimension) => samplingChart(dimension, log))
  .join("")}
<h2>Provenance</h2>
${table([["setting", "value"], ...Object.entries(provenance)])}
</html>
`;
}
