// The tables on the clocks and the runner.

import { markdownTable, percent } from "../../dist/formats/text.js";
import { groupBy } from "../../dist/support/arrays.js";
import { fromCsv } from "../../dist/support/files/csv.js";
import { read } from "./recorded.js";

export function runnerTables() {
  return {
    "work-clock": workClockTable(),
    metering: meteringTable(),
    punctuality: punctualityTable(),
  };
}

function workClockTable() {
  const calls = fromCsv(read("work-clock.csv"));
  const ratios = calls
    .filter(({ work, limit }) => work > 0.9 * limit)
    .map(({ work, cpu }) => cpu / work)
    .sort((a, b) => a - b);
  return markdownTable([
    [
      "runs",
      "failed",
      "used their limit",
      "least CPU seconds a work second",
      "median",
      "most",
      "from 0.7 to 1.5",
    ],
    [
      calls.length,
      calls.filter(({ work }) => work === "").length,
      ratios.length,
      ...[0, ratios.length >> 1, -1].map((at) => ratios.at(at).toFixed(2)),
      ratios.filter((ratio) => ratio >= 0.7 && ratio <= 1.5).length,
    ],
  ]);
}

function meteringTable() {
  const rows = fromCsv(read("metering.csv")).map(({ method, plain, metered }) => [
    method,
    plain,
    metered,
    percent(metered / plain - 1, 1),
  ]);
  return markdownTable([["LP solver", "seconds", "metered", "slower by"], ...rows]);
}

function punctualityTable() {
  const rows = [...groupBy(fromCsv(read("punctuality.csv")), ({ clock }) => clock)].map(([clock, calls]) => {
    const overruns = calls.map(({ seconds, limit }) => seconds - limit);
    return [
      clock === "cpu"
        ? "CPU clock, 5 s, six at once"
        : "Wall clock, 0.5 to 2 s, sampled parameters, two at once",
      calls.length,
      ...[Math.min(...overruns), Math.max(...overruns)].map((seconds) => seconds.toFixed(2)),
      overruns.filter((seconds) => seconds > 0.5001).length,
      calls.filter(({ clean }) => clean !== "true").length,
    ];
  });
  return markdownTable([
    ["calls", "number", "least seconds over the limit", "most", "late", "failed, or with a stray byte"],
    ...rows,
  ]);
}
