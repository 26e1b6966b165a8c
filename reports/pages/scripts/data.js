// The report's tables, as compact_tables.py packs them, and how their cells read.

const REPORT = JSON.parse(document.getElementById("report").textContent);
const WORDS = REPORT.words;
const LANGUAGE = document.documentElement.lang;
const PLACE = ["year", "process"], CURVE = [...PLACE, "kind", "indicator"], MILL = ["plant_id", "year"];

// Unpacked on first use, so that a view pays only for the tables that it shows.
function rowsOf(name) {
  const table = REPORT.tables[name];
  if (table.rows) return table.rows;
  table.rows = Array.from({ length: table.length }, () => ({}));
  for (const [column, cells] of Object.entries(table.cells)) {
    const { keys, names, at } = Array.isArray(cells) ? {} : cells;
    const nameColumn = `${column} name`;
    table.rows.forEach((row, index) => {
      row[column] = at ? keys[at[index]] : cells[index];
      if (names) row[nameColumn] = names[at[index]];
    });
  }
  return table.rows;
}

const keyOf = (row, columns) => columns.map((column) => row[column]).join("\0");

function groups(rows, columns) {
  const found = new Map();
  for (const row of rows) {
    const key = keyOf(row, columns);
    if (!found.has(key)) found.set(key, []);
    found.get(key).push(row);
  }
  return found;
}

// The rows of a table that agree with `like` on the columns.
function rowsLike(name, like, columns = Object.keys(like)) {
  const indexes = (REPORT.tables[name].indexes ??= {});
  return (indexes[columns] ??= groups(rowsOf(name), columns)).get(keyOf(like, columns)) ?? [];
}

// A row that names no year holds in every one.
const rowsOfYear = (name, year) => rowsOf(name).filter((row) => (row.year ?? year) === year);

const distinct = (rows, ...columns) => [...groups(rows, columns).values()].map(([first]) => first);
const sum = (figures) => figures.reduce((total, figure) => total + figure, 0);

function runningTotals(figures) {
  let total = 0;
  return figures.map((figure) => (total += figure));
}

const WHOLE = new Intl.NumberFormat(LANGUAGE, { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat(LANGUAGE, { maximumSignificantDigits: 4 });
const TENTHS = new Intl.NumberFormat(LANGUAGE, { maximumFractionDigits: 1 });

// Four significant digits, but every digit of the whole part.
const number = (value) => (Math.abs(value) >= 1000 ? WHOLE : FOUR_DIGITS).format(value);
const percent = (value) => (value > 0 && value < 0.05 ? `<${TENTHS.format(0.1)}` : TENTHS.format(value));
const shown = (row, column) => row[`${column} name`] ?? row[column] ?? "";
const fill = (words, ...values) => words.replace(/\{\}/g, () => values.shift());

const isRange = (level) => level.lower_level != null;
const withRange = (row, value) => (isRange(row) ? `${number(row.lower_level)}–${number(value)}` : number(value));
const curveTitle = (row) => `${shown(row, "kind")}: ${shown(row, "indicator")}`;
const placeTitle = (row) => `${shown(row, "process")}, ${row.year}`;
const plantTitle = (row) => [row.plant_id, rowsLike("submissions", row, MILL)[0]?.name].filter(Boolean).join(" · ");
