// The explorer: a tree, its bounds and the chosen node, linked.
/* exported drawExplorer, TreePane, nodePane */

/** A tree in the page, in which the pointer and the keyboard choose and fold nodes. */
class TreePane {
  /**
   * @param {SearchTree} data
   * @param {(node: Linked) => void} chosen
   */
  constructor(data, chosen) {
    this.tree = new FoldedTree(data);
    this.step = data.steps;
    this.chosen = chosen;
    /** @type {Shown[]} */
    this.drawn = [];
    this.frame = html("div", { class: "bnp-tree", tabindex: 0, role: "application", "data-lm-suppress-shortcuts": "true", "aria-label": "The search tree. The arrow keys choose a node, and Enter folds or opens it." });
    this.hint = html("p", { class: "bnp-hint bnp-control" });
    this.key = html("div", { class: "bnp-key" });
    this.element = html("div", {}, this.frame, this.key, this.hint);
    this.frame.onclick = (event) => this.click(event);
    this.frame.onkeydown = (event) => this.press(event);
    let width = 0;
    new ResizeObserver(() => {
      if (width !== this.frame.offsetWidth) requestAnimationFrame(() => this.draw());
      width = this.frame.offsetWidth;
    }).observe(this.frame);
    requestAnimationFrame(() => onThemeChange(this.frame, () => this.draw()));
  }

  /** @param {Linked | undefined} node */
  choose(node) {
    if (!node) return;
    this.tree.select(node);
    this.draw();
    this.chosen(node);
  }

  draw() {
    const dark = isDark(this.frame);
    const { shape, width, height, all } = treeShape(this.tree, { step: this.step, ink: dark ? darkInk : "#222", paper: dark ? darkPaper : "#fff", marksSelected: true });
    const scale = Math.max(0.8, Math.min(1, (this.frame.clientWidth - 2) / width));
    Object.assign(shape.attributes, { width: width * scale, height: height * scale });
    this.drawn = all;
    this.frame.replaceChildren(shapeToElement(shape));
    this.reveal();
    const present = new Set(all.map(({ node }) => (node.closed <= this.step ? node.fate : "open")));
    this.key.replaceChildren(...Object.keys(fates).filter((fate) => present.has(fate)).flatMap((fate) => [html("span", {}, html("i", { style: `background:${fates[fate]?.colour}` }), fate), " "]));
    if (this.tree.root.toBest) this.key.append(html("span", {}, "★ found the best solution"));
    const scrolls = this.frame.scrollWidth > this.frame.clientWidth + 1 || this.frame.scrollHeight > this.frame.clientHeight + 1;
    this.hint.textContent = `${scrolls ? "Scroll for the rest of the tree. " : ""}Click a node, or use the arrow keys.${this.tree.isSmall ? "" : " A + opens what is folded."}`;
  }

  /** Scrolls the frame, and never the page, to the chosen node. */
  reveal() {
    const node = this.frame.querySelector(".bnp-selected")?.getBoundingClientRect(), frame = this.frame.getBoundingClientRect();
    if (node && (node.left < frame.left || node.right > frame.right)) this.frame.scrollLeft += node.left - frame.left - (frame.width - node.width) / 2;
    if (node && (node.top < frame.top || node.bottom > frame.bottom)) this.frame.scrollTop += node.top - frame.top - frame.height / 2;
  }

  /** @param {MouseEvent} event */
  click({ target }) {
    const nodeOf = (/** @type {string} */ kind) =>
      this.tree.byID.get(Number((target instanceof Element ? target.closest(`[data-${kind}]`)?.getAttribute(`data-${kind}`) : undefined) ?? NaN));
    const folded = nodeOf("fold"), chain = this.drawn.find(({ node }) => node === nodeOf("chain"))?.chain;
    if (folded) this.tree.toggle(folded);
    if (chain) this.tree.openChain(chain);
    this.choose(folded ?? chain?.[0] ?? nodeOf("node"));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const node = this.tree.selected, here = this.drawn.find((shown) => shown.node === node);
    const row = this.drawn.filter((shown) => shown.depth === here?.depth).map((shown) => shown.node);
    const fold = () => {
      this.tree.toggle(node);
      return node;
    };
    /** @type {Record<string, (() => Linked | undefined) | undefined>} */
    const moves = {
      "ArrowUp": () => node.above,
      "ArrowDown": () => node.children.find((child) => child.toBest) ?? node.children[0],
      "ArrowLeft": () => row[row.indexOf(node) - 1],
      "ArrowRight": () => row[row.indexOf(node) + 1],
      "Home": () => this.tree.root,
      "End": () => [...this.tree.byID.values()].findLast((other) => other.toBest),
      "Enter": fold,
      " ": fold,
    };
    const move = moves[event.key];
    if (!move || event.shiftKey || event.ctrlKey) return;
    event.preventDefault();
    event.stopPropagation(); // Jupyter has uses of its own for these keys
    this.choose(move());
  }
}

