import type { EChartsOption } from "echarts";
import { init } from "#packages/charts";

export const PALETTE = ["#0b6bcb", "#d9730d", "#6b6b6b", "#2e8b57", "#9b59b6"];

/** A chart as SVG text, which needs no script to show. */
export function renderChart(option: EChartsOption, width: number, height: number): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  chart.setOption({
    animation: false,
    backgroundColor: "#fff",
    color: PALETTE,
    // Text is measured without a font, so a wide one needs the gap.
    legend: { top: 4, itemGap: 32 },
    grid: { left: 70, right: 24, top: 40, bottom: 50 },
    ...option,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}

export function axis(name: string, nameGap: number) {
  return { name, nameLocation: "middle" as const, nameGap };
}
