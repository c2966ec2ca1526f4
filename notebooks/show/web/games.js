// The charts that a reader plays. They hold the moves, and the Go engine says what follows from them.
/* exported drawGame */

/**
 * What a game's own controls can do: make a move that Undo takes back, or adjust the last one.
 * @typedef {{ move(game: Game): void, adjust(game: Game): void }} Moves
 * @typedef {(game: Game, view: View) => void} Update
 */

/**
 * Loads the engine's script, which leaves the engine in window.bnpPackedEngine. A page that was
 * opened from a file may not fetch, so this is a script element.
 * @param {string} address
 */
function loadEngine(address) {
  return new Promise((resolve, reject) => {
    document.head.append(Object.assign(html("script", { src: address }), { onload: resolve, onerror: reject }));
  });
}

/** @param {string | undefined} address of the engine's script, unless the figure has brought that */
async function startEngine(address) {
  if (address) await loadEngine(address);
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(await unpack(window.bnpPackedEngine).arrayBuffer(), go.importObject);
  void go.run(instance); // it returns only when the program ends, which this one never does
}

/**
 * @param {HTMLElement} parent
 * @param {NonNullable<Game["pricer"]>} start
 * @param {Moves} moves
 * @returns {Update}
 */
function pricerControls(parent, start, { move, adjust }) {
  let pricer = start, best = /** @type {number[]} */ ([]);
  const draftWith = (/** @type {number[]} */ draft) => adjust({ pricer: { ...pricer, draft } });
  const items = start.sizes.map((_, item) => {
    const made = button("", () => draftWith(pricer.draft?.includes(item) ? pricer.draft.filter((other) => other !== item) : [...pricer.draft ?? [], item]));
    return Object.assign(made, { className: "bnp-item" });
  });
  const verdict = html("p", { "aria-live": "polite", class: "bnp-draft" });
  const add = button("Add the pattern", () => move({ pricer: { ...pricer, added: [...pricer.added ?? [], pricer.draft ?? []], draft: [] } }));
  const suggest = button("Show a best pattern", () => draftWith(best));
  parent.append(html("p", {}, `The items, for bins of ${start.capacity}:`), html("div", { class: "bnp-row" }, ...items), verdict, html("div", { class: "bnp-row bnp-control" }, add, suggest));
  return (game, view) => {
    if (!game.pricer || !view.pricer) return;
    [pricer, best] = [game.pricer, view.pricer.best];
    items.forEach((made, item) => {
      made.replaceChildren(html("small", {}, `item ${item}`), html("small", {}, `size ${pricer.sizes[item]}`), html("b", {}, `dual ${view.pricer?.duals[item]}`));
      made.setAttribute("aria-pressed", String(pricer.draft?.includes(item) ?? false));
    });
    [verdict.textContent, add.disabled, suggest.disabled] = [view.pricer.draft, !view.pricer.canAdd, view.done];
  };
}

/**
 * @param {HTMLElement} parent
 * @param {HTMLElement} side
 * @param {Moves} moves
 * @returns {Update}
 */
function brancherControls(parent, side, { move }) {
  const choices = html("div", { class: "bnp-row bnp-choices", role: "group", "aria-label": "Your choices" }), chosen = nodePane();
  side.append(choices, chosen.element);
  return ({ brancher }, { brancher: view }) => {
    if (!brancher || !view) return;
    const turns = brancher.turns?.length ? brancher.turns : [{ node: 0 }];
    const solve = (/** @type {number} */ node) => move({ brancher: { ...brancher, turns: [...turns, { node }] } });
    const pane = new TreePane(view.tree, (node) => chosen.show(node, view.details[node.id]));
    const hadFocus = choices.contains(document.activeElement);
    parent.replaceChildren(pane.element);
    choices.replaceChildren(
      ...view.pairs.map(({ pair, label }) => button(label, () => move({ brancher: { ...brancher, turns: [...turns.slice(0, -1), { node: view.last, pair }] } }))),
      ...view.open.map((node) => button(`Solve node ${node} (${pane.tree.byID.get(node)?.decision})`, () => solve(node))));
    if (hadFocus) choices.querySelector("button")?.focus({ preventScroll: true });
    for (const node of view.open) pane.tree.select(pane.tree.byID.get(node) ?? pane.tree.root);
    pane.choose(pane.tree.byID.get(view.last));
  };
}

