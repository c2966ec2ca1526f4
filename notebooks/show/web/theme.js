// Charts are defined for a light page. These functions let them follow a dark one.
/* exported isDark, onThemeChange, darken, darkPaper, darkInk */

const darkPaper = "#16191d", darkInk = "#e4e6e9";

/**
 * Goes by the colour of the text, so that it follows the book and Jupyter alike.
 * @param {Element} holder
 */
function isDark(holder) {
  const [red = 0, green = 0, blue = 0] = (getComputedStyle(holder).color.match(/[\d.]+/g) ?? []).map(Number);
  return red + green + blue > 3 * 128;
}

/**
 * @param {Element} holder
 * @param {() => void} redraw
 */
function onThemeChange(holder, redraw) {
  let dark = isDark(holder);
  const look = () => {
    if (holder.isConnected && dark !== isDark(holder)) {
      dark = !dark;
      redraw();
    }
  };
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", look);
  // The book marks its theme on the root element, and JupyterLab on the body.
  for (const marked of [document.documentElement, document.body]) new MutationObserver(look).observe(marked, { attributes: true });
}

/** @type {Record<string, string | undefined>} */
const darkColours = { "#222222": darkInk, "#FFFFFF": darkPaper, "#E8E8E8": "#3a4048", "#D5ECF9": "#23485e" };

/**
 * Changes the neutral colours, and keeps those that carry meaning.
 * @param {Option} option
 */
function darken(option) {
  const swapped = (/** @type {string | undefined} */ colour) => colour && (darkColours[colour] ?? colour);
  Object.assign(option.legend, { textStyle: { color: darkInk }, inactiveColor: "#666" });
  for (const axis of [...option.xAxis, ...option.yAxis]) {
    axis.nameTextStyle = { color: darkInk };
    axis.axisLabel = { ...axis.axisLabel, color: "#b8bdc4" };
    axis.axisLine = { ...axis.axisLine, lineStyle: { color: "#8a9099" } };
    axis.splitLine = { ...axis.splitLine, lineStyle: { color: "#30353c" } };
  }
  for (const { style } of option.graphic ?? []) style.fill = "#b8bdc4";
  for (const series of option.series) {
    for (const { label, itemStyle } of series.data) {
      const behind = label?.backgroundColor ?? (label?.position === "inside" ? itemStyle?.color ?? series.color : undefined);
      if (label && (!behind || behind === "transparent" || darkColours[behind])) {
        Object.assign(label, { color: swapped(label.color), backgroundColor: swapped(label.backgroundColor) });
      }
      if (itemStyle) Object.assign(itemStyle, { color: swapped(itemStyle.color), borderColor: swapped(itemStyle.borderColor) });
    }
    series.color = swapped(series.color);
    if (["line", "scatter"].includes(series.type) && series.color === "#0072B2") series.color = "#3d9bd9";
  }
}
