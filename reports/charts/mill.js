// A mill's discharge of one substance: it builds up over operations, passes treatment, and meets the limit.

// The three lists differ in length, so that no pair comes round again soon.
const SERIES_COLOURS = [DARK_BLUE, "#d55e00", GREEN, "#8e5ea2", "#a07800", "#2a9db5", "#b5477e", "#5c6670"];
const SERIES_SYMBOLS = ["circle", "square", "diamond", "triangle-up", "x", "star", "triangle-down", "cross", "hourglass"];
const SERIES_DASHES = ["solid", "dash", "dot", "dashdot", "longdash"];
const OPERATION_LETTERS = 78;

// `lines` are the discharges of one mill, year and substance whose load is known.
function millChart(lines) {
  const contributions = rowsLike("contributions", lines[0], [...MILL, "substance"]);
  const operations = [...groups(contributions, ["from_process", "operation"]).values()];
  const traces = lines.map((line, index) => {
    const isOwn = (row) => row.process === line.process && row.line === line.line;
    return buildUp(line, index, operations.map((rows) => rows.find(isOwn)?.before_kg_t));
  });
  const labels = operations.map(([row]) => row.operation);
  const isTreated = lines.some((line) => line.after_kg_t != null);
  const layout = {};
  if (isTreated) {
    labels.push(WORDS.after_treatment);
    traces.push(...againstLimits(lines));
    layout.xaxis2 = labelledAxis(countTo(lines).map(String), WORDS.product, { domain: [0.76, 1], anchor: "y2" });
    layout.yaxis2 = axis(`${WORDS.after_treatment}, ${WORDS.kg_per_t}`, { anchor: "x2", rangemode: "tozero" });
  }
  const xaxis = { ...operationsAxis(labels), domain: [0, isTreated ? 0.66 : 1] };
  const title = `${WORDS.contributions}: ${shown(lines[0], "substance")}`;
  return chart(title, `${lines[0].plant_id}, ${lines[0].year}`, traces, (xaxis.tickangle ? 520 : 420) + 20 * lines.length, {
    xaxis,
    yaxis: axis(`${WORDS.cumulative}, ${WORDS.kg_per_t}`, { rangemode: "tozero" }),
    ...layout,
  });
}

// Slanted, unless every word fits under its point.
function operationsAxis(labels) {
  const room = Math.floor(OPERATION_LETTERS / Math.max(labels.length, 1));
  if (labels.every((label) => label.split(/\s+/).every((word) => word.length <= room)))
    return labelledAxis(labels.map((label) => wrapped(label, room, 4)), "", { tickangle: 0 });
  return labelledAxis(labels.map((label) => shortened(label, 31)), "", { tickangle: -35, ticklabeloverflow: "allow" });
}

function buildUp(line, index, parts) {
  const style = (list) => list[index % list.length];
  const totals = runningTotals(parts.map((part) => part ?? 0)).map((total) => total || null);
  if (line.after_kg_t != null) totals.push(line.after_kg_t);
  const name = `${index + 1}. ${shortened([shown(line, "process"), line.line].filter(Boolean).join(" · "), 64)}`;
  const step = (place) => (parts[place] ? `+${number(parts[place])} → ` : "");
  return {
    name,
    x: countTo(totals),
    y: totals,
    hovertext: totals.map((total, place) => `${name}<br><b>${step(place)}${number(total ?? 0)} ${WORDS.kg_per_t}</b>`),
    hoverinfo: "text",
    mode: "lines+markers",
    line: { color: style(SERIES_COLOURS), dash: style(SERIES_DASHES), width: 1.6 },
    // The line runs flat and unmarked past an operation that is not on the product's way.
    marker: { symbol: style(SERIES_SYMBOLS), size: [...parts.map((part) => (part == null ? 0 : 9)), 9], opacity: 1 },
  };
}

function againstLimits(lines) {
  const hovertemplate = `%{y:,.4~r} ${WORDS.kg_per_t}<extra></extra>`;
  const panel = { x: countTo(lines), xaxis: "x2", yaxis: "y2", hovertemplate };
  const dash = { symbol: "line-ew", size: Math.min(22, 120 / lines.length), line: { color: RED, width: 3 } };
  const after = lines.map((line) => line.after_kg_t), limits = lines.map((line) => line.limit_kg_t);
  return [
    { ...panel, type: "bar", name: WORDS.after_treatment, y: after, marker: { color: BLUE, line: OUTLINE } },
    { ...panel, name: WORDS.limit, y: limits, mode: "markers", marker: dash },
  ];
}
