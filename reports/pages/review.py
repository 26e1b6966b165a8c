"""What the working group should look at before it adopts the levels, and the grounds on which they rest."""

from collections import Counter
from collections.abc import Iterator

from reports import listings
from reports.extract import Extract
from reports.pages.document import Block, Heading, Paragraph, Tally, table
from schemas.model import Record, Text

_TOPICS = {
    "errors": Text("Errors that reject a questionnaire", "Ошибки, из-за которых анкета отклонена"),
    "outliers": Text("Figures far from their peers", "Резко выделяющиеся значения"),
    "influence": Text("Plants that alone move a level or a marker", "Сильное влияние одного предприятия"),
    "withheld": Text("Figures withheld for want of data", "Показатели, не рассчитанные из-за нехватки данных"),
    "warnings": Text("Other warnings", "Прочие предупреждения"),
    "notices": Text("Notices", "К сведению"),
}
_TOPIC_OF_CODE = {
    "outlier": "outliers",
    "level_influence": "influence",
    "marker_from_one_plant": "influence",
    "output_basis_missing": "withheld",
}


def _topic(finding: Record) -> str:
    code = finding.get("code", "")
    if finding["severity"] != "warning":
        return f"{finding['severity']}s"
    if code.startswith("co2_"):
        return "withheld"
    return _TOPIC_OF_CODE.get(code, "warnings")


def attention(extract: Extract) -> Iterator[Block]:
    words, (run,) = extract.words, extract["run"]
    topics, statuses = Counter(map(_topic, extract["findings"])), Counter(row["status"] for row in extract["levels"])
    provisional = listings.provisional_choices(extract).rows
    unchecked = [row for row in extract["factors"] if row["verified"] == "secondary"]
    on_findings = [(topics[name], title(words.language), name) for name, title in _TOPICS.items() if name != "notices"]
    entries = [
        *([] if extract.is_anonymous else on_findings),
        (statuses["few_plants"], words("Levels set by few plants", "Уровни, где мало предприятий"), "levels"),
        (statuses["no_spread"], words("Levels with no spread", "Уровни без разброса значений"), "levels"),
        (len(provisional), words("Choices awaiting the experts", "Выбор ждёт решения экспертов"), "provisional"),
        (len(unchecked), words("Factors from secondary sources", "Коэффициенты из вторичных источников"), "factors"),
    ]
    yield Heading(2, words("What needs attention", "Что требует внимания"), "attention")
    counts = words("Questionnaires accepted: {}; rejected: {}.", "Анкет принято: {}; отклонено: {}.")
    yield Paragraph(counts.format(words.number(run["accepted"]), words.number(run["rejected"])))
    yield Tally([(words.number(count), text, anchor) for count, text, anchor in entries if count])


def grounds(extract: Extract) -> Iterator[Block]:
    words = extract.words
    yield Heading(2, words("Findings", "Замечания"), "findings")
    yield from _findings(extract)
    sections = {
        "decisions": listings.decisions(extract),
        "provisional": listings.provisional_choices(extract),
        "factors": listings.factors(extract),
    }
    if not extract.is_anonymous:
        sections["submissions"] = listings.submissions(extract["submissions"])
    for anchor, listing in sections.items():
        yield Heading(2, listing.title(words.language), anchor)
        yield from list(table(listing, words, captioned=False)) or [Paragraph(words("None.", "Нет."))]


def _findings(extract: Extract) -> Iterator[Block]:
    words, findings = extract.words, extract["findings"]
    counts = Counter(finding["severity"] for finding in findings)
    summary = words("Errors: {}; warnings: {}; notices: {}.", "Ошибок: {}; предупреждений: {}; к сведению: {}.")
    yield Paragraph(summary.format(*(words.number(counts[name]) for name in ("error", "warning", "notice"))))
    if extract.is_anonymous:
        return
    for topic, title in _TOPICS.items():
        if rows := [finding for finding in findings if _topic(finding) == topic]:
            yield Heading(4, title(words.language), topic)
            yield from table(listings.findings(title, rows), words, captioned=False)