/**
 * @param {HTMLElement} parent
 * @param {NonNullable<Game["price"]>} start
 * @param {Moves} moves
 * @returns {Update}
 */
function priceControls(parent, start, { move, adjust }) {
  const [low, high] = start.range;
  const slider = html("input", { type: "range", min: low, max: high, step: (high - low) / 200, value: low });
  let found = /** @type {number[]} */ ([]), next = low, dragging = false;
  const gameAt = (/** @type {number} */ at) => ({ price: { ...start, found, at } });
  slider.oninput = () => {
    (dragging ? adjust : move)(gameAt(slider.valueAsNumber));
    dragging = true;
  };
  slider.onchange = () => (dragging = false);
  slider.onkeydown = (event) => event.stopPropagation();
  const follow = button("Try the master's price", () => move(gameAt(next)));
  parent.append(html("div", { class: "bnp-row bnp-control" }, html("label", {}, "Price", slider), follow));
  return (_, view) => {
    if (!view.price) return;
    ({ found, next } = view.price);
    [slider.valueAsNumber, follow.disabled] = [view.price.at, view.done];
  };
}

/**
 * @param {HTMLElement} holder
 * @param {Figure} figure
 * @param {NonNullable<Figure["game"]>} data
 */
async function drawGame(holder, figure, data) {
  const waiting = holder.appendChild(html("p", {}, "The game is loading."));
  try {
    await (window.bnpEngine ??= startEngine(data.engine));
  } catch {
    window.bnpEngine = undefined;
    waiting.textContent = "The game could not be loaded. Check your connection, and reload the page.";
    return;
  }
  waiting.remove();
  const history = [{ game: data.game, view: data.first }], now = () => history[history.length - 1];
  /** @type {(game: Game, replaces: number) => void} */
  function play(game, replaces) {
    /** @type {View} */
    const view = JSON.parse(window.bnpPlay(JSON.stringify(game)));
    if (view.error) {
      status.textContent = `That cannot be played: ${view.error}.`;
      return;
    }
    history.splice(history.length - replaces, replaces, { game, view });
    show();
  }
  const moves = { move: (/** @type {Game} */ game) => play(game, 0), adjust: (/** @type {Game} */ game) => play(game, 1) };
  const status = html("p", { "aria-live": "polite" }), top = html("div"), main = html("div"), side = html("div"), tables = html("div");
  const undo = button("Undo", () => {
    history.pop();
    show();
  });
  const restart = button("Start again", () => play(data.game, history.length));
  holder.append(status, top, html("div", { class: "bnp-panes" }, main, side), html("div", { class: "bnp-row bnp-control" }, undo, restart));

  const { pricer, price } = data.game;
  const update = pricer ? pricerControls(top, pricer, moves) : price ? priceControls(top, price, moves) : brancherControls(main, side, moves);
  const plotted = () => plotOption(/** @type {Plot} */ (now().view.plot));
  const plot = data.first.plot && mountChart(main, figure.height, () => ({ option: plotted() }));
  side.append(tables);
  if (plot) holder.append(foldedTable("The chart as a table", () => chartData(plotted())));
  function show() {
    const { game, view } = now(), hadFocus = holder.contains(document.activeElement);
    Object.assign(status, { textContent: view.status, className: view.done ? "bnp-status bnp-done" : "bnp-status" });
    undo.disabled = history.length === 1;
    update(game, view);
    if (hadFocus && !holder.contains(document.activeElement)) restart.focus({ preventScroll: true });
    plot?.redraw();
    tables.replaceChildren(...(view.tables ?? []).flatMap((table) => [html("p", {}, html("b", {}, table.title)), tableOf(table)]));
  }
  show();
}
