import { nearest, type Profile, type Subject } from "./features.js";

/** The paper's lengths. The large ones begin right above 10,000, which is where it draws the line. */
export const SIZES = { small: [2000, 10_000], large: [10_001, 20_000] } as const;

/** The paper's four classes, with the destruction rates that it reports for each. */
export const CLASSES = {
  "a10-small": { alphabetSize: 10, size: "small", d_min: 0.3, d_max: 0.5 },
  "a10-large": { alphabetSize: 10, size: "large", d_min: 0.1, d_max: 0.3 },
  "a100-small": { alphabetSize: 100, size: "small", d_min: 0.1, d_max: 0.8 },
  "a100-large": { alphabetSize: 100, size: "large", d_min: 0.3, d_max: 0.8 },
} as const;

export type ClassName = keyof typeof CLASSES;
export const CLASS_NAMES = Object.keys(CLASSES) as ClassName[];

export function isPaperClass(name: string): name is ClassName {
  return Object.hasOwn(CLASSES, name);
}

export function paperProfile(name: ClassName): Profile {
  const { alphabetSize, size } = CLASSES[name];
  return { length: SIZES[size], alphabet_size: [alphabetSize, alphabetSize] };
}

export function paperClassOf(subject: Subject): ClassName {
  return nearest(
    CLASS_NAMES.map((name) => ({ name, profile: paperProfile(name) })),
    subject,
  ).name;
}
