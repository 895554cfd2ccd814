export type Range = readonly [low: number, high: number];

export function rangeOf(values: readonly number[]): Range {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Says by what factor the value lies outside the range. It is 1 within the range. */
export function timesOutside(value: number, [low, high]: Range): number {
  return Math.max(1, low / value, value / high);
}

export function describeRange([low, high]: Range): string {
  return low === high ? String(low) : `${low} to ${high}`;
}
