// Finds the partitions in what a solver prints, while it prints. docs/own-solver.md states the rule.

import { type Listing, listingOf } from "../../formats/partitions/listing.js";
import { completeBlocks, NotValid, parsePartition } from "../../formats/partitions/partition.js";
import { blockNumbersIn, headerIn, listTriples, withoutLabel } from "../../formats/partitions/triples.js";
import { SIDES } from "../../problem/genomes/chromosomes.js";
import { commonLength, type Instance, orient } from "../../problem/instance.js";
import { type Claim, type Coverage, findWrongBlock, noCoverage } from "../../problem/verify.js";
import { InputError, quote } from "../../support/errors.js";

/** When some output came. */
export interface Stamp {
  /** The solver's CPU time. */
  readonly seconds: number;
  /** What counts against its limit: that time, or the time in which it did nothing, if that is longer. */
  readonly spent: number;
  /** Whether the solver was past its limit by then. */
  readonly isLate: boolean;
}

/** Blocks on consecutive lines. */
interface Stretch {
  /** The three numbers of each block, in a row. */
  readonly triples: number[];
  letters: number;
  stamp: Stamp;
  readonly followsLog: boolean;
}

/** A checked partition that further stretches may still add to. */
interface Draft extends Stretch {
  /** What the positions may count from, each with the letters that the blocks then cover. */
  readings: readonly { base: number; covered: Coverage }[];
  /** Set if it is made of several stretches. It says what stood between them. */
  gap?: "blank" | "log";
}

const AMBIGUOUS =
  "it is not clear where its partitions end; print the blocks of one on consecutive lines, and its single letters too";
