// The rankings from which markers and key resources are chosen, with their thresholds.

const MOST_RANKED = 12; // The table under the chart has them all.
const MOST_BOLD_DOTS = 200, MOST_DOTS = 3000;
const ROW_HEIGHT = 34, FRAME_HEIGHT = 205, LABEL_LETTERS = 36;
const LEAST_SHARE_PCT = 10, COVERED_PCT = 85, LEAST_COVERAGE_PCT = 50;

function markerChart(place) {
  const rows = rowsLike("air_markers", place, PLACE).filter((row) => row.share_pct != null).slice(0, MOST_RANKED);
  if (!rows.length) return null;
  const places = new Map(rows.map((row, index) => [row.marker, index + 1]));
  const own = rowsLike("plant_markers", place, PLACE).filter((row) => places.has(row.marker));
  const cumulative = across(rows, "cumulative_pct", WORDS.all_plants_cumulative, "x2");
  const traces = [
    ...shareBars(rows, "is_marker", WORDS.marker, WORDS.not_marker),
    { ...cumulative, mode: "lines+markers", line: { color: DARK_BLUE }, marker: { symbol: "square" } },
    ...plantDots(own, places, "share_pct", "x"),
    ...plantDots(own, places, "cumulative_pct", "x2"),
  ];
  const panels = [[WORDS.share, LEAST_SHARE_PCT], [WORDS.cumulative_share, COVERED_PCT]];
  return rankingChart(WORDS.air_ranking, rows, rows.map((row) => shown(row, "marker")), traces, ...panels);
}

function resourceChart(place) {
  const rows = rowsLike("resources", place, PLACE).filter((row) => row.share_pct >= 1).slice(0, MOST_RANKED);
  if (!rows.length) return null;
  const coverage = across(rows, "coverage_pct", WORDS.coverage, "x2");
  const traces = [
    ...shareBars(rows, "is_key", WORDS.key_resource, WORDS.not_key),
    { ...coverage, mode: "markers", marker: { symbol: "diamond", size: 10, color: DARK_BLUE } },
  ];
  const labels = rows.map((row) => `${shown(row, "resource")} (${shown(row, "kind").toLowerCase()})`);
  const panels = [[WORDS.share_of_kind, LEAST_SHARE_PCT], [WORDS.plants_using, LEAST_COVERAGE_PCT]];
  return rankingChart(WORDS.resource_ranking, rows, labels, traces, ...panels);
}

function across(rows, column, name, xaxis = "x") {
  const x = rows.map((row) => row[column] ?? null);
  return { name, x, y: countTo(rows), xaxis, hovertemplate: "%{x:.3~r} %<extra></extra>" };
}

function shareBars(rows, chosen, yes, no) {
  return [[true, yes, { color: BLUE }], [false, no, HATCHED]]
    .filter(([wanted]) => rows.some((row) => row[chosen] === wanted))
    .map(([wanted, name, fill]) => ({
      ...across(rows.map((row) => (row[chosen] === wanted ? row : {})), "share_pct", name),
      type: "bar",
      orientation: "h",
      marker: { ...fill, line: OUTLINE },
    }));
}

function plantDots(all, places, column, xaxis) {
  const dots = all.length <= MOST_BOLD_DOTS ? { size: 6, opacity: 0.7 } : { size: 4, opacity: 0.3 };
  // Dots that would cover one another only slow the browser.
  const spot = (row) => [row.marker, row.selected, Math.round(4 * row[column])].join();
  const own = all.length > MOST_DOTS ? [...new Map(all.map((row) => [spot(row), row])).values()] : all;
  return [[true, WORDS.selects, "circle", -0.15], [false, WORDS.does_not_select, "circle-open", 0.15]]
    .map(([selected, name, symbol, shift]) => {
      const rows = own.filter((row) => row.selected === selected);
      return {
        name,
        x: rows.map((row) => row[column]),
        y: rows.map((row) => places.get(row.marker) + shift),
        xaxis,
        customdata: rows.map(plantAddress),
        hovertext: rows.map((row) => literal(row.plant_id)),
        hovertemplate: "%{hovertext}: %{x:.3~r} %<extra></extra>",
        mode: "markers",
        marker: { symbol, color: INK, ...dots },
        legendgroup: name,
        showlegend: xaxis === "x",
      };
    })
    .filter((trace) => trace.x.length);
}

function rankingChart(title, rows, labels, traces, [left, leftPct], [right, rightPct]) {
  const threshold = (percent, xref, color, dash) =>
    rule(fill(WORDS.threshold, percent), color, dash, { xref, x0: percent, x1: percent, yref: "paper", y0: 0, y1: 1 });
  return chart(title, placeTitle(rows[0]), traces, FRAME_HEIGHT + ROW_HEIGHT * rows.length, {
    xaxis: axis(left, { domain: [0, 0.55], range: [0, 103] }),
    xaxis2: axis(right, { domain: [0.6, 1], range: [0, 104], anchor: "y" }),
    yaxis: labelledAxis(labels.map((label) => wrapped(label, LABEL_LETTERS)), "", { range: [rows.length + 0.6, 0.4] }),
    shapes: [threshold(leftPct, "x", RED, "solid"), threshold(rightPct, "x2", GREEN, "dash")],
    barmode: "overlay",
  });
}
