// Strings rich in repeats, each with a copy that is cut into blocks and shuffled. So their optimum has a known ceiling.
import { createRandom, shuffle } from "../dist/support/random.js";

/** Each gives the next stretch of a string that is to have `length` letters. */
function families(random, length, blocks) {
  const draw = (low, high) => low + Math.floor(random() * (high - low + 1));
  const dna = (size) => Array.from({ length: size }, () => "ACGT"[draw(0, 3)]).join("");
  const mutated = (text, rate) => text.replace(/./g, (letter) => (random() < rate ? dna(1) : letter));
  const monomer = dna(171);
  const copyFrom = (text) => {
    const size = draw(Math.ceil(length / 50), Math.ceil(length / 10));
    const start = draw(0, text.length - size);
    return mutated(text.slice(start, start + size), 0.002) + dna(draw(0, 50));
  };
  let header;
  return {
    random: () => dna(length),
    satellite: () => mutated(monomer, 0.01),
    microsatellite: () => dna(draw(1, 6)).repeat(draw(5, 40)),
    "low-complexity": () => (random() < 0.05 ? "C" : "A"),
    periodic: () => "ACGTTGA",
    // Equally long, and alike but for their last five letters.
    records: () => {
      header ??= dna(length / blocks - 5);
      return header + dna(5);
    },
    duplications: (text) => (text === "" ? dna(Math.ceil(length / 5)) : copyFrom(text)),
  };
}

export const REPEATS = [
  "satellite",
  "microsatellite",
  "low-complexity",
  "periodic",
  "duplications",
  "records",
];

export function planted(family, length, blocks, seed) {
  const random = createRandom(`${family} ${length} ${seed}`);
  const next = families(random, length, blocks)[family];
  let text = "";
  while (text.length < length) text += next(text);
  const cuts = new Set([0, length]);
  while (cuts.size <= blocks)
    cuts.add(family === "records" ? ((cuts.size - 1) * length) / blocks : Math.floor(random() * length));
  const sorted = [...cuts].sort((a, b) => a - b);
  const parts = sorted.slice(1).map((end, i) => text.slice(sorted[i], end));
  return [parts.join(""), shuffle(parts, random).join("")];
}
