import { chromosomesOf, SIDES, unwrap } from "../../problem/genomes/chromosomes.js";
import type { Block } from "../../problem/partition.js";
import type { Shown } from "../text.js";
import { COLOURS, round, shortName, text } from "./svg.js";

export const DOT_PAGE = { width: 800, height: 800 };
const [LEFT, TOP, SIZE] = [90, 50, 680];
/** With more blocks than this, those too short to show as lines are summed in a grid, which keeps the file small. */
const MOST_LINES = 3000;
const GRID = 170;
const SHADES = 8;
const MOST_DIVIDERS = 60;

/** The first string from left to right, and the second from bottom to top. */
export function drawDots({ instance, blocks }: Shown): string[] {
  const [across, up] = SIDES.map((side) => SIZE / instance[side].length);
  const x = (position: number): number => round(LEFT + across * position);
  const y = (position: number): number => round(TOP + SIZE - up * position);
  const parts = unwrap(instance, blocks);
  const isLine = ({ length }: Block): boolean =>
    parts.length <= MOST_LINES || length * Math.max(across, up) >= SIZE / GRID;
  const strands = [false, true].map((reversed) => {
    const own = parts.filter((block) => Boolean(block.reversed) === reversed);
    const lines = own.filter(isLine).map(({ start1, start2, length }) => {
      const [from, to] = reversed ? [start2 + length, start2] : [start2, start2 + length];
      return `M${x(start1)} ${y(from)}L${x(start1 + length)} ${y(to)}`;
    });
    return {
      colour: reversed ? COLOURS.reversed : COLOURS.forward,
      lines,
      short: own.filter((block) => !isLine(block)),
    };
  });
  const sums = strands.map(({ short }) => sumInGrid(short, instance.first.length, instance.second.length));
  const cells = shade(sums, Math.max(instance.first.length, instance.second.length) / GRID);
  return [
    ...strands.flatMap(({ colour }, i) =>
      cells[i].map(
        (path, level) =>
          path && `<path d="${path}" fill="${colour}" fill-opacity="${(level / SHADES).toFixed(2)}"/>`,
      ),
    ),
    ...strands.map(
      ({ colour, lines }) =>
        lines.length > 0 &&
        `<path d="${lines.join("")}" stroke="${colour}" stroke-width="2.2" stroke-linecap="round" fill="none"/>`,
    ),
    `<rect x="${LEFT}" y="${TOP}" width="${SIZE}" height="${SIZE}" fill="none" stroke="#222"/>`,
    ...ticksOf(instance.first.length).map(
      (at) =>
        `<path d="M${x(at)} ${TOP + SIZE}v5" stroke="#222"/>${text(x(at), TOP + SIZE + 20, labelOf(at), 'text-anchor="middle"')}`,
    ),
    ...ticksOf(instance.second.length).map(
      (at) =>
        `<path d="M${LEFT} ${y(at)}h-5" stroke="#222"/>${text(LEFT - 9, y(at) + 4, labelOf(at), 'text-anchor="end"')}`,
    ),
    ...SIDES.flatMap((side, i) => {
      const chromosomes = chromosomesOf(instance, side);
      const name =
        shortName(chromosomes[0].name) +
        (chromosomes.length > 1 ? ` and ${chromosomes.length - 1} more` : "");
      const dividers = chromosomes.length > MOST_DIVIDERS ? [] : chromosomes.slice(1);
      return [
        i === 0
          ? text(LEFT + SIZE / 2, TOP + SIZE + 48, name, 'text-anchor="middle"')
          : text(-TOP - SIZE / 2, 26, name, 'text-anchor="middle" transform="rotate(-90)"'),
        ...dividers.map(
          ({ start }) =>
            `<path d="${i === 0 ? `M${x(start)} ${TOP}v` : `M${LEFT} ${y(start)}h`}${SIZE}" stroke="#bbb"/>`,
        ),
      ];
    }),
  ].filter((part): part is string => Boolean(part));
}

/** For each cell, the letters of the blocks whose middle lies in it. */
function sumInGrid(blocks: readonly Block[], width: number, height: number): Float64Array {
  const sums = new Float64Array(GRID * GRID);
  for (const { start1, start2, length } of blocks) {
    sums[
      GRID * Math.floor((GRID * (start2 + length / 2)) / height) +
        Math.floor((GRID * (start1 + length / 2)) / width)
    ] += length;
  }
  return sums;
}

/** For each strand and shade, a path of its cells. A cell that the strings pass through whole is darkest, and chance matches stay pale. */
function shade(sums: readonly Float64Array[], lettersPerCell: number): string[][] {
  const side = SIZE / GRID;
  return sums.map((own) => {
    const paths = new Array<string>(SHADES + 1).fill("");
    own.forEach((letters, cell) => {
      const level = Math.min(SHADES, Math.round(SHADES * Math.sqrt(letters / lettersPerCell)));
      if (level > 0)
        paths[level] +=
          `M${LEFT + side * (cell % GRID)} ${TOP + SIZE - side * Math.floor(cell / GRID)}h${side}v-${side}h-${side}z`;
    });
    return paths;
  });
}

function ticksOf(length: number): number[] {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, length / 8)));
  const step = power * ([1, 2, 5].find((factor) => length / (factor * power) <= 8) ?? 10);
  return Array.from({ length: Math.floor(length / step) + 1 }, (_, i) => i * step);
}

function labelOf(position: number): string {
  return position >= 1e6 ? `${position / 1e6}M` : position >= 1e4 ? `${position / 1e3}k` : String(position);
}
