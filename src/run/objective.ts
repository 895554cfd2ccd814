export const OBJECTIVES = ["cost", "gap", "anytime"] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** A run's improvements. The first is greedy's solution. */
export type Trace = readonly (readonly [seconds: number, cost: number])[];

/** As a file of runs has it: seconds:cost, separated by spaces. */
export function formatTrace(trace: Trace): string {
  return trace.map(([seconds, cost]) => `${seconds.toFixed(3)}:${cost}`).join(" ");
}

/** What is no number becomes NaN. */
export function parseTrace(text: string): Trace {
  return (text.match(/\S+/g) ?? []).map((point) => {
    const colon = point.indexOf(":");
    return colon > 0
      ? [Number(point.slice(0, colon)), Number(point.slice(colon + 1))]
      : [Number.NaN, Number.NaN];
  });
}

/** The cost averaged over the first `seconds`. Greedy's counts from 0, since no parameter can hasten it. */
export function meanCost(trace: Trace, seconds: number): number {
  const gainOver = ([at, cost]: Trace[0], i: number): number =>
    i === 0 ? 0 : (trace[i - 1][1] - cost) * Math.max(0, 1 - at / seconds);
  return trace[0][1] - trace.reduce((sum, point, i) => sum + gainOver(point, i), 0);
}

/** What a configurator minimises. The reference of `gap` and `anytime` is greedy's cost, which no parameter or seed changes. */
export function measure(objective: Objective, trace: Trace, seconds: number): number {
  const cost = objective === "anytime" ? meanCost(trace, seconds) : trace[trace.length - 1][1];
  if (objective === "cost") return cost;
  const reference = trace[0][1];
  return Number(((100 * (cost - reference)) / Math.max(1, reference)).toFixed(5));
}
