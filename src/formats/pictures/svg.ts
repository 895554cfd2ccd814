import { escapeMarkup } from "../text.js";

/** People who confuse red and green can tell these colours apart too. */
export const COLOURS = { forward: "#0b6bcb", reversed: "#d9730d" };
/** How a plot begins, by which an older one is known. */
export const PLOT_MARK = '<svg class="mcsp-plot"';

export const round = (value: number): number => Math.round(value * 10) / 10;

export function text(x: number, y: number, content: unknown, attributes = ""): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${escapeMarkup(content)}</text>`;
}

export function shortName(name: string): string {
  return name.length > 60 ? `${[...name].slice(0, 57).join("")}...` : name;
}

/** Wraps a picture in a page with a title, and with a key to the colours if blocks may be reversed. */
export function page(
  width: number,
  height: number,
  title: string,
  hasStrands: boolean,
  parts: readonly string[],
): string {
  const key = Object.entries(COLOURS).map(
    ([name, colour], i) =>
      `<rect x="${width - 200 + 90 * i}" y="14" width="12" height="12" fill="${colour}"/>${text(width - 183 + 90 * i, 25, name)}`,
  );
  return `${PLOT_MARK} xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#222">
<title>${escapeMarkup(title)}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${[text(20, 25, title, 'font-size="15" font-weight="bold"'), ...(hasStrands ? key : []), ...parts].join("\n")}
</svg>
`;
}
