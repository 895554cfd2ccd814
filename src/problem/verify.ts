// The checker shares no code with the solvers, so that a mistake in them cannot hide itself.
import type { Instance } from "./instance.js";
import type { Block, Columns, Leftover } from "./partition.js";

/** The part of a report that can be checked. */
export interface Claim {
  readonly cost: number;
  readonly blocks: readonly Block[];
  readonly lowerBound?: number | null;
  readonly optimal?: boolean;
  readonly leftover?: Leftover;
}

export type Verdict = { valid: true; cost: number } | { valid: false; reason: string };

/** For each position, whether a block covers it. */
export type Coverage = Record<"first" | "second", Uint8Array>;

/**
 * Checks that the blocks are a common partition at the claimed cost. Of strings that are not related,
 * they must cover all letters in common. A bound is checked only for being consistent with the cost.
 */
export function verify(instance: Instance, claim: Claim): Verdict {
  const reason = findFalseClaim(instance, claim);
  return reason ? { valid: false, reason } : { valid: true, cost: claim.cost };
}

function findFalseClaim(
  instance: Instance,
  { cost, blocks, lowerBound, optimal, leftover }: Claim,
): string | undefined {
  const odd = blocks.findIndex((block) => typeof (block?.reversed ?? false) !== "boolean");
  if (odd >= 0) return `block ${odd} needs true or false for reversed`;
  const covered = noCoverage(instance);
  const fault = findFault(instance, columnsOf(blocks), covered);
  if (fault) return fault;
  if (cost !== blocks.length)
    return `the cost is given as ${cost}, but the number of blocks is ${blocks.length}`;
  if (typeof lowerBound === "number" && lowerBound > cost)
    return `the lower bound ${lowerBound} is above the cost ${cost}`;
  if (optimal && lowerBound !== cost)
    return `it is called optimal, but its lower bound is not its cost ${cost}`;
  if (leftover && !(fillsUp(covered.first, leftover.first) && fillsUp(covered.second, leftover.second))) {
    return "the leftover is not what the blocks leave uncovered";
  }
  return undefined;
}

export function columnsOf(blocks: readonly Block[]): Columns {
  return {
    start1: blocks.map((block) => block?.start1),
    start2: blocks.map((block) => block?.start2),
    length: blocks.map((block) => block?.length),
    reversed: blocks.map((block) => block?.reversed),
  };
}

export function noCoverage({ first, second }: Instance): Coverage {
  return { first: new Uint8Array(first.length), second: new Uint8Array(second.length) };
}

/** Whether the gaps, in order, are exactly what is not covered. */
function fillsUp(covered: Uint8Array, gaps: Leftover["first"]): boolean {
  if (!Array.isArray(gaps)) return false;
  let at = 0;
  for (const gap of gaps) {
    at = covered.indexOf(0, at);
    if (at < 0 || gap?.start !== at || !Number.isInteger(gap.length) || gap.length < 1) return false;
    if (at + gap.length > covered.length || covered.subarray(at, at + gap.length).includes(1)) return false;
    at += gap.length;
  }
  return !covered.includes(0, at);
}

/** What is wrong with a partition given by column, if anything. */
export function findFault(
  instance: Instance,
  columns: Columns,
  covered = noCoverage(instance),
): string | undefined {
  const wrong = findWrongBlock(instance, columns, covered);
  return wrong ? `block ${wrong.number} ${wrong.reason}` : findUncovered(instance, covered);
}

/** The first block that is not common to both strings, or overlaps another. It marks what the blocks cover. */
export function findWrongBlock(
  instance: Instance,
  columns: Columns,
  covered: Coverage,
): { number: number; reason: string } | undefined {
  const { first, second, reversals = "none" } = instance;
  const { forwards, backwards } = readingsOf(instance);
  const [inFirst, inSecond] = [new Walk(instance, "first"), new Walk(instance, "second")];
  for (let i = 0; i < columns.start1.length; i++) {
    const start1 = columns.start1[i];
    const start2 = columns.start2[i];
    const length = columns.length[i];
    const reversed = Boolean(columns.reversed?.[i]);
    if (!Number.isInteger(start1) || !Number.isInteger(start2) || !Number.isInteger(length) || length < 1) {
      return { number: i, reason: "needs a whole start1, start2 and a length of at least 1" };
    }
    if (reversed && reversals === "none")
      return { number: i, reason: "is reversed, which needs --reversals" };
    if (!inFirst.begin(start1, length) || !inSecond.begin(start2, length)) {
      return { number: i, reason: "lies outside the strings, or passes the end of a linear chromosome" };
    }
    for (let k = 0; k < length; k++) {
      const one = inFirst.at(k);
      const other = inSecond.at(reversed ? length - 1 - k : k);
      if (forwards[first[one]] !== (reversed ? backwards : forwards)[second[other]])
        return { number: i, reason: "differs between the strings" };
      if (covered.first[one]++ || covered.second[other]++)
        return { number: i, reason: "overlaps an earlier one" };
    }
  }
}

