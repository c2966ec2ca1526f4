// What every page of the book does: its theme, its formulas, its contents and its code.

const darkScheme = matchMedia("(prefers-color-scheme: dark)");

/** The reader's own choice outranks the system's. A browser may refuse to keep it. */
function savedTheme() {
  try {
    return localStorage.getItem("theme");
  } catch {
    return null;
  }
}

/** @param {string | null} chosen */
function applyTheme(chosen) {
  const theme = chosen ?? (darkScheme.matches ? "dark" : "light");
  document.documentElement.dataset.theme = theme;
  document.getElementById("theme")?.setAttribute("aria-pressed", String(theme === "dark"));
}

function switchTheme() {
  const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  applyTheme(theme);
  try {
    localStorage.setItem("theme", theme);
  } catch {
    // The choice then holds for this page alone.
  }
}

function typeset() {
  for (const span of window.katex ? document.querySelectorAll(".math") : []) {
    window.katex?.render(span.textContent, span, { displayMode: span.classList.contains("display"), throwOnError: false });
  }
}

function addCopyButtons() {
  for (const code of document.querySelectorAll("pre.chroma")) {
    const holder = Object.assign(document.createElement("div"), { className: "code" });
    const copy = Object.assign(document.createElement("button"), { type: "button", className: "copy", textContent: "Copy" });
    copy.onclick = async () => {
      const lines = [...code.querySelectorAll(".cl")].map((line) => line.textContent); // without their numbers
      try {
        await navigator.clipboard.writeText(lines.join(""));
        copy.textContent = "Copied";
      } catch {
        getSelection()?.selectAllChildren(code);
        copy.textContent = "Selected: now copy it";
      }
      setTimeout(() => (copy.textContent = "Copy"), 2000);
    };
    code.replaceWith(holder);
    holder.append(code, copy);
  }
}

/** Shrinks a formula that is a little too wide, and says so below anything that still is. */
function cueOverflow() {
  for (const cue of document.querySelectorAll(".cue")) cue.remove();
  for (const wide of document.querySelectorAll(".math.display, main pre, main table:not(figure *), main > p")) {
    if (!(wide instanceof HTMLElement)) continue;
    if (wide.classList.contains("math")) {
      wide.style.fontSize = "";
      if (wide.scrollWidth > wide.clientWidth) wide.style.fontSize = `${Math.max(68, Math.floor((98 * wide.clientWidth) / wide.scrollWidth))}%`;
    }
    if (wide.scrollWidth > wide.clientWidth + 2) {
      wide.tabIndex = 0;
      wide.after(Object.assign(document.createElement("span"), { className: "cue", textContent: "Scroll sideways for the rest →" }));
    }
  }
}

function wireContents() {
  const menu = document.getElementById("menu"), contents = document.getElementById("contents");
  if (!menu || !contents) return;
  const setOpen = (/** @type {boolean} */ open) => menu.setAttribute("aria-expanded", String(contents.classList.toggle("open", open)));
  menu.onclick = () => setOpen(!contents.classList.contains("open"));
  contents.onclick = () => setOpen(false);
  const links = [...contents.querySelectorAll("ul ul a")];
  addEventListener("scroll", () => {
    const above = links.findLast((link) => (document.getElementById(link.getAttribute("href")?.split("#")[1] ?? "")?.getBoundingClientRect().top ?? 0) < innerHeight / 3);
    for (const link of links) link.ariaCurrent = link === above ? "location" : null;
  }, { passive: true });
}

applyTheme(savedTheme()); // before the first paint
darkScheme.addEventListener("change", () => applyTheme(savedTheme()));
addEventListener("DOMContentLoaded", () => {
  applyTheme(savedTheme());
  document.getElementById("theme")?.addEventListener("click", switchTheme);
  typeset();
  addCopyButtons();
  wireContents();
  cueOverflow();
  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth) cueOverflow();
    width = innerWidth;
  });
  document.addEventListener("toggle", cueOverflow, true);
  void document.fonts.ready.then(cueOverflow);
});
