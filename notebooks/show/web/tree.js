// Draws a folded tree as shapes, for the page and for pictures alike.
/* exported treeShape, fates */

/** @type {Record<string, { colour: string, word: string } | undefined>} */
const fates = {
  "branched": { colour: "#a9d6f2", word: "" },
  "pruned by optimality": { colour: "#7fd6b8", word: "integral" },
  "pruned by bound": { colour: "#f5cf7f", word: "pruned" },
  "pruned by infeasibility": { colour: "#e6b8d1", word: "" },
  "not needed": { colour: "#dddddd", word: "not needed" },
  "open": { colour: "#ffffff", word: "open" },
};

const nodeBox = { width: 76, height: 32 }, rowHeight = 80;

/**
 * @param {FoldedTree} tree
 * @param {{ step: number, ink: string, paper: string, marksSelected: boolean }} look
 */
function treeShape(tree, { step, ink, paper, marksSelected }) {
  const all = tree.layOut();
  const decisionOf = (/** @type {Linked} */ { decision = "" }) => (decision.length > 22 ? `${decision.slice(0, 21)}…` : decision);
  const slot = all.reduce((widest, { node }) => Math.max(widest, 10 + 6.1 * decisionOf(node).length), nodeBox.width + 8);
  const xOf = (/** @type {Shown} */ shown) => 6 + slot * (shown.x + 0.5), yOf = (/** @type {Shown} */ shown) => 32 + rowHeight * shown.depth;
  const label = (/** @type {number} */ y, /** @type {string} */ text, /** @type {Shape["attributes"]} */ style = {}) =>
    svg("text", { y, "text-anchor": "middle", "font-size": 11, fill: ink, ...style }, text);

  /** @type {(parent: Shown, child: Shown) => Shape[]} */
  function edge(parent, child) {
    const turn = yOf(parent) + 34, text = decisionOf(child.node), width = 6.1 * text.length;
    const line = { fill: "none", stroke: child.node.toBest ? "#009E73" : "#8a9099", "stroke-width": child.node.toBest ? 3 : 1.2 };
    return [
      svg("path", { d: `M${xOf(parent)} ${yOf(parent)}V${turn}H${xOf(child)}V${yOf(child)}`, ...line }),
      svg("g", { transform: `translate(${xOf(child)} ${turn + 17})` }, svg("rect", { x: -width / 2, y: -10, width, height: 13, fill: paper }), label(0, text)),
    ];
  }

  /** @param {Linked[]} chain */
  function folded(chain) {
    const last = chain[chain.length - 1], onward = last.children.find((child) => tree.isOpen(child) || child.toBest);
    return svg("g", { "data-chain": chain[0].id },
      svg("rect", { x: -nodeBox.width / 2, y: -16, ...nodeBox, rx: 14, fill: paper, stroke: ink, "stroke-dasharray": "4 2" }),
      label(-2, `+ ${chain.length} levels`, { "font-size": 10.5 }), label(11, `${chain[0].size - (onward?.size ?? 0)} nodes`, { "font-size": 10 }));
  }

  /** @param {Linked} node */
  function box(node) {
    const isClosed = node.closed <= step, fate = isClosed ? node.fate : "open", isSelected = marksSelected && node === tree.selected;
    const bound = fate === "pruned by infeasibility" ? "infeasible" : (isClosed ? node.bound : node.firstBound) ?? "no bound";
    const name = `#${node.id}`, value = isClosed && node.value ? `${name.length + node.value.length < 9 ? " LP" : ""} ${node.value}` : "";
    const parts = [svg("g", { "data-node": node.id },
      svg("rect", { x: -nodeBox.width / 2, y: -16, ...nodeBox, rx: 5, fill: fates[fate]?.colour ?? "#fff", stroke: isSelected ? "#D55E00" : "#555", "stroke-width": isSelected ? 3.5 : 1 }),
      label(-4, name + value, { "font-size": 9.5, fill: "#222" }), label(11, bound, { "font-size": 12, fill: "#000" }))];
    const isBest = isClosed && node.toBest && !node.children.some((child) => child.toBest);
    if (isBest) parts.push(label(-19, "★", { x: nodeBox.width / 2 - 4, fill: "#009E73", "font-size": 15 }));
    if (!isClosed || node.children.length === 0) {
      parts.push(label(27, node.omitted ? "… not kept" : fates[fate]?.word ?? "", { "font-size": 10 }));
    } else if (!tree.mustStayOpen(node) && !(tree.isSmall && tree.isOpen(node) && !isSelected)) {
      const text = tree.isOpen(node) ? "−" : `+ ${node.size - 1}`, width = 14 + 6.5 * text.length;
      parts.push(svg("g", { "data-fold": node.id }, svg("rect", { x: -width / 2, y: 17, width, height: 15, rx: 7, fill: paper, stroke: ink }), label(28.5, text, { "font-size": 10.5 })));
    }
    return svg("g", isSelected ? { class: "bnp-selected" } : {}, ...parts);
  }

  const born = all.filter(({ node }) => node.born <= step);
  const bestLast = (/** @type {Shown} */ a, /** @type {Shown} */ b) => Number(a.node.toBest) - Number(b.node.toBest); // siblings share a stem
  const edges = born.flatMap((parent) => parent.children.filter(({ node }) => node.born <= step).sort(bestLast).map((child) => edge(parent, child)));
  const width = 12 + slot * (all.reduce((most, { x }) => Math.max(most, x), 0) + 1), height = yOf(all[all.length - 1]) + 38;
  const shape = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": "DejaVu Sans, Verdana, sans-serif", "aria-hidden": "true" },
    svg("g", {}, ...edges.map(([line]) => line)), svg("g", {}, ...edges.map(([, text]) => text)),
    svg("g", {}, ...born.map((shown) => svg("g", { transform: `translate(${xOf(shown)} ${yOf(shown)})` }, shown.chain ? folded(shown.chain) : box(shown.node)))));
  return { shape, width, height, all };
}
