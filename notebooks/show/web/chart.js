// What every ECharts chart gets besides its option: a scale, a legend that wraps, and its data.
/* exported fitOption, wholeRangeSwitch, chartData, mountChart */

/**
 * Fits an option to its figure's gap, unless the whole range is wanted, and to a width.
 * @param {Option} option
 * @param {{ width: number, gap?: [number, number], dark?: boolean }} setting
 * @returns {number} the height that the legend takes beyond its first line
 */
function fitOption(option, { width, gap, dark }) {
  if (gap) Object.assign(option.yAxis[0], { min: gap[0], max: gap[1] });
  if (dark) darken(option);
  for (const series of option.series) if (series.step) series.z = 5; // the search's bounds, above the dots that crowd along them
  let lines = 1, used = 0;
  for (const name of option.legend.data ?? []) {
    const entry = 34 + 6.6 * name.length;
    if (used > 0 && used + entry > width) [lines, used] = [lines + 1, 0];
    used += entry;
  }
  const extra = 22 * (lines - 1);
  option.legend.type = "plain";
  option.grid[0].top = Number(option.grid[0].top) + extra;
  return extra;
}

/**
 * Returns a switch between a figure's gap and its whole range.
 * @param {(whole: boolean) => void} changed
 */
function wholeRangeSwitch(changed) {
  const box = html("input", { type: "checkbox" });
  box.onchange = () => changed(box.checked);
  return html("div", { class: "bnp-row bnp-control bnp-hint" }, html("label", {}, box, "Show the whole range"));
}

/**
 * Lists the points of a chart that have something to say.
 * @param {Option} option
 * @returns {Table}
 */
function chartData({ xAxis: [x], yAxis: [y], series }) {
  const written = (/** @type {Axis} */ axis, /** @type {number | "-"} */ value) => axis.data?.[Number(value)] ?? String(value);
  const rows = series.flatMap(({ name, data }) =>
    data.filter((point) => point.name && point.value[1] !== "-")
      .map((point) => [name ?? "", written(x, point.value[0]), written(y, point.value[1]), (point.name ?? "").replaceAll("\n", "; ")]));
  return { title: "The chart's data", header: ["series", x.name || "x", y.name || "y", "about it"], rows };
}

/**
 * Puts a chart into a widget, and returns the function that draws it again.
 * @param {HTMLElement} parent
 * @param {number} height
 * @param {() => { option: Option, gap?: [number, number] }} current
 */
function mountChart(parent, height, current) {
  const box = parent.appendChild(html("div", { style: `height:${height}px` }));
  const chart = echarts.init(box, null, { renderer: "svg" });
  function redraw() {
    const { option, gap } = current();
    const extra = fitOption(option, { width: box.clientWidth, gap, dark: isDark(box) });
    box.style.height = `${height + extra}px`;
    option.tooltip = { trigger: "item", confine: true, formatter: hoverText };
    chart.resize();
    chart.setOption({ ...option }, true);
  }
  new ResizeObserver(() => box.clientWidth !== chart.getWidth() && requestAnimationFrame(redraw)).observe(box);
  onThemeChange(box, redraw);
  return { chart, redraw };
}
