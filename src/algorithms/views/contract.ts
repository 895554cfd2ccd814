import { familyOf, type Strings } from "../../problem/instance.js";
import { Blocks } from "../../problem/pieces/blocks.js";
import { isReversed } from "../../problem/pieces/complete.js";
import { findMatches, type Matches } from "../../problem/pieces/matches.js";
import { isListable } from "../../problem/pieces/pieces.js";
import { concat } from "../../support/arrays.js";

/**
 * A view is a pair of strings with fewer pieces, which stands for the original pair. Its solutions can be translated
 * back.
 */
export interface View {
  readonly strings: Strings;
  readonly matches: Matches;
  /** The given solution, in the positions of `matches`. */
  readonly blocks: Blocks;
  /** Translates a solution of the view into one of the original instance, at the same cost. */
  readonly expand: (blocks: Blocks) => Blocks;
}

/**
 * The contractions to try, from gentle to drastic. Each contracts the blocks from `minLength` up, but for `margin`
 * letters at each end.
 */
const STEPS = [
  { minLength: 32, margin: 10 },
  { minLength: 16, margin: 3 },
  { minLength: 12, margin: 0 },
  { minLength: 8, margin: 0 },
  { minLength: 4, margin: 0 },
  { minLength: 2, margin: 0 },
];

/**
 * Replaces the middle of each long block by a new letter, the same in both strings. The middle
 * then stays whole while its ends can still be trimmed. This may lose the optimum, so nothing that is
 * proven about the result holds for the original. The blocks with the numbers in `open` are left as they are, if
 * a gentle step then does.
 */
export function contract(instance: Strings, blocks: Blocks, open?: ReadonlySet<number>): View {
  let longest = 0;
  blocks.each((_first, _second, length) => {
    longest = Math.max(longest, length);
  });
  for (let step = STEPS.findIndex(({ minLength }) => minLength <= longest || minLength === 2); ; step++) {
    const view = contractMiddles(
      instance,
      blocks,
      middlesOf(blocks, STEPS[step], STEPS[step].margin > 0 ? open : undefined),
    );
    if (step === STEPS.length - 1 || isListable(view.matches)) return view;
  }
}

/** Leaves only the tips of the long blocks, which makes a far smaller problem. */
export function contractToTips(instance: Strings, blocks: Blocks): View {
  return contractMiddles(instance, blocks, middlesOf(blocks, STEPS[1]));
}

export function middlesOf(
  blocks: Blocks,
  { minLength, margin }: (typeof STEPS)[0],
  open?: ReadonlySet<number>,
): Blocks {
  return Blocks.collect((add) =>
    blocks.each((first, second, length, number) => {
      if (length >= minLength && !open?.has(number))
        add(first + margin, second + margin, length - 2 * margin);
    }),
  );
}

/** Replaces each of the `middles`, which lie inside the blocks, by a new letter. */
export function contractMiddles(instance: Strings, blocks: Blocks, middles: Blocks): View {
  const secondStart = instance.first.length + 1;
  const text = new Int32Array(secondStart + instance.second.length + 1);
  text.set(instance.first);
  text.set(instance.second, secondStart);
  const { opposite } = instance;
  let letterCount = instance.letters.length;
  // With reversals a middle gets two letters, one for each direction.
  const newOpposites: number[] = [];
  middles.each((first, second, length) => {
    for (const start of [first, second]) text.fill(-1, start, start + length);
    const isTurned = opposite !== undefined && isReversed(instance, first, second - secondStart, length);
    [text[first], text[second]] = [letterCount, letterCount + Number(isTurned)];
    if (opposite) newOpposites.push(letterCount + 1, letterCount);
    letterCount += opposite ? 2 : 1;
  });
  const newPosition = new Int32Array(text.length);
  const oldPosition = new Int32Array(text.length);
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] < 0) continue;
    newPosition[at] = size;
    oldPosition[size] = at;
    text[size++] = text[at];
  }
  const newSecondStart = newPosition[secondStart];
  const contracted = {
    first: text.subarray(0, newSecondStart - 1),
    second: text.subarray(newSecondStart, size - 1),
    letters: new Array(letterCount),
    opposite: opposite && concat(opposite, newOpposites),
  };
  const newLetters = listMiddles(
    text.subarray(0, size).map((code) => familyOf(contracted, code)),
    instance.letters.length,
    newSecondStart,
  );
  return {
    strings: contracted,
    matches: findMatches(contracted),
    blocks: move(blocks, newPosition),
    expand: (found) => move(withMiddles(found, newLetters, size), oldPosition),
  };
}

/** Lists each new letter as a block of length one. */
function listMiddles(text: Int32Array, firstNewLetter: number, secondStart: number): Blocks {
  const inFirst = new Map<number, number>();
  return Blocks.collect((add) => {
    for (let at = 0; at < text.length; at++) {
      if (text[at] < firstNewLetter) continue;
      if (at < secondStart) inFirst.set(text[at], at);
      else add(inFirst.get(text[at]) as number, at, 1);
    }
  });
}

/** A middle that stands alone is a single letter here, but a long block of the original. */
function withMiddles(blocks: Blocks, middles: Blocks, size: number): Blocks {
  const taken = blocks.covered(size);
  return blocks.plus(
    Blocks.collect((add) => middles.each((first, second) => taken[first] || add(first, second, 1))),
  );
}

function move(blocks: Blocks, position: Int32Array): Blocks {
  return Blocks.collect((add) =>
    blocks.each((first, second, length) => {
      const moved = position[first + length] - position[first];
      if (moved > 1) add(position[first], position[second], moved);
    }),
  );
}
