export const OBJECTIVES = ["cost", "gap", "anytime"] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** A run's improvements. In a run of ours, the first is greedy's solution. */
export type Trace = readonly (readonly [seconds: number, cost: number])[];

/** A file of runs has each improvement as seconds:cost, with spaces between them. */
export function formatTrace(trace: Trace): string {
  return trace.map(([seconds, cost]) => `${seconds.toFixed(3)}:${cost}`).join(" ");
}

/** Parses a trace. Anything that is not a number becomes NaN. */
export function parseTrace(text: string): Trace {
  return (text.match(/\S+/g) ?? []).map((point) => {
    const colon = point.indexOf(":");
    return colon > 0
      ? [Number(point.slice(0, colon)), Number(point.slice(colon + 1))]
      : [Number.NaN, Number.NaN];
  });
}

/** A trace that does not end at its run's cost was cut short. */
export function isWholeTrace(trace: Trace, cost: number): boolean {
  return trace.every((point) => point[0] >= 0 && point[1] >= cost) && trace.at(-1)?.[1] === cost;
}

/** The cost averaged over the first `seconds`. The first cost counts from 0, since no parameter can hasten greedy. */
export function meanCost(trace: Trace, seconds: number): number {
  const gainOver = ([at, cost]: Trace[0], i: number): number =>
    i === 0 ? 0 : (trace[i - 1][1] - cost) * Math.max(0, 1 - at / seconds);
  return trace[0][1] - trace.reduce((sum, point, i) => sum + gainOver(point, i), 0);
}

/**
 * The course that an outside solver is scored by. Until its first partition, each of the `length` letters is a block.
 * A failed run has no trace, and costs twice as much, which is more than any partition.
 */
export function solverCourse(trace: Trace, length: number): Trace {
  return trace.length > 0 ? [[0, length], ...trace] : [[0, 2 * length]];
}

/** What a configurator minimises. The reference of `gap` and `anytime` is greedy's cost, which no parameter or seed changes. */
export function measure(
  objective: Objective,
  trace: Trace,
  seconds: number,
  reference = trace[0][1],
): number {
  const cost = objective === "anytime" ? meanCost(trace, seconds) : trace[trace.length - 1][1];
  if (objective === "cost") return cost;
  return Number(((100 * (cost - reference)) / Math.max(1, reference)).toFixed(5));
}
