// The views of the plants, of one plant, and of one mill's discharges.

const plantsCrumb = (year) => link(WORDS.plants, address(year, "plants"));

function plantsView(year) {
  const submissions = rowsOfYear("submissions", year).map((row) => ({ ...rowsLike("plants", row, MILL)[0], ...row }));
  const missing = rowsOfYear("coverage", year).filter((row) => row.status !== "accepted");
  return {
    title: `${WORDS.plants}, ${year}`,
    parts: [
      table("coverage", missing, { title: WORDS.yet_to_answer }),
      table("submissions", submissions, { folded: 40 }),
    ],
  };
}

function plantView(year, plant_id) {
  const plant = { plant_id, year };
  const submissions = rowsLike("submissions", plant);
  if (!submissions.length) return null;
  const own = (name, options) => table(name, rowsLike(name, plant), { omit: "year plant_id", ...options });
  const findings = rowsLike("findings", plant);
  const asked = new Set(findings.map((finding) => finding.question));
  const questions = rowsOf("questions").filter(
    (row) => isOpen(row) && (asked.has(row.question) || keyOf(row, MILL) === keyOf(plant, MILL)),
  );
  const isMill = rowsLike("schemes", plant).length;
  return {
    title: `${plantTitle(plant)}, ${year}`,
    crumbs: [plantsCrumb(year)],
    parts: [
      aboutPlant(plant, submissions),
      table("questions", questions, { only: "message sheet cell effect_pct", title: WORDS.open_questions, noted: false }),
      isMill && element("p", { class: "onward" }, link(WORDS.to_the_mill, address(year, "mill", plant_id))),
      table("places_on_curves", rowsLike("points", plant).map(besideItsLevel), { folded: 40 }),
      own("compliance", { omit: "year plant_id kind" }),
      own("emissions"),
      table("findings", findings, { only: "severity sheet cell message", folded: 8 }),
    ],
  };
}

function aboutPlant(plant, submissions) {
  const [described = {}] = rowsLike("plants", plant);
  return facts(
    ...REPORT.tables.plants.columns.map((column) => [column.heading, cellText(described, column)]),
    [WORDS.questionnaires, submissions.map((row) => `${row.file} (${shown(row, "status")})`).join("; ")],
  );
}

function besideItsLevel(point) {
  const [level] = rowsLike("levels", point, CURVE);
  const place = fill(WORDS.rank_of, point.rank, rowsLike("points", point, CURVE).length);
  const remark = present(point.excluded && WORDS.excluded, shown(point, "flags")).join("; ");
  if (!level) return { ...point, place, remark };
  const against = level.kind === "ghg" ? `${number(level.ip1)}; ${number(level.ip2)}` : withRange(level, level.level);
  return { ...point, place, remark, against, rule: level.rule, standing: level.standing, mood: level.mood };
}

function millView(year, plant_id) {
  const mill = { plant_id, year };
  const [scheme] = rowsLike("schemes", mill);
  if (!scheme) return null;
  const discharges = rowsLike("discharges", mill);
  const substances = [...groups(discharges.filter((line) => line.before_kg_t != null), ["substance"]).values()];
  return {
    title: `${WORDS.mill_balance}: ${plantTitle(mill)}, ${year}`,
    crumbs: [plantsCrumb(year), link(plant_id, plantAddress(mill))],
    parts: [
      drawing(scheme.svg),
      note(WORDS.overlap),
      tabs(substances.map((lines) => [shown(lines[0], "substance"), millChart(lines)])),
      table("discharges", discharges, { omit: "year plant_id", folded: 30 }),
      table("screening", rowsLike("screening", mill), { omit: "year plant_id" }),
    ],
  };
}
