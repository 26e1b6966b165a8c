// What all charts share. Every colour comes with a pattern, a symbol or a dash.

const INK = "#1f2933", GREY = "#b8c0c8", BLUE = "#8fb4d6", DARK_BLUE = "#24578a";
const RED = "#b3261e", GREEN = "#1b6e4a", AMBER = "#f2a900";
const HATCHED = { color: "white", pattern: { shape: "/", fgcolor: GREY, size: 7, solidity: 0.2 } };
const OUTLINE = { color: DARK_BLUE, width: 0.7 };
const CHART_WIDTH = 960, TITLE_LETTERS = 100, AXIS_LETTERS = 56, LINE_HEIGHT = 20;
const MOST_NAMED = 24; // Plants whose codes fit under an axis.

const AXIS = {
  automargin: true,
  exponentformat: "none",
  separatethousands: true,
  gridcolor: "#e8ecf0",
  zerolinecolor: "#8a949e",
  ticklabelstandoff: 4,
  title: { standoff: 8, font: { size: 13 } },
};
const TEMPLATE = {
  data: { bar: [{ textfont: { size: 12, color: INK }, textangle: 0, cliponaxis: false }] },
  layout: {
    font: { family: getComputedStyle(document.body).fontFamily, size: 13, color: INK },
    separators: LANGUAGE === "ru" ? ",\u00a0" : ".,",
    title: { x: 0.004, y: 1, yanchor: "top", pad: { t: 22 }, font: { size: 14 } },
    margin: { l: 64, r: 24, b: 44 },
    legend: { orientation: "h", x: 0, xref: "container", y: 0, yref: "container", yanchor: "bottom", traceorder: "normal" },
    showlegend: true,
    hovermode: "closest",
    hoverlabel: { bgcolor: "white", bordercolor: "#8a949e", font: { color: INK } },
    xaxis: AXIS,
    yaxis: AXIS,
  },
};

// Plotly reads tags and templates in any label.
function literal(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("%{", "&#37;{");
}

function wrapped(text, width, mostLines = 2) {
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{${width}}`, "g")) ?? [];
  if (lines.length > mostLines) lines[mostLines - 1] += "…";
  return lines.slice(0, mostLines).map(literal).join("<br>");
}

// The middle goes, since codes tend to differ at their ends.
function shortened(text, width) {
  const half = Math.floor((width - 1) / 2);
  return literal(text.length <= width ? text : `${text.slice(0, half)}…${text.slice(-half)}`);
}

const countTo = (rows) => rows.map((_, index) => index + 1);
const axis = (title, options = {}) => ({ title: { text: title }, ...options });

// Places 1, 2, 3... with labels, since a category axis would merge equal labels.
function labelledAxis(labels, title = "", options = {}) {
  const ticks = { tickvals: countTo(labels), ticktext: labels, range: [0.4, labels.length + 0.6] };
  return axis(title, { ...ticks, showgrid: false, zeroline: false, ...options });
}

function plantAxis(rows, title = WORDS.in_rising_order) {
  if (rows.length <= MOST_NAMED) return labelledAxis(rows.map((row) => shortened(row.plant_id, 13)), title);
  return axis(title, { range: [0.4, rows.length + 0.6], showgrid: false, zeroline: false });
}

// More where the codes will be slanted.
function heightOver(rows) {
  const isSlanted = rows.length <= MOST_NAMED && rows.some((row) => rows.length * row.plant_id.length > AXIS_LETTERS);
  return isSlanted ? 400 : 340;
}

// A line across the chart. Its name is in the legend, where two close lines cannot overlap.
function rule(name, color, dash, place) {
  return { type: "line", name, showlegend: true, line: { color, dash, width: 2 }, ...place };
}

const plantLabel = (row) => literal(plantTitle(row));

// The titles are inside the chart, so that a saved image explains itself.
function chart(title, subtitle, traces, height, layout) {
  const heading = `<b>${wrapped(title, TITLE_LETTERS)}</b><br>${wrapped(subtitle, TITLE_LETTERS + 20)}`;
  const top = LINE_HEIGHT * heading.split("<br>").length + 24;
  const frame = { title: { text: heading }, margin: { t: top }, width: CHART_WIDTH, height: height + top - 64 };
  const canvas = element("div", { class: "chart", role: "img", "aria-label": `${title}, ${subtitle}` });
  canvas.style.height = `${frame.height}px`;
  canvas.figure = { data: traces, layout: { ...frame, ...layout, template: TEMPLATE } };
  nearView.observe(canvas);
  return element("figure", {}, canvas, button(WORDS.save_image, () => save(canvas)));
}

const nearView = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)),
  { rootMargin: "600px" },
);

function draw(canvas) {
  if (canvas.data) return;
  // Plotly is most of the file, and the first view has no need of it.
  if (!window.Plotly) document.head.append(element("script", {}, document.getElementById("plotly").textContent));
  Plotly.newPlot(canvas, canvas.figure.data, canvas.figure.layout, { displayModeBar: false, showTips: false });
  canvas.on("plotly_click", ({ points: [{ customdata: address }] }) => address && (location.hash = address));
}

function save(canvas) {
  draw(canvas);
  const filename = canvas.getAttribute("aria-label").replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 100);
  Plotly.downloadImage(canvas, { format: "png", scale: 2, filename });
}

function forgetCharts(view) {
  nearView.disconnect();
  for (const canvas of view.querySelectorAll(".chart")) if (canvas.data) Plotly.purge(canvas);
}
