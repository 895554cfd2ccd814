import type { Instance } from "../model/instance.js";
import type { Parameters } from "./table.js";

/** The paper's four classes, with the destruction rates that it reports for each. */
export const CLASSES = {
  "a10-small": { alphabetSize: 10, large: false, d_min: 0.3, d_max: 0.5 },
  "a10-large": { alphabetSize: 10, large: true, d_min: 0.1, d_max: 0.3 },
  "a100-small": { alphabetSize: 100, large: false, d_min: 0.1, d_max: 0.8 },
  "a100-large": { alphabetSize: 100, large: true, d_min: 0.3, d_max: 0.8 },
} as const;

export type ClassName = keyof typeof CLASSES;
export const CLASS_NAMES = Object.keys(CLASSES) as ClassName[];
export const LARGEST_SMALL = 10_000;

export function classOf({ first, second, letters }: Instance): ClassName {
  const alphabetSize = letters.length ** 2 < 10 * 100 ? 10 : 100;
  return `a${alphabetSize}-${Math.max(first.length, second.length) > LARGEST_SMALL ? "large" : "small"}`;
}

/** What the paper fixes in RVNS for every class. */
export const PAPER_RVNS = { k_max: 10, accept_equal: false };

export function paperValues(name: ClassName): Partial<Parameters> {
  const { d_min, d_max } = CLASSES[name];
  return { d_min, d_max, ...PAPER_RVNS };
}