/** How a list of blocks begins, as JSON or Python print it. */
const LIST = /^\[\s*($|\]$|[[({]\s*($|["'\d]))/;

export class SolverOutput {
  readonly trace: [seconds: number, cost: number][] = [];
  failure?: string;
  /** The best partition so far. Only that is kept, so memory does not grow with their number. */
  best?: { readonly cost: number; readonly stamp: Stamp; readonly listing: Listing };
  private readonly letters: number;
  private count = 0;
  private hasLooseGap = false;
  private hasListedSingles = false;
  private header?: string[];
  private draft?: Draft;
  private stretch?: Stretch;
  private followsLog = false;
  /** The lines of a list whose brackets are still open. */
  private list?: { text: string; depth: number };
  private partialLine = "";
  private lastStamp: Stamp = { seconds: 0, spent: 0, isLate: false };
  /** All output, for as long as it could be one file that `mcsp verify` takes, such as PAF. */
  private whole?: string = "";

  constructor(
    private readonly instance: Instance,
    private readonly mostBytes: number,
  ) {
    this.letters = commonLength(orient(instance));
  }

  /** Whether the solver could be ended now, and would have a partition. */
  get hasPartition(): boolean {
    return this.count > 0 || this.draft !== undefined || this.isStretchWhole();
  }

  /** Whether nothing that the solver still prints can save the run. */
  get isHopeless(): boolean {
    return this.failure !== undefined && this.whole === undefined;
  }

  write(text: string, stamp: Stamp): void {
    this.lastStamp = stamp;
    this.whole =
      this.count > 1 || (this.whole?.length ?? Infinity) > this.mostBytes ? undefined : this.whole + text;
    const lines = text.split("\n");
    lines[0] = this.partialLine + lines[0];
    this.partialLine = lines.pop() as string;
    if (this.partialLine.length + (this.list?.text.length ?? 0) > this.mostBytes)
      this.failure ??= "it printed far more than a partition";
    if (this.failure) this.partialLine = "";
    this.guard(() => {
      // A progress line may be redrawn with a carriage return alone.
      for (const line of lines) for (const part of line.trim().split("\r")) this.readLine(part.trim(), stamp);
    });
  }

  /** `wasEnded` says that mcsp has ended the solver, which may then have been in the middle of a partition. */
  end(wasEnded: boolean): void {
    this.guard(() => {
      if (!wasEnded) this.readLine(this.partialLine.trim(), this.lastStamp);
      else if (!this.isStretchWhole()) this.stretch = undefined;
      this.closeStretch();
      this.closeDraft();
      if (this.hasLooseGap && this.count > 1) throw new InputError(AMBIGUOUS);
    });
    if ((this.best && !this.failure) || wasEnded || !this.whole) return;
    const claim = attemptPartition(this.instance, this.whole);
    if (!claim) return;
    [this.failure, this.best, this.trace.length] = [undefined, undefined, 0];
    this.accept(claim.cost, listingOf(claim.blocks), this.lastStamp);
  }

  /** The first fault fails the run, and nothing after it is read. */
  private guard(action: () => void): void {
    try {
      if (!this.failure) action();
    } catch (error) {
      if (!(error instanceof NotValid || error instanceof InputError)) throw error;
      this.failure =
        error instanceof NotValid ? `its partition is not valid: ${error.reason}` : error.message;
    }
  }

  private readLine(line: string, stamp: Stamp): void {
    if (this.list || LIST.test(withoutLabel(line)) || /^\{.*"blocks"\s*:\s*\[/.test(line)) {
      this.readListLine(withoutLabel(line), stamp);
      return;
    }
    const numbers = blockNumbersIn(line, this.header);
    if (!numbers) {
      if (this.stretch && /^\d+[\s,;]+\d+$/.test(line))
        throw new InputError(`its line ${quote(line)} follows a block, and has only two numbers`);
      this.closeStretch();
      this.header = headerIn(line) ?? this.header;
      this.followsLog ||= /^[^#]/.test(line);
      return;
    }
    const isSeveral = numbers.length > 3 && numbers.length % 3 === 0;
    // A list that has lost a number must not be taken for one block with further columns.
    if (numbers.length > 5 && !isSeveral)
      throw new InputError(`its line ${quote(line)} does not divide into blocks of three numbers`);
    if (isSeveral) this.closeStretch();
    this.stretch ??= { triples: [], letters: 0, stamp, followsLog: this.followsLog };
    this.followsLog = false;
    this.stretch.stamp = stamp;
    for (let at = 0; at < (isSeveral ? numbers.length : 3); at += 3) {
      this.stretch.triples.push(numbers[at], numbers[at + 1], numbers[at + 2]);
      this.stretch.letters += Math.max(1, numbers[at + 2]);
    }
    if (isSeveral || this.stretch.letters >= this.letters) this.closeStretch();
  }

  /** A list in brackets, or a report, is a partition of its own. */
  private readListLine(line: string, stamp: Stamp): void {
    this.closeStretch();
    this.closeDraft();
    const { text = "", depth = 0 } = this.list ?? {};
    this.list = { text: `${text}${line}\n`, depth: depth + line.split("[").length - line.split("]").length };
    if (this.list.depth > 0) return;
    const { cost, blocks } = parsePartition(this.instance, this.list.text, "");
    this.list = undefined;
    this.accept(cost, listingOf(blocks), stamp);
  }

  /** A stretch that overlaps the draft begins the next partition. One that does not continues the draft. */
  private closeStretch(): void {
    const { stretch, draft, instance } = this;
    if (!stretch) return;
    this.stretch = undefined;
    const fitsInto = ({ base, covered }: Draft["readings"][0]): boolean =>
      !findWrongBlock(instance, listTriples(stretch.triples, base), covered);
    const continued = draft?.readings.filter(fitsInto) ?? [];
    if (draft && continued.length > 0) {
      for (const number of stretch.triples) draft.triples.push(number);
      draft.letters += stretch.letters;
      [draft.stamp, draft.readings] = [stretch.stamp, continued];
      draft.gap = stretch.followsLog ? "log" : (draft.gap ?? "blank");
    } else {
      this.closeDraft();
      const readings = [0, 1].map((base) => ({ base, covered: noCoverage(instance) })).filter(fitsInto);
      // If no reading fits, checking the blocks throws an error with the reason.
      if (readings.length === 0)
        completeBlocks(
          instance,
          [0, 1].map((base) => listTriples(stretch.triples, base)),
          "",
        );
      this.draft = { ...stretch, readings };
    }
    if (this.draft?.letters === this.letters) this.closeDraft();
  }

  private closeDraft(): void {
    if (!this.draft) return;
    const { triples, letters, readings, gap, stamp } = this.draft;
    this.draft = undefined;
    this.hasListedSingles = letters === this.letters;
    // Stretches that do not cover the strings together could as well be several partitions.
    if (gap === "log" && !this.hasListedSingles) throw new InputError(AMBIGUOUS);
    this.hasLooseGap ||= gap !== undefined && !this.hasListedSingles;
    this.accept(triples.length / 3 + this.letters - letters, listTriples(triples, readings[0].base), stamp);
  }

  /** What comes late counts only for a solver that has printed nothing in time. */
  private accept(cost: number, listing: Listing, stamp: Stamp): void {
    this.count++;
    if (this.best && (cost >= this.best.cost || (stamp.isLate && !this.best.stamp.isLate))) return;
    this.best = { cost, stamp, listing };
    this.trace.push([stamp.seconds, cost]);
  }

  /**
   * The last stretch is whole if its last line is, and no further block would fit into what it leaves free. A solver whose
   * earlier partitions left letters out need not pass that second test.
   */
  private isStretchWhole(): boolean {
    const { stretch, draft, instance } = this;
    if (!stretch || this.partialLine.trim() !== "") return false;
    if (draft || (this.count > 0 && !this.hasListedSingles)) return true;
    return [0, 1].some((base) => {
      const covered = noCoverage(instance);
      return (
        !findWrongBlock(instance, listTriples(stretch.triples, base), covered) &&
        !hasRoomForBlock(instance, covered)
      );
    });
  }
}

function hasRoomForBlock(instance: Instance, covered: Coverage): boolean {
  const [inFirst, inSecond] = SIDES.map((side) => {
    const [string, pairs] = [instance[side], new Set<number>()];
    for (let at = 1; at < string.length; at++)
      if (!covered[side][at - 1] && !covered[side][at])
        pairs.add(string[at - 1] * instance.letters.length + string[at]);
    return pairs;
  });
  return [...inFirst].some((pair) => inSecond.has(pair));
}

function attemptPartition(instance: Instance, text: string): Claim | undefined {
  try {
    return parsePartition(instance, text, "");
  } catch {
    return undefined;
  }
}
