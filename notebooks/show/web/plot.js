// Turns a game's plot into an ECharts option, for the page and for pictures alike.
/* exported plotOption */

const plotColours = { blue: "#0072B2", green: "#009E73", orange: "#E69F00", grey: "#999999" };

/** @param {Plot} plot */
function plotOption({ x, y, xRange, yRange, lines }) {
  /** @type {(name: string, range: [number, number], nameGap: number) => Axis} */
  const axis = (name, [min, max], nameGap) => ({ type: "value", name, nameLocation: "middle", nameGap, min, max });
  const short = (/** @type {number} */ value) => Number(value.toPrecision(6));
  const series = lines.map(({ name, colour, style, points }) => ({
    type: style === "dots" ? "scatter" : "line", name, color: plotColours[colour],
    symbol: style === "solid" || style === "dots" ? "circle" : "none", symbolSize: style === "dots" ? 14 : 5,
    lineStyle: { width: style === "solid" ? 2.5 : 1.5, type: style === "dashed" ? "dashed" : "solid" },
    data: points.map((value) => ({ value, name: `${name}\n${x}: ${short(value[0])}\n${y}: ${short(value[1])}` })),
  }));
  const legend = { data: [...new Set(lines.map(({ name }) => name))], top: 2 };
  return chartOption({ frames: [{ xAxis: [axis(x, xRange, 26)], yAxis: [axis(y, yRange, 40)], grid: [{ left: 58, right: 16, top: 36, bottom: 44 }], legend, series }] }, 0);
}
