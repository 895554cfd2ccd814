// What mcsp tune tells of its results.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { join as joinWords } from "shlex";
import { markdownTable } from "../../formats/text.js";
import { inputFlagsOf } from "../../run/flags.js";
import { toFlags } from "../../support/values.js";
import { comparisonRows } from "./comparisons.js";
import { type Campaign, longestLimit, subjectOf } from "./plan.js";
import { type CampaignResult, flagsOf } from "./result.js";

export function describeResult(
  { label, folder, state }: Campaign,
  { heldOut, remarks, provenance }: CampaignResult,
): string {
  const builds = provenance.builds ? `, with runs of the build ${provenance.builds.join(" and ")}` : "";
  const origin =
    state === "finished" ? `${folder} was finished by mcsp ${provenance.solverVersion}${builds}.\n` : "";
  const report = existsSync(join(folder, "report.html")) ? `See ${join(folder, "report.html")}\n` : "";
  const table = markdownTable(comparisonRows(heldOut));
  return `${origin}The winner for ${label} on held-out instances:\n${table}${remarks.join("\n")}\n${report}\n`;
}

/** One table with a row for each campaign and a column for each parameter that was tuned, as the paper prints its results. */
export function describeSet(campaigns: readonly Campaign[], results: readonly CampaignResult[]): string {
  const rows = results.map((result, i): Record<string, unknown> => {
    const { plan } = campaigns[i];
    const values = Object.entries(result.parameters ?? { flags: flagsOf(result) });
    const subject = "solver" in result ? { solver: result.solver } : { algorithm: result.algorithm };
    return {
      class: plan.class,
      ...subject,
      ...Object.fromEntries(values.filter(([name]) => !(name in plan.fixed))),
    };
  });
  const header = [...new Set(rows.flatMap(Object.keys))];
  return markdownTable([header, ...rows.map((row) => header.map((name) => row[name] ?? ""))]);
}

/** The commands that run the results as they were tuned: on the campaign's clock, and at its longest limit. */
export function describeUse(campaigns: readonly Campaign[], set: string): string {
  const hasSeveralSubjects = new Set(campaigns.map(({ plan }) => subjectOf(plan))).size > 1;
  const commands = campaigns.map(({ plan, folder }) => {
    const { solver, fixed, algorithms } = plan;
    const limits = { iterations: fixed.iterations, time_limit: longestLimit(plan), ...inputFlagsOf(fixed) };
    if (solver)
      return [
        "bench",
        "INSTANCES",
        ...toFlags({ solver: `${solver.name}=${joinWords([...solver.command])}`, config: folder, ...limits }),
      ];
    const algorithm = hasSeveralSubjects && algorithms.length === 1 ? algorithms[0] : undefined;
    return [
      "solve",
      "INSTANCE",
      ...toFlags({ config: set, algorithm, clock: fixed.clock ?? "wall", ...limits }),
    ];
  });
  return [...new Set(commands.map((words) => `To use the result: mcsp ${joinWords(words)}\n`))].join("");
}