function findUncovered(instance: Instance, covered: Coverage): string | undefined {
  if (!covered.first.includes(0)) return undefined;
  const { first, second, letters } = instance;
  const { forwards, backwards } = readingsOf(instance);
  const isLeftInFirst = new Uint8Array(2 * letters.length);
  for (let at = 0; at < first.length; at++) if (!covered.first[at]) isLeftInFirst[forwards[first[at]]] = 1;
  for (let at = 0; at < second.length; at++) {
    if (
      !covered.second[at] &&
      (isLeftInFirst[forwards[second[at]]] || isLeftInFirst[backwards[second[at]]])
    ) {
      return `the letter ${JSON.stringify(letters[second[at]])} is left uncovered in both strings`;
    }
  }
  return undefined;
}

/** For each letter, a number for what it reads as in each direction. */
function readingsOf({
  letters,
  genes,
  reversals = "none",
}: Instance): Record<"forwards" | "backwards", Int32Array> {
  const forwards = new Int32Array(letters.length).map((_, code) => code);
  if (reversals === "none") return { forwards, backwards: forwards };
  const bases =
    letters.includes("T") || letters.includes("t") || !/u/i.test(genes ? "" : letters.join(""))
      ? "ACGT"
      : "ACGU";
  const ordered = `${bases}RYKMBVDHSWN`;
  const complements = `${[...bases].reverse().join("")}YRMKVBHDSWN`;
  const read = (letter: string, turned: boolean): string => {
    const isSigned = genes && letter.length > 1 && "+-−".includes(letter[0]);
    const name = isSigned ? letter.slice(1) : letter;
    if (reversals === "unsigned") return name;
    if (genes) return `${(isSigned && letter[0] !== "+") !== turned} ${name}`;
    if (!turned) return letter;
    const place = (ordered + ordered.toLowerCase()).indexOf(letter);
    return (complements + complements.toLowerCase())[place] ?? `no complement of ${letter}`;
  };
  const numbers = new Map<string, number>();
  const numberOf = (reading: string): number =>
    numbers.get(reading) ?? numbers.set(reading, numbers.size).size - 1;
  return {
    forwards: forwards.map((code) => numberOf(read(letters[code], false))),
    backwards: forwards.map((code) => numberOf(read(letters[code], true))),
  };
}

/** The positions of one block after another in one string. */
class Walk {
  private readonly parts: { begin: number; end: number; circular: boolean }[] = [];
  /** The part that holds each position. It is absent if the string has only one part. */
  private readonly partAt?: Int32Array;
  private part = { begin: 0, end: 0, circular: false };
  private start = 0;

  constructor(instance: Instance, side: "first" | "second") {
    const size = instance[side].length;
    const chromosomes = instance.chromosomes?.[side] ?? [{ length: size, circular: false }];
    if (chromosomes.length > 1) this.partAt = new Int32Array(size);
    for (const { length, circular } of chromosomes) {
      const begin = this.parts.at(-1)?.end ?? 0;
      this.partAt?.fill(this.parts.length, begin, begin + length);
      this.parts.push({ begin, end: begin + length, circular });
    }
  }

  /** Whether there is room for the block. */
  begin(start: number, length: number): boolean {
    this.start = start;
    this.part = this.parts[this.partAt?.[start] ?? 0];
    const { begin, end, circular } = this.part;
    return start >= begin && start < end && length <= end - (circular ? begin : start);
  }

  at(offset: number): number {
    const position = this.start + offset;
    return position < this.part.end ? position : position - this.part.end + this.part.begin;
  }
}
