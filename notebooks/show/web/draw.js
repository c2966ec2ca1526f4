// Draws each figure on the page that is not drawn yet. Text from a figure only ever
// reaches the page through textContent.
function element(parent, tag, style) {
  const child = parent.appendChild(document.createElement(tag));
  child.style.cssText = style;
  return child;
}

function hoverText({ name }) {
  if (!name) return "";
  const box = document.createElement("div");
  box.className = "bnp-hover";
  box.style.cssText = "white-space:pre-wrap;width:max-content;max-width:min(30em,70vw);font-size:12px;line-height:1.3";
  box.textContent = name;
  return box;
}

function draw(holder, figure) {
  const frame = element(holder, "div", "overflow-x:auto");
  const chart = echarts.init(element(frame, "div", `height:${figure.height}px;min-width:${figure.minWidth || 300}px`), null, { renderer: "svg" });
  let caption, current, whole = false;
  function show(step) {
    current = step;
    const option = chartOption(figure, step);
    option.tooltip = { trigger: "item", confine: true, formatter: hoverText };
    const extra = fitOption(option, { width: chart.getDom().clientWidth, gap: whole ? undefined : figure.gap, dark: isDark(holder) });
    chart.getDom().style.height = `${figure.height + extra}px`;
    chart.resize();
    const before = chart.getOption()?.dataZoom || [];
    (option.dataZoom || []).forEach((zoom, k) => before[k] && Object.assign(zoom, { start: before[k].start, end: before[k].end }));
    chart.setOption(option, true);
    if (caption) caption.textContent = figure.steps[step];
  }
  if (figure.steps?.length > 1) {
    const label = element(holder, "label", "display:flex;gap:.8em;align-items:center;margin:.4em 0 0;font-size:90%;font-weight:bold;white-space:nowrap");
    label.className = "bnp-control";
    label.textContent = figure.slider;
    const slider = element(label, "input", "flex:1;min-width:0;width:auto");
    Object.assign(slider, { type: "range", min: 0, max: figure.steps.length - 1, value: figure.start });
    slider.oninput = () => show(Number(slider.value));
  }
  if (figure.steps?.length) caption = element(holder, "div", "font-size:90%;min-height:1.6em");
  const hint = element(holder, "div", "font-size:85%;opacity:.85");
  hint.className = "bnp-control";
  if (figure.gap) holder.append(wholeRangeSwitch((checked) => { whole = checked; show(current); }));
  holder.append(foldedTable("The chart as a table", () => chartData(chartOption(figure, current))));
  onThemeChange(holder, () => show(current));
  show(figure.start);
  new ResizeObserver(() => {
    if (chart.getDom().clientWidth !== chart.getWidth()) requestAnimationFrame(() => show(current)); // labels are fitted to the new width
    const scrolls = frame.scrollWidth > frame.clientWidth + 1;
    frame.tabIndex = scrolls ? 0 : -1;
    hint.textContent = (scrolls ? "Scroll sideways for the rest. " : "") + (figure.hint || "");
  }).observe(frame);
}

function drawAll() {
  addFigureStyle();
  const kind = typeof drawExplorer === "function" ? ".bnp-figure" : ".bnp-chart";
  for (const holder of document.querySelectorAll(`${kind}:not([data-drawn]):has(> .bnp-whole):has(> script)`)) {
    holder.dataset.drawn = "soon";
    holder.querySelector(".bnp-advice")?.remove();
    const figure = JSON.parse(holder.querySelector("script").textContent);
    const drawing = figure.explorer ? drawExplorer(holder, figure, figure.explorer) : figure.game ? drawGame(holder, figure, figure.game) : draw(holder, figure);
    Promise.resolve(drawing).then(() => { holder.dataset.drawn = "yes"; });
  }
}

// Jupyter's module loader must not see ECharts arrive, or it would keep it.
async function fetchLibrary() {
  const source = await (await fetch(libraryURL)).text();
  new Function("define", "exports", "module", source).call(window);
}

setTimeout(async () => {
  try {
    if (!window.echarts) await (window.bnpLibrary ??= fetchLibrary());
  } catch {
    window.bnpLibrary = null;
    for (const holder of document.querySelectorAll(".bnp-figure:not([data-drawn]) figcaption")) {
      if (!holder.dataset.told) holder.append(" (This chart needs ECharts: go online, or run the course command once with npm installed.)");
      holder.dataset.told = "yes";
    }
    return;
  }
  drawAll();
});
