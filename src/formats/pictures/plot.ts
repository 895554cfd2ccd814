import { hasReversals } from "../../problem/instance.js";
import { InputError } from "../../support/errors.js";
import { claimFile, writeAll } from "../../support/files/outputs.js";
import { describeCost, type Shown } from "../text.js";
import { DOT_PAGE, drawDots } from "./dots.js";
import { drawRibbons, RIBBON_PAGE } from "./ribbons.js";
import { PLOT_MARK, page } from "./svg.js";

/** Beyond this a letter is under three pixels wide, and the ribbons are a blur. */
const LONGEST_FOR_RIBBONS = 250;

export function renderPlot(shown: Shown): string {
  const { instance, blocks } = shown;
  const isShort = Math.max(instance.first.length, instance.second.length) <= LONGEST_FOR_RIBBONS;
  const { width, height } = isShort ? RIBBON_PAGE : DOT_PAGE;
  const parts = isShort ? drawRibbons(shown) : drawDots(shown);
  return page(width, height, describeCost(blocks.length, shown), hasReversals(instance), parts);
}

/** Refuses a bad path at once, before any time is spent on solving. */
export function preparePlot<T>(path: string, render: (content: T) => string): (content: T) => void {
  if (!/\.svg$/i.test(path))
    throw new InputError(`${path}: the plot is SVG; give --plot a name that ends in .svg`);
  const open = claimFile(path, "plot", PLOT_MARK);
  return (content) => {
    const svg = render(content);
    writeAll(open(), svg);
  };
}
