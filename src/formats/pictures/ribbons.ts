import { chromosomesOf, SIDES, unwrap } from "../../problem/genomes/chromosomes.js";
import type { Shown } from "../text.js";
import { COLOURS, round, shortName, text } from "./svg.js";

export const RIBBON_PAGE = { width: 800, height: 280 };
const MARGIN = 20;
const BAR = 28;
/** The top of each string's bar. */
const TOPS = [66, 216];
/** Neighbours differ in depth of colour. */
const SHADES = [0.3, 0.6, 0.45];
const SMALLEST_FONT = 7;

/** The two strings as bars, and a ribbon for each block. A reversed one is twisted. */
export function drawRibbons({ instance, blocks }: Shown): string[] {
  const longer = Math.max(instance.first.length, instance.second.length);
  const step = (RIBBON_PAGE.width - 2 * MARGIN) / longer;
  const x = (position: number): number => round(MARGIN + step * position);
  const [upper, lower] = [TOPS[0] + BAR, TOPS[1]];
  const middle = (upper + lower) / 2;
  const bars = SIDES.map(
    (side, i) =>
      `<rect x="${x(0)}" y="${TOPS[i]}" width="${round(step * instance[side].length)}" height="${BAR}" fill="#eee"/>`,
  );
  const ribbons = blocks.flatMap((block, i) =>
    unwrap(instance, [block]).map(({ start1, start2, length, reversed }) => {
      const [a, b] = [x(start1), x(start1 + length)];
      const [c, d] = reversed ? [x(start2 + length), x(start2)] : [x(start2), x(start2 + length)];
      const outline = `M${a} ${TOPS[0]}V${upper}C${a} ${middle} ${c} ${middle} ${c} ${lower}v${BAR}H${d}V${lower}C${d} ${middle} ${b} ${middle} ${b} ${upper}V${TOPS[0]}Z`;
      const colour = reversed ? COLOURS.reversed : COLOURS.forward;
      return `<path d="${outline}" fill="${colour}" fill-opacity="${SHADES[i % SHADES.length]}" stroke="#fff" stroke-width="${step > 8 ? 1.5 : 0.4}"/>`;
    }),
  );
  const widest = Math.max(...instance.letters.map((letter) => letter.length));
  const font = Math.min(18, Math.floor((1.35 * step) / widest));
  const labels = SIDES.flatMap((side, i) => {
    const chromosomes = chromosomesOf(instance, side);
    const spelled = font < SMALLEST_FONT ? [] : [...instance[side]];
    return [
      ...spelled.map((code, at) =>
        text(
          x(at + 0.5),
          TOPS[i] + BAR / 2 + font / 3,
          instance.letters[code],
          `font-size="${font}" text-anchor="middle"`,
        ),
      ),
      ...chromosomes.flatMap(({ name, start, length, circular }) => {
        const label = `${shortName(name)}${circular ? " (circle)" : ""}`;
        return [
          ...(chromosomes.length === 1 || 7 * label.length < step * length
            ? [text(x(start), i === 0 ? TOPS[0] - 8 : TOPS[1] + BAR + 18, label)]
            : []),
          ...(start > 0
            ? [`<path d="M${x(start)} ${TOPS[i] - 4}v${BAR + 8}" stroke="#222" stroke-width="2"/>`]
            : []),
        ];
      }),
    ];
  });
  return [...bars, ...ribbons, ...labels];
}
