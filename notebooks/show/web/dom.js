// Small builders of elements. Text only ever reaches the page as a text node.
/* exported html, button, svg, shapeToElement, shapeToText, tableOf, foldedTable, unpack, addFigureStyle */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function html(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => void} act
 */
function button(label, act) {
  const made = html("button", { type: "button" }, label);
  made.onclick = act;
  return made;
}

/**
 * @param {string} tag
 * @param {Shape["attributes"]} attributes
 * @param {Shape["children"]} children
 * @returns {Shape}
 */
function svg(tag, attributes, ...children) {
  return { tag, attributes, children };
}

/** @param {Shape} shape */
function shapeToElement({ tag, attributes, children }) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  for (const child of children) made.append(typeof child === "string" ? child : shapeToElement(child));
  return made;
}

/**
 * @param {Shape | string} shape
 * @returns {string}
 */
function shapeToText(shape) {
  if (typeof shape === "string") return shape.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const attributes = Object.entries(shape.attributes).map(([name, value]) => ` ${name}="${shapeToText(String(value))}"`);
  return `<${shape.tag}${attributes.join("")}>${shape.children.map(shapeToText).join("")}</${shape.tag}>`;
}

/** @param {Table} table */
function tableOf({ title, header, rows }) {
  const body = html("tbody");
  for (const row of rows) body.append(html("tr", {}, ...row.map((cell) => html("td", {}, cell))));
  const head = html("thead", {}, html("tr", {}, ...header.map((cell) => html("th", { scope: "col" }, cell))));
  const frame = html("div", { class: "bnp-scroll", tabindex: 0, role: "group", "aria-label": title }, html("table", {}, head, body));
  const cue = html("div", { class: "bnp-hint bnp-control" });
  new ResizeObserver(() => requestAnimationFrame(() => {
    const scrolls = frame.scrollHeight > frame.clientHeight + 1 || frame.scrollWidth > frame.clientWidth + 1;
    cue.textContent = scrolls ? "Scroll for the rest of the table." : "";
  })).observe(frame);
  return html("div", {}, frame, cue);
}

/**
 * Returns a table that is folded under a summary, and is made afresh each time it opens.
 * @param {string} summary
 * @param {() => Table} table
 */
function foldedTable(summary, table) {
  const heading = html("summary", {}, summary);
  const fold = html("details", { class: "bnp-data bnp-control" }, heading);
  fold.ontoggle = () => {
    if (fold.open) fold.replaceChildren(heading, tableOf(table()));
  };
  return fold;
}

/**
 * Reads data that Go has gzipped and written in base64.
 * @param {string} packed
 */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

function addFigureStyle() {
  if (!document.getElementById("bnp-style")) document.head.append(html("style", { id: "bnp-style" }, figureStyle));
}
