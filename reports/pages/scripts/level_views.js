// The views of a year, a sector, a process and a level. A view is its title, its parts, and the way back from it.

const MOST_QUESTIONS = 3, MOST_LEVELS_IN_ALL = 100;
const placesOf = (year, sector) => rowsLike("places", { year, sector });
const sectorsOf = (year) => distinct(rowsLike("places", { year }), "sector");
const sectorCrumb = (place) => link(shown(place, "sector"), address(place.year, "sector", place.sector));

function overview(year) {
  const sectors = sectorsOf(year);
  const folded = Math.max(5, Math.floor(MOST_LEVELS_IN_ALL / sectors.length / (sectors.length > 3 ? 2 : 1)));
  return {
    title: REPORT.years.length ? fill(WORDS.levels_of_year, year) : WORDS.levels,
    parts: [
      yearTally(year),
      !rowsLike("levels", { year }).length && element("p", {}, WORDS.no_levels),
      sectors.map((place) => section(sectorCrumb(place), sectorParts(place, MOST_QUESTIONS, folded))),
      table("withheld", rowsLike("withheld", { year })),
      note(WORDS.about_levels),
    ],
  };
}

function yearTally(year) {
  const count = (name, holds) => rowsOfYear(name, year).filter(holds).length;
  // IP1, IP2 and each end of a range count apart, as in the run's summary and the adopted file.
  const levels = (holds) => sum(rowsOfYear("levels", year).filter(holds).map((row) => Object.keys(boundsOf(row)).length));
  return tally(
    [levels(() => true), WORDS.levels_computed],
    [levels((level) => level.mood === "unverified"), WORDS.levels_unverified, null, "unverified"],
    [levels((level) => level.is_adopted), WORDS.levels_adopted, address(year, "adoption"), "adopted"],
    [count("questions", isOpen), WORDS.questions_open, address(year, "questions"), "unverified"],
    [count("submissions", (row) => row.status === "accepted"), WORDS.accepted, address(year, "plants")],
    [count("submissions", (row) => row.status === "rejected"), WORDS.rejected, address(year, "plants"), "unverified"],
    [count("coverage", (row) => row.status === "missing"), WORDS.not_answered, address(year, "plants"), "unverified"],
  );
}

function sectorParts({ year, sector }, mostQuestions, folded) {
  const levels = rowsLike("levels", { year, sector });
  const questions = questionsOn(levels);
  const title = questions.length > mostQuestions ? fill(WORDS.questions_that_matter, questions.length) : undefined;
  return [
    openQuestions(questions.slice(0, mostQuestions), mostQuestions, title),
    levelTables(levels, { withProcess: true, folded }),
    !levels.length && element("p", {}, WORDS.no_levels),
  ];
}

function sectorView(year, sector) {
  const [place] = placesOf(year, sector);
  if (!place) return null;
  return {
    title: `${shown(place, "sector")}, ${year}`,
    parts: [sectorParts(place, 4 * MOST_QUESTIONS, MOST_LEVELS_IN_ALL), note(WORDS.about_levels)],
  };
}

function processView(year, process) {
  const [place] = rowsLike("places", { year, process });
  if (!place) return null;
  // For air, water and resources a process may be compared within a group.
  const pool = (kind) => ({ year, process: place[`${kind}_group`] ?? process, kind });
  const levelsOf = (kind) => rowsLike("levels", pool(kind));
  const levels = ["ghg", "air", "water", "resource", "discharge"].flatMap(levelsOf);
  const part = (kind, ...more) => section(
    REPORT.kinds[kind],
    pool(kind).process !== process && present(levelsOf(kind), more).length && groupNote(pool(kind)),
    tabs(levelsOf(kind).map((level) => [shown(level, "indicator"), levelPanel(level)])),
    more,
  );
  const listed = (name, kind, options) =>
    table(name, rowsLike(name, pool(kind), PLACE), { omit: "year process", folded: 8, ...options });
  const passedOver = (medium) =>
    table("passed_over", rowsLike("passed_over", { ...pool(medium), medium }, [...PLACE, "medium"]), { only: "marker reason" });
  return {
    title: placeTitle(place),
    crumbs: [sectorCrumb(place)],
    parts: [
      levelTables(levels, { folded: FOLDED_ROWS }),
      openQuestions(questionsOn(levels), MOST_QUESTIONS),
      part("ghg", compositionChart(place)),
      part("air", markerChart(pool("air")), listed("air_markers", "air"), passedOver("air")),
      part("water", listed("water_markers", "water"), passedOver("water")),
      part("resource", resourceChart(pool("resource")), listed("resources", "resource")),
      part("discharge", listed("discharges", "discharge", { omit: "year process net_output_t" })),
      levels.length && note(WORDS.sources),
    ],
  };
}

function groupNote(pool) {
  const [group] = rowsLike("places", pool, PLACE);
  return group && note(WORDS.compared_within, " ", link(shown(group, "process"), processAddress(group)));
}

function levelView(year, process, kind, indicator) {
  const [level] = rowsLike("levels", { year, process, kind, indicator });
  if (!level) return null;
  const years = rowsLike("levels", level, ["process", "kind", "indicator"]);
  const figures = kind === "ghg" ? "ip1 ip2 unit plants minimum mean maximum rule" : "level unit plants minimum maximum n";
  const ofCo2 = (name) => table(name, rowsLike(name, level, PLACE), { omit: "year process" });
  const points = rowsLike("points", level, CURVE).map((point) => ({ ...rowsLike("plants", point, MILL)[0], ...point }));
  return {
    title: curveTitle(level),
    crumbs: [sectorCrumb(level), link(shown(level, "process"), processAddress(level))],
    parts: [
      curveChart(level),
      isRange(level) && note(WORDS.ph),
      levelCards(level),
      openQuestions(questionsOn([level]), 2 * MOST_QUESTIONS),
      section(WORDS.at_other_coefficients, effectTables(level)),
      section(WORDS.over_the_years, table("levels", years, { only: `year ${figures} adopted standing`, title: "" })),
      section(
        WORDS.plants,
        table("points", points, { omit: `${CURVE.join(" ")} unit`, title: `${WORDS.figures_in} ${shown(level, "unit")}` }),
        kind === "ghg" && !REPORT.is_anonymous && [ofCo2("emissions"), linesChart(level), ofCo2("lines")],
      ),
      note(WORDS.sources),
    ],
  };
}
