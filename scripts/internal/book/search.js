// The book's search. Its library and its index load when the reader first uses it.

const searchLibrary = document.currentScript?.dataset.searchLibrary ?? "";

/**
 * @param {string} src
 * @returns {Promise<unknown>}
 */
function loadScript(src) {
  return new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })));
}

async function buildIndex() {
  await Promise.all([loadScript(searchLibrary), loadScript("assets/sections.js")]);
  const index = new MiniSearch({ fields: ["title", "text"], searchOptions: { boost: { title: 4 }, prefix: true, fuzzy: 0.15, combineWith: "AND" } });
  index.addAll(window.bookSections.map((section, id) => ({ ...section, id })));
  return index;
}

/**
 * @param {BookSection} section
 * @param {string} term
 */
function resultLink({ page, title, href, text }, term) {
  const at = Math.max(0, text.toLowerCase().indexOf(term) - 50);
  const link = Object.assign(document.createElement("a"), { href, textContent: page === title ? title : `${page}: ${title}` });
  link.append(Object.assign(document.createElement("small"), { textContent: `${at > 0 ? "…" : ""}${text.slice(at, at + 160)}…` }));
  return link;
}

addEventListener("DOMContentLoaded", () => {
  const field = document.getElementById("search"), results = document.getElementById("results");
  if (!(field instanceof HTMLInputElement) || !results) return;
  /** @type {ReturnType<typeof buildIndex> | undefined} */
  let index;
  field.oninput = field.onfocus = async () => {
    try {
      const found = (await (index ??= buildIndex())).search(field.value).slice(0, 20);
      results.replaceChildren(...(found.length > 0 ? found.map(({ id, terms }) => resultLink(window.bookSections[id], terms[0])) : ["Nothing matches."]));
    } catch {
      index = undefined;
      results.replaceChildren("The search could not be loaded.");
    }
    results.hidden = field.value.trim() === "";
  };
  field.onkeydown = ({ key }) => {
    if (key === "Enter") results.querySelector("a")?.click();
  };
  addEventListener("keydown", ({ key }) => (results.hidden ||= key === "Escape"));
  addEventListener("click", ({ target }) => (results.hidden ||= target !== field));
});
