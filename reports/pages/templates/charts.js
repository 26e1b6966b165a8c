"use strict";

const WIDTH = 960;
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
  data: { bar: [{ textfont: { size: 12, color: "#1f2933" }, textangle: 0, cliponaxis: false }] },
  layout: {
    font: { family: getComputedStyle(document.body).fontFamily, size: 13, color: "#1f2933" },
    separators: document.documentElement.lang === "ru" ? ",\u00a0" : ".,",
    title: { x: 0.004, y: 1, yanchor: "top", pad: { t: 22 }, font: { size: 14 } },
    margin: { l: 64, r: 24, b: 44 },
    legend: { orientation: "h", x: 0, xref: "container", y: 0, yref: "container", yanchor: "bottom", traceorder: "normal" },
    showlegend: true,
    hovermode: "closest",
    hoverlabel: { bgcolor: "white", bordercolor: "#8a949e", font: { color: "#1f2933" } },
    xaxis: AXIS,
    yaxis: AXIS,
  },
};

function draw(chart) {
  if (chart.data) return;
  const { data, layout } = JSON.parse(chart.nextElementSibling.textContent);
  Plotly.newPlot(chart, data, { ...layout, width: WIDTH, template: TEMPLATE }, { displayModeBar: false, showTips: false });
}

function save(chart) {
  draw(chart);
  const filename = chart.getAttribute("aria-label").replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 100);
  Plotly.downloadImage(chart, { format: "png", scale: 2, filename });
}

const charts = [...document.querySelectorAll(".chart")];
const nearView = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)),
  { rootMargin: "600px" },
);
for (const chart of charts) {
  nearView.observe(chart);
  chart.parentElement.querySelector("button").addEventListener("click", () => save(chart));
}
addEventListener("beforeprint", () => charts.filter((chart) => !chart.closest("details:not([open])")).forEach(draw));
