import fc from "fast-check";
import { readInstance } from "../../dist/index.js";
import { file } from "../helpers.js";

/** A genome is a list of { genes, circular }; a gene is a number other than 0. */
export function genomePairs(most) {
  const gene = fc.constantFrom(1, 1, 2, 2, 3, -1, -2, -3);
  const shape = fc.array(fc.record({ breaks: fc.nat(5), circular: fc.boolean() }), {
    minLength: most,
    maxLength: most,
  });
  const cutUp = (genes, marks) => {
    const genome = [];
    for (const [i, one] of genes.entries()) {
      if (i === 0 || marks[i].breaks === 0) genome.push({ genes: [], circular: marks[i].circular });
      genome.at(-1).genes.push(one);
    }
    return genome;
  };
  const genes = fc.array(gene, { minLength: 1, maxLength: most, size: "max" });
  const rearranged = genes.chain((first) =>
    fc.tuple(fc.nat(first.length), fc.nat(first.length)).map(([cut, end]) => {
      const rotated = [...first.slice(cut), ...first.slice(0, cut)];
      return [
        first,
        [
          ...rotated
            .slice(0, end)
            .reverse()
            .map((one) => -one),
          ...rotated.slice(end),
        ],
      ];
    }),
  );
  return fc
    .tuple(fc.oneof(rearranged, fc.tuple(genes, genes)), shape, shape)
    .map(([[first, second], one, other]) => [cutUp(first, one), cutUp(second, other)]);
}

/** Within a property. Genomes that share no gene are no instance. */
export function readGenomes(pair, reversals) {
  const [one, other] = pair.map((genome) =>
    genome.flatMap(({ genes }) => (reversals === "none" ? genes : genes.map(Math.abs))),
  );
  fc.pre(one.some((gene) => other.includes(gene)));
  return readInstance(file(toUniMoG(pair)), { reversals });
}

function toUniMoG(pair) {
  return pair
    .map(
      (genome, i) =>
        `>${i}\n${genome.map(({ genes, circular }) => `${genes.join(" ")} ${circular ? ")" : "|"}\n`).join("")}`,
    )
    .join("");
}

/** Every stretch of a genome, with the set of its positions as bits. */
function stretchesOf(genome) {
  let offset = 0;
  return genome.flatMap(({ genes, circular }) => {
    const first = offset;
    offset += genes.length;
    return genes.flatMap((_, start) =>
      Array.from({ length: circular ? genes.length : genes.length - start }, (_, last) => {
        const places = Array.from({ length: last + 1 }, (_, k) => (start + k) % genes.length);
        return {
          genes: places.map((at) => genes[at]),
          bits: places.reduce((bits, at) => bits | (1 << (first + at)), 0),
        };
      }),
    );
  });
}

/** The fewest blocks that cover the genes in common, by trying everything. */
export function bruteForceGenomes(pair, reversals) {
  const spell = (genes) => genes.map((gene) => (reversals === "unsigned" ? Math.abs(gene) : gene)).join();
  const match = (one, other) =>
    spell(one) === spell(other) ||
    (reversals !== "none" && spell(one) === spell(other.map((gene) => -gene).reverse()));
  const [ofFirst, ofSecond] = pair.map(stretchesOf);
  const blocks = ofFirst.flatMap((one) =>
    ofSecond
      .filter((other) => match(one.genes, other.genes))
      .map((other) => [one.bits, other.bits, one.genes.length]),
  );
  const known = new Map();
  // Each letter covered outweighs any number of blocks.
  const best = (at, used1, used2) => {
    if (at === 10) return 0;
    if (used1 & (1 << at)) return best(at + 1, used1, used2);
    const key = (used1 * 1024 + used2) * 10 + at;
    if (!known.has(key)) {
      const fitting = blocks.filter(([one, other]) => one & (1 << at) && !(one & used1) && !(other & used2));
      const values = fitting.map(
        ([one, other, length]) => 100 * length - 1 + best(at + 1, used1 | one, used2 | other),
      );
      known.set(key, Math.max(best(at + 1, used1 | (1 << at), used2), ...values));
    }
    return known.get(key);
  };
  return (100 - (best(0, 0, 0) % 100)) % 100;
}
