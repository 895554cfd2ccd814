// The parts of ECharts that we draw with.
import { LineChart, ScatterChart } from "echarts/charts";
import { GridComponent, LegendPlainComponent, TitleComponent } from "echarts/components";
import { use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";

use([LineChart, ScatterChart, GridComponent, LegendPlainComponent, TitleComponent, SVGRenderer]);

export { init } from "echarts/core";