/** Returns the pane of the chosen node, and the function that fills it. It keeps its tables folded as they are. */
function nodePane() {
  const summary = html("div", { "aria-live": "polite" }), tables = html("div");
  const opened = new Set([1]);
  /** @type {(node: Linked, details: Details) => void} */
  function show(node, details) {
    const decisions = [];
    for (let above = node; above.above; above = above.above) decisions.unshift([String(above.id), above.decision ?? ""]);
    const figures = [node.bound && `bound ${node.bound}`, node.value && `LP value ${node.value}`].filter(Boolean).join(", ");
    summary.replaceChildren(html("p", {}, html("b", {}, `Node ${node.id}: ${node.fate}`), figures && ` (${figures})`), html("p", {}, details.why),
      html("p", {}, decisions.length === 0 ? "It is the root, and has no decisions." : decisions.length <= 6 ? `Its decisions: ${decisions.map(([, text]) => text).join("; ")}.` : ""));
    const all = [{ title: "Its decisions", header: ["node", "decision"], rows: decisions.length > 6 ? decisions : [] }, ...details.tables ?? []];
    tables.replaceChildren(...all.flatMap((table, place) => {
      const fold = html("details", opened.has(place) ? { open: "" } : {}, html("summary", {}, `${table.title} (${table.rows.length})`), tableOf(table));
      fold.ontoggle = () => (fold.open ? opened.add(place) : opened.delete(place));
      return table.rows.length > 0 ? [fold] : [];
    }));
  }
  return { element: html("div", { class: "bnp-node" }, summary, tables), show };
}

/**
 * Draws the bounds with a band over the chosen node's stretch. A click on them chooses a node.
 * @param {HTMLElement} parent
 * @param {Figure} figure
 * @param {TreePane} pane
 */
function linkedBounds(parent, figure, pane) {
  /** @type {(node: Linked) => [number, number] | undefined} */
  const stretchOf = ({ iterations, turn }) => {
    if (figure.explorer?.byIteration) return iterations && [iterations[0] - 0.5, iterations[1] + 0.5];
    return turn ? [turn - 1, turn] : undefined;
  };
  let whole = false;
  const { chart, redraw } = mountChart(parent, figure.height, () => {
    const option = chartOption(figure, 0), stretch = stretchOf(pane.tree.selected);
    const band = { color: "#D55E0028", borderColor: "#D55E00", borderWidth: 1 };
    if (stretch) option.series.push({ type: "line", data: [], markArea: { silent: true, itemStyle: band, data: [stretch.map((xAxis) => ({ xAxis }))] } });
    Object.assign(option, { dataZoom: [], graphic: [] }).grid[0].bottom = 46;
    return { option, gap: whole ? undefined : figure.gap };
  });
  chart.getZr().on("click", ({ offsetX, offsetY }) => {
    const [x] = chart.containPixel("grid", [offsetX, offsetY]) ? chart.convertFromPixel("grid", [offsetX, offsetY]) : [NaN];
    pane.choose([...pane.tree.byID.values()].find((node) => {
      const stretch = stretchOf(node);
      return stretch && stretch[0] <= x && x <= stretch[1];
    }));
  });
  parent.append(wholeRangeSwitch((checked) => {
    whole = checked;
    redraw();
  }));
  return redraw;
}

/**
 * Returns the buttons that go to a node, and the slider that replays the search.
 * @param {SearchTree} data
 * @param {TreePane} pane
 */
function treeControls(data, pane) {
  const nodes = [...pane.tree.byID.values()], byTurn = (/** @type {number} */ turn) => nodes.find((node) => node.turn === turn);
  const number = html("input", { type: "number", min: 0 }), slider = html("input", { type: "range", min: 0, max: data.steps, value: data.steps });
  number.onchange = () => {
    const node = pane.tree.byID.get(number.valueAsNumber);
    number.setCustomValidity(node ? "" : `The nodes are numbered from 0 to ${nodes.length - 1}.`);
    number.reportValidity();
    pane.choose(node);
  };
  number.onkeydown = (event) => event.stopPropagation();
  slider.oninput = () => {
    pane.step = slider.valueAsNumber;
    pane.choose(nodes.find((node) => node.closed === pane.step && node.fate !== "not needed") ?? (pane.step === 0 ? pane.tree.root : pane.tree.selected));
  };
  const best = data.best < 0 ? [] : [button("Best", () => pane.choose(pane.tree.byID.get(data.best)))];
  return html("div", { class: "bnp-row bnp-control" }, button("Root", () => pane.choose(pane.tree.root)), ...best,
    button("Earlier", () => pane.choose(byTurn((pane.tree.selected.turn ?? 2) - 1))), button("Later", () => pane.choose(byTurn((pane.tree.selected.turn ?? 0) + 1))),
    html("label", {}, "Node", number), html("label", {}, "Replay", slider));
}

/**
 * @param {HTMLElement} holder
 * @param {Figure} figure
 * @param {NonNullable<Figure["explorer"]>} explorer
 */
async function drawExplorer(holder, figure, { tree, details }) {
  /** @type {Record<number, Details>} */
  const byNode = await unpack(details).json();
  const side = html("div"), chosen = nodePane(), hasBounds = figure.frames?.length > 0;
  let redrawBounds = () => {};
  const pane = new TreePane(tree, (node) => {
    chosen.show(node, byNode[node.id]);
    redrawBounds();
  });
  holder.append(treeControls(tree, pane), html("div", { class: hasBounds ? "bnp-panes" : "bnp-panes bnp-wide" }, pane.element, side));
  if (hasBounds) redrawBounds = linkedBounds(side, figure, pane);
  side.append(chosen.element);
  holder.append(foldedTable("The tree as a table", () => ({
    title: "The tree's nodes", header: ["node", "parent", "decision", "bound", "LP value", "fate"],
    rows: tree.nodes.map((n) => [String(n.id), n.parent < 0 ? "" : String(n.parent), n.decision ?? "", n.bound ?? "", n.value ?? "", n.fate]),
  })));
  if (hasBounds) holder.append(foldedTable("The bounds as a table", () => chartData(chartOption(figure, 0))));
  pane.choose(pane.tree.root);
}
