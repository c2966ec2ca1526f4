// What a picture shows of a figure: its tree, if it has one, and its chart, if it has one.
/* exported stillOf */

/**
 * Brings the search's bounds to just beyond the scale where they are far off it, for the
 * rasteriser fails on shapes far outside a picture. They move by steps, so they look the same.
 * @param {Option} option
 * @param {[number, number]} gap
 */
function keepNear(option, [low, high]) {
  const margin = (high - low) / 4;
  for (const { value } of option.series.flatMap(({ step, data }) => (step ? data : []))) {
    if (value[1] !== "-") value[1] = Math.max(low - margin, Math.min(high + margin, value[1]));
  }
}

/**
 * @param {Figure & { start: number }} figure
 * @param {number} width
 * @returns {{ tree: string, treeHeight: number, option?: Option, chartHeight: number, note: string }}
 */
function stillOf(figure, width) {
  const played = figure.game?.picture, data = figure.explorer?.tree ?? played?.brancher?.tree;
  const option = played?.plot ? plotOption(played.plot) : figure.frames?.length ? chartOption(figure, figure.start) : undefined;
  const chartHeight = option ? figure.height + fitOption(option, { width, gap: figure.gap }) : 0;
  if (option && figure.gap) keepNear(option, figure.gap);
  const note = played ? "This picture is one way to play the game out. In the book and in Jupyter, you play it yourself." : "";
  if (!data) return { tree: "", treeHeight: 0, option, chartHeight, note };
  const { shape, width: needed, height } = treeShape(new FoldedTree(data), { step: data.steps, ink: "#222", paper: "#fff", marksSelected: false });
  const treeHeight = Math.ceil(height * Math.min(1, width / needed));
  Object.assign(shape.attributes, { width, height: treeHeight });
  return { tree: shapeToText(shape), treeHeight, option, chartHeight, note };
}
