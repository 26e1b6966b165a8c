// The benchmark curve: plants in order, and beside it the same against cumulative output.

const LEVEL_STYLES = { ip1: [RED, "solid"], ip2: [GREEN, "dash"], bat: [RED, "solid"], bat_lower: [RED, "dash"] };
const MOST_WITH_VALUES = 10, MOST_OUTLINED = 60, NEUTRAL_PH = 7;

function curveChart(level) {
  const points = rowsLike("points", level, CURVE);
  const base = isRange(level) ? NEUTRAL_PH : 0;
  const traces = curvePanel(points, base, countTo(points));
  const axes = { xaxis: plantAxis(points, base ? WORDS.by_distance_from_7 : WORDS.in_rising_order) };
  if (points.every((point) => point.output)) {
    const [scale, title] = outputScale(level, sum(points.map((point) => point.output)));
    const widths = points.map((point) => point.output / scale);
    const middles = runningTotals(widths).map((end, index) => end - widths[index] / 2);
    traces.push(...curvePanel(points, base, middles, widths));
    axes.xaxis.domain = [0, 0.56];
    axes.xaxis2 = axis(title, { domain: [0.6, 1], anchor: "y", range: [0, sum(widths)], showgrid: false });
  }
  const about = [placeTitle(level), fill(WORDS.plants_counted, level.plants), level.rule, level.standing];
  return chart(curveTitle(level), about.join("; "), traces, heightOver(points), {
    yaxis: axis(shown(level, "unit"), { rangemode: base ? "normal" : "tozero" }),
    shapes: Object.entries(boundsOf(level)).map(([name, value]) => levelLine(level, name, value)),
    barmode: "overlay",
    ...axes,
  });
}

function boundsOf(level) {
  if (level.kind === "ghg") return { ip1: level.ip1, ip2: level.ip2 };
  return isRange(level) ? { bat: level.level, bat_lower: level.lower_level } : { bat: level.level };
}

function levelLine(level, name, value) {
  const title = isRange(level) && name === "bat" ? WORDS.top_of_range : REPORT.levels[name];
  const label = `${title}: ${number(value)} ${shown(level, "unit")}`;
  return rule(label, ...LEVEL_STYLES[name], { xref: "paper", x0: 0, x1: 1, y0: value, y1: value });
}

function outputScale(level, total) {
  const scales = [[1e6, WORDS.million], [1e3, WORDS.thousand]];
  const [scale, prefix] = scales.find(([size]) => total >= 2 * size) ?? [1, ""];
  const title = level.kind === "water" ? WORDS.cumulative_volume : WORDS.cumulative_output;
  return [scale, `${title}, ${prefix}${shown(level, "output_unit")}`];
}

function pointHover(point) {
  const figure = `<b>${number(point.value)} ${shown(point, "unit")}</b>`;
  return [plantLabel(point), figure, point.excluded && WORDS.excluded, shown(point, "flags")].filter(Boolean).join("<br>");
}

function curvePanel(points, base, places, widths) {
  const isOutlined = points.length <= MOST_OUTLINED;
  const indexes = (holds) => [...points.keys()].filter((index) => holds(points[index]));
  const trace = (name, chosen) => ({
    name,
    x: chosen.map((index) => places[index]),
    y: chosen.map((index) => points[index].value),
    customdata: chosen.map((index) => plantAddress(points[index])),
    hovertext: chosen.map((index) => pointHover(points[index])),
    hoverinfo: "text",
    xaxis: widths ? "x2" : "x",
    legendgroup: name,
    showlegend: !widths,
  });
  const bars = (name, chosen, fill) => ({
    ...trace(name, chosen),
    type: "bar",
    base,
    y: chosen.map((index) => points[index].value - base),
    marker: { ...fill, line: { ...OUTLINE, width: isOutlined ? OUTLINE.width : 0 } },
    // Always stated: Plotly would widen bars into the places of the other trace's.
    width: widths ? chosen.map((index) => widths[index]) : isOutlined ? 0.75 : 1,
    text: widths || points.length > MOST_WITH_VALUES ? [] : chosen.map((index) => number(points[index].value)),
    insidetextanchor: "start",
  });
  const marks = (name, chosen, symbol, color) => ({
    ...trace(name, chosen),
    mode: "markers",
    marker: { symbol, size: isOutlined ? 10 : 7, color, line: { color: INK, width: 1 } },
    cliponaxis: false,
  });
  const excluded = indexes((point) => point.excluded);
  return [
    bars(WORDS.plant, indexes((point) => !point.excluded), { color: BLUE }),
    { ...bars(WORDS.excluded, excluded, HATCHED), showlegend: false },
    marks(WORDS.excluded, excluded, "x", INK),
    marks(WORDS.flagged, indexes((point) => !point.excluded && point.flags), "triangle-up", AMBER),
  ].filter((each) => each.x.length);
}
