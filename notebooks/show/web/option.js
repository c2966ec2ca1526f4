// A label too large for its bar or cell shrinks a little, or else is left to the tooltip.
function fitLabel({ rect, labelRect }) {
  const size = Math.floor(11 * Math.min((rect.width - 1) / labelRect.width, (rect.height + 4) / labelRect.height));
  return size >= 11 ? {} : { fontSize: size >= 8 ? size : 0.01 };
}

// chartOption returns the ECharts option of one step of a figure. The browser and
// the picture maker both use it, so that the two show the same chart.
function chartOption(figure, step) {
  const option = JSON.parse(JSON.stringify(figure.frames[Math.min(step, figure.frames.length - 1)]));
  option.animation = false;
  option.textStyle = { fontFamily: "DejaVu Sans, Verdana, sans-serif" };
  option.legend = { ...option.legend, itemWidth: 18, itemHeight: 12 };
  for (const axis of [...option.xAxis, ...option.yAxis]) {
    axis.axisLabel = { ...axis.axisLabel, hideOverlap: true };
    axis.axisLine = { ...axis.axisLine, onZero: false };
  }
  // Padding keeps the label at an axis's end from touching the one before it. ECharts
  // counts it only when the label has a background.
  for (const axis of option.xAxis) {
    if (axis.type === "value") Object.assign(axis.axisLabel, { padding: [0, 4], backgroundColor: "transparent" });
  }
  for (const zoom of option.dataZoom || []) {
    zoom.filterMode = "none";
    if (zoom.type === "inside") zoom.zoomOnMouseWheel = "ctrl";
    else Object.assign(zoom, zoom.yAxisIndex === 0 ? { width: 14, right: 6 } : { height: 14, bottom: 6 },
      { showDetail: false, showDataShadow: false, brushSelect: false });
  }
  if (option.dataZoom) option.graphic = [{ type: "text", left: 16, bottom: 8, silent: true, style: { text: "zoom", fill: "#6E7079", font: `12px ${option.textStyle.fontFamily}` } }];
  for (const series of option.series || []) {
    series.progressive = 0;
    series.data = series.data || [];
    if (series.type === "scatter") series.z = 4; // above the lines
    const boxed = series.type === "bar" && series.stack || series.type === "heatmap";
    series.labelLayout = boxed ? fitLabel : { hideOverlap: true };
    // In a figure that grows, a point carries the steps from and until which it shows.
    if (figure.grows) {
      series.data = series.data.filter(({ value }) => value[2] <= step && step < value[3]);
    }
  }
  return option;
}
