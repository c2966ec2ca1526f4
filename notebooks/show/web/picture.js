// Reads a JSON list of figures from standard input, and writes a JSON list of PNG
// pictures in base64. It runs under Node, after option.js. The font is a pinned one,
// so that every machine makes the same bytes.
const fs = require("fs");
const echarts = require("echarts");
const resvg = require("@resvg/resvg-wasm");

const width = 820;

function wrap(text) {
  return (text || "").match(/\S.{0,107}(?=\s|$)|\S{108}/g) || [];
}

function svgOf(figure) {
  const still = stillOf(figure, width);
  const title = wrap(figure.title), notes = [...wrap(figure.steps?.[figure.start]), ...wrap(figure.note), ...wrap(still.note)];
  let inner = still.tree;
  if (still.option) {
    const chart = echarts.init(null, null, { renderer: "svg", ssr: true, width, height: still.chartHeight });
    const { dataZoom, graphic, ...option } = still.option; // a picture cannot zoom
    chart.setOption(option);
    inner += `<g transform="translate(0 ${still.treeHeight})">${chart.renderToSVGString()}</g>`;
    chart.dispose();
  }
  const top = 8 + 18 * title.length, bottom = top + still.treeHeight + still.chartHeight;
  const line = (text, y, size) =>
    `<text x="8" y="${y}" font-size="${size}" fill="#222">${text.replace(/&/g, "&amp;").replace(/</g, "&lt;")}</text>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${bottom + 16 * notes.length + 6}">` +
    title.map((text, k) => line(text, 18 + 18 * k, 14)).join("") +
    `<g transform="translate(0 ${top})">${inner}</g>` +
    notes.map((text, k) => line(text, bottom + 12 + 16 * k, 12)).join("") + "</svg>";
}

// Without a browser, ECharts guesses at the width of text, and labels would collide.
// Each character is measured once, in the real font, by how far it parts two bars.
function measureIn(font) {
  const widths = new Map();
  const span = (inner) => new resvg.Resvg(
    `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"><text y="100" font-size="100">|${inner}|</text></svg>`, { font }).getBBox().width;
  const bars = span("");
  function widthOf(character) {
    if (!widths.has(character)) widths.set(character, (span(`&#${Math.max(32, character.codePointAt(0))};`) - bars) / 100);
    return widths.get(character);
  }
  return (text, style) => {
    const size = Number(/([\d.]+)px/.exec(style)?.[1] ?? 12);
    // ECharts takes the width of this one character for the height of a line.
    return { width: text === "国" ? size : size * [...String(text)].reduce((sum, character) => sum + widthOf(character), 0) };
  };
}

resvg.initWasm(fs.readFileSync(require.resolve("@resvg/resvg-wasm/index_bg.wasm"))).then(() => {
  const font = { fontBuffers: [fs.readFileSync(require.resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"))], defaultFontFamily: "DejaVu Sans" };
  echarts.setPlatformAPI({ measureText: measureIn(font) });
  const pictures = JSON.parse(fs.readFileSync(0, "utf8")).map((figure) =>
    Buffer.from(new resvg.Resvg(svgOf(figure), { font, background: "#fff" }).render().asPng()).toString("base64"));
  process.stdout.write(JSON.stringify(pictures));
});
