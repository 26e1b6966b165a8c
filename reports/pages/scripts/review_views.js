// The views of what is in doubt, what was decided, and what the figures rest on.

const orNone = (...parts) => (present(parts).length ? parts : element("p", {}, WORDS.none));

function questionsView(year) {
  const questions = rowsOfYear("questions", year);
  const only = "kind plant_id message effect_pct";
  const answered = questions.filter((question) => !isOpen(question));
  return {
    title: `${WORDS.questions}, ${year}`,
    parts: orNone(
      table("questions", questions.filter(isOpen), { only, title: WORDS.open_questions, folded: 30 }),
      table("questions", answered, { only: `${only} answer`, title: WORDS.answered_questions, noted: false }),
    ),
  };
}

function questionView(year, id) {
  const [question] = rowsLike("questions", { question: id });
  if (!question) return null;
  const columns = new Map(REPORT.tables.questions.columns.map((column) => [column.name, column]));
  const fact = (name) => [columns.get(name)?.heading, question[name] != null && cell(question, columns.get(name))];
  const figure = (value) => `${number(value)} ${shown(question, "unit")}`;
  return {
    title: `${WORDS.question} ${id}`,
    crumbs: [link(WORDS.questions, address(year, "questions"))],
    parts: [
      element("p", { class: "lead" }, keptWhole(question.message)),
      facts(
        ...["state", "answer", "kind", "plant_id", "process", "file", "sheet", "cell", "evidence"].map(fact),
        [WORDS.plants_figure, question.value != null && figure(question.value)],
        [WORDS.others_range, question.peers_low != null && `${number(question.peers_low)} – ${figure(question.peers_high)}`],
        fact("effect_pct"),
      ),
      note(REPORT.tables.questions.note),
      table("question_curves", rowsLike("question_curves", { question: id }), { omit: "" }),
      table("decisions", rowsLike("decisions", { question: id }), { only: "decision justification evidence author decided_on", noted: false }),
      table("findings", rowsLike("findings", { question: id }).map((row) => ({ ...row, question: null })), { omit: "severity file" }),
    ],
  };
}

function adoptionView(year) {
  const only = "process indicator level value unit computed_value year adopted_by adopted_on open_questions";
  const compliance = "process indicator level plant_id value unit adopted_value adopted_year exceeds excess";
  return {
    title: `${WORDS.adoption}, ${year}`,
    parts: orNone(
      table("adopted", rowsOf("adopted").filter((row) => row.year <= year), { only }),
      table("compliance", rowsLike("compliance", { year }), { only: compliance, folded: 25 }),
    ),
  };
}

function findingsView(year) {
  const findings = rowsOfYear("findings", year);
  const omit = findings.every((finding) => finding.plant_id) ? "year file" : "year";
  return { title: `${WORDS.findings}, ${year}`, parts: orNone(table("findings", findings, { omit, title: "", folded: 40 })) };
}

function groundsView(year) {
  return {
    title: WORDS.grounds,
    parts: orNone(
      table("decisions", rowsOfYear("decisions", year), { omit: "decided_on" }),
      table("factors", rowsOf("factors"), { folded: 40 }),
    ),
  };
}
