// Each view's address: #/YEAR/VIEW/...

const address = (...parts) => `#/${parts.map(encodeURIComponent).join("/")}`;
const partsOfAddress = () => location.hash.split("/").slice(1).map(decodeURIComponent);

function yearShown() {
  const year = Number(location.hash.split("/")[1]);
  return REPORT.years.includes(year) ? year : REPORT.latest;
}

const processAddress = (row) => rowsLike("places", row, PLACE).length && address(row.year, "process", row.process);
const questionAddress = (row) => row.question && address(row.year ?? yearShown(), "question", row.question);

function levelAddress(row) {
  return rowsLike("levels", row, CURVE).length && address(row.year, "level", row.process, row.kind, row.indicator);
}

function plantAddress(row) {
  const known = { plant_id: row.plant_id, year: row.year ?? yearShown() };
  return known.plant_id && rowsLike("submissions", known).length && address(known.year, "plant", known.plant_id);
}

// Where a cell leads, by its column.
const LINKS = {
  process: processAddress,
  indicator: levelAddress,
  ip1: levelAddress,
  ip2: levelAddress,
  plant_id: plantAddress,
  message: questionAddress,
  question: (row) => rowsLike("questions", row, ["question"]).length && questionAddress(row),
};
