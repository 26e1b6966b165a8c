// What stands beside a level wherever it is shown in full.

const QUESTION_COLUMNS = "plant_id message effect_pct";
const isOpen = (question) => question.state === "open";

// The largest effect first, as the table has them.
function questionsOn(curves) {
  const asked = new Set(curves.flatMap((curve) => rowsLike("question_curves", curve, CURVE)).map((row) => row.question));
  return rowsOf("questions").filter((question) => asked.has(question.question) && isOpen(question));
}

function openQuestions(questions, folded, title = WORDS.open_questions) {
  return table("questions", questions, { only: QUESTION_COLUMNS, title, noted: false, folded });
}

function levelCards(level) {
  return element("div", { class: "cards" }, rowsLike("formulas", level, CURVE).map((formula) => levelCard(level, formula)));
}

function levelCard(level, formula) {
  const figure = `${withRange(formula, formula.value)} ${shown(formula, "unit")}`;
  return element(
    "div",
    { class: "card" },
    element("h4", {}, `${shown(formula, "level")}: `, element("b", {}, figure), element("span", {}, badge(level.standing, level.mood))),
    facts(
      [WORDS.rule, [formula.rule, formula.citation && keptWhole(` [${shown(formula, "citation")}]`)]],
      [WORDS.worked, formula.worked],
      [WORDS.cost, costOf(formula)],
      [WORDS.over_the_years, overTheYears(formula)],
      [WORDS.adopted, keptWhole(formula.adopted ?? WORDS.not_adopted)],
    ),
  );
}

// Of a range, on both its sides.
function costOf(formula) {
  const sides = rowsLike("effects", formula, CURVE).filter((row) => row.is_own && row.level.startsWith(formula.level));
  if (!sides.length) return null;
  const [plants, output, cut] = ["plants_above", "output_above_pct", "reduction"].map((name) =>
    sum(sides.map((row) => row[name])),
  );
  const parts = [
    fill(WORDS.plants_beyond, plants),
    output && fill(WORDS.of_output, percent(output)),
    cut && fill(WORDS.to_cut, number(cut), shown(sides[0], "reduction_unit")),
  ];
  return present(parts).join("; ");
}

function overTheYears(formula) {
  const years = [...rowsLike("formulas", formula, ["process", "kind", "indicator", "level", "unit"])].reverse();
  if (years.length < 2) return null;
  const change = (row, before) => {
    if (!before || before.value <= 0 || isRange(row)) return "";
    const moved = 100 * (row.value / before.value - 1);
    return ` (${moved < 0 ? "−" : "+"}${percent(Math.abs(moved))}\u00a0%)`;
  };
  return years.map((row, index) => [
    index && " → ",
    link(String(row.year), row.year !== formula.year && levelAddress(row)),
    `:\u00a0${withRange(row, row.value)}${change(row, years[index - 1])}`,
  ]);
}

function effectTables(level) {
  const byLevel = [...groups(rowsLike("effects", level, CURVE), ["level"]).values()];
  const only = "coefficient value plants_above output_above_pct reduction";
  const cut = (row) => (row.reduction_unit ? `; ${fill(WORDS.cut_in, shown(row, "reduction_unit"))}` : "");
  const titleOf = ([row]) => `${shown(row, "level")}, ${shown(row, "unit")}${cut(row)}`;
  const tables = byLevel.map((rows) => table("effects", rows, { only, title: titleOf(rows), noted: false, folded: 22 }));
  return tables.length && [element("div", { class: "cards effects" }, tables), note(REPORT.tables.effects.note)];
}

function levelPanel(level) {
  return [
    curveChart(level),
    isRange(level) && note(WORDS.ph),
    levelCards(level),
    fold(WORDS.at_other_coefficients, effectTables(level)),
    element("p", { class: "onward" }, link(WORDS.level_in_full, levelAddress(level))),
  ];
}

function levelTables(levels, { withProcess, folded }) {
  const process = withProcess ? "process " : "";
  const ofKind = (isCo2) => levels.filter((level) => (level.kind === "ghg") === isCo2);
  const bat = `${process}indicator kind level unit plants n adopted standing`;
  return [
    table("levels", ofKind(true), { only: `${process}ip1 ip2 unit plants rule adopted standing`, title: WORDS.co2_levels, folded }),
    table("levels", ofKind(false), { only: bat, title: WORDS.bat_levels, folded }),
  ];
}
