// What each plant's CO2 is made of, and how its lines compare.

const COMPONENT_FILLS = {
  fuel: [DARK_BLUE, ""],
  secondary_gas: ["#2a9db5", "x"],
  electricity: ["#f2c14e", "/"],
  heat: ["#e8895a", "."],
  technical_gas: ["#b9a1cc", "|"],
  carbonate: [GREY, "\\"],
  oxide: ["#d9cdb0", "-"],
  kiln_dust: ["#5c6670", "+"],
  carbon_flow: ["#d98cb3", "x"],
  other_gas: ["#a05195", "/"],
  upstream: ["#8cc5a2", "-"],
};

function compositionChart(place) {
  const plants = plantsByCo2(place);
  if (!plants.length) return null;
  const components = groups(rowsLike("components", place, PLACE), ["component"]);
  const isFew = plants.length <= MOST_NAMED;
  const bars = Object.entries(COMPONENT_FILLS)
    .filter(([component]) => components.has(component))
    .map(([component, [color, shape]]) => ({
      ...co2Points(components.get(component), plants, "value", shown(components.get(component)[0], "component")),
      type: "bar",
      width: isFew ? 0.65 : 1,
      marker: { color, pattern: { shape, size: 6, fillmode: "overlay" } },
    }));
  return co2Chart(WORDS.co2_made_of, plants, bars, { barmode: "relative" });
}

function linesChart(place) {
  const lines = rowsLike("lines", place, PLACE);
  if (!lines.length) return null;
  const withLines = new Set(lines.map((line) => line.plant_id));
  const plants = plantsByCo2(place).filter((plant) => withLines.has(plant.plant_id));
  const aside = Math.min(0.03 * plants.length, 0.25); // So that close figures do not hide one another.
  const dots = (rows, name, symbol, color, shift) => ({
    ...co2Points(rows, plants, "specific_co2", name, shift),
    mode: "markers",
    marker: { symbol, size: plants.length <= MOST_NAMED ? 11 : 5, color },
  });
  return co2Chart(WORDS.co2_of_lines, plants, [
    dots(lines.filter((line) => line.rank === 1), WORDS.lowest_line, "circle", GREEN, -aside),
    dots(lines.filter((line) => line.rank > 1), WORDS.other_lines, "square-open", DARK_BLUE, aside),
  ]);
}

const plantsByCo2 = (place) => [...rowsLike("emissions", place, PLACE)].sort((a, b) => a.specific_co2 - b.specific_co2);

function co2Points(rows, plants, column, name, shift = 0) {
  const places = new Map(plants.map((plant, index) => [plant.plant_id, index + 1 + shift]));
  return {
    name,
    x: rows.map((row) => places.get(row.plant_id)),
    y: rows.map((row) => row[column]),
    customdata: rows.map(plantAddress),
    hovertext: rows.map((row) => `${plantLabel(row)}<br>${literal(row.line || name)}: <b>${number(row[column])}</b>`),
    hoverinfo: "text",
  };
}

function co2Chart(title, plants, traces, layout = {}) {
  const totals = {
    ...co2Points(plants, plants, "specific_co2", WORDS.plant_in_all),
    mode: "markers",
    marker: { symbol: "line-ew", size: plants.length <= MOST_NAMED ? 18 : 3, line: { color: "black", width: 2 } },
  };
  return chart(title, placeTitle(plants[0]), [...traces, totals], heightOver(plants), {
    xaxis: plantAxis(plants),
    yaxis: axis(`${WORDS.tonnes_of_co2}/${shown(plants[0], "output_unit")}`),
    ...layout,
  });
}
