"""The template's first sheet: how to fill it in, what to enter, and the boundaries of the processes."""

from collections import defaultdict
from collections.abc import Iterator

from openpyxl.worksheet.worksheet import Worksheet

from questionnaires.writing import styles
from questionnaires.writing.form import Form
from schemas.model import Text

Entry = tuple[str, str]
_TITLE = Text("Questionnaire: {}", "Анкета: {}")
_SUBTITLE = Text(
    "For benchmarking and best-available-technique levels",
    "Для бенчмаркинга и определения показателей наилучших доступных технологий",
)
_HOW, _SHEETS, _NOTES, _BOUNDARIES = (
    Text("How to fill it in", "Как заполнять"),
    Text("What to enter", "Что указывать"),
    Text("In this sector", "Особенности отрасли"),
    Text("Process boundaries", "Границы процессов"),
)
_NOTE = Text("Note {}", "Примечание {}")
_RULES = {
    Text("Period", "Период"): Text(
        "One plant and one calendar year in a file. The sheets Plant and Production are required; "
        "leave empty any other that does not apply.",
        "Один файл — одно предприятие за один календарный год. Листы «Предприятие» и «Продукция» обязательны; "
        "остальные оставьте пустыми, если они к вам не относятся.",
    ),
    Text("Columns", "Столбцы"): Text(
        "Dark headings with * are required. Select a cell to see its hint and its list. "
        "A fuel, substance, resource or subprocess that is not listed can be typed in.",
        "Тёмные заголовки со знаком * обязательны. Выделите ячейку, чтобы увидеть подсказку и список. "
        "Топливо, вещество, ресурс или подпроцесс, которых нет в списке, можно вписать.",
    ),
    Text("Numbers", "Числа"): Text(
        "Give amounts for the whole year, and check the unit in every row. Percentages run from 0 to 100: 92, not "
        "0.92. Add no totals. An empty amount means that there was none, so never leave an unknown one empty.",
        "Количества указывайте за весь год и проверяйте единицу в каждой строке. Проценты — от 0 до 100: 92, а не "
        "0,92. Итоги не нужны. Пустое количество значит «не было», поэтому неизвестное значение пустым не оставляйте.",
    ),
    Text("Before sending", "Перед отправкой"): Text(
        "If you have batbench, run: batbench check FILE. It names every cell that needs mending.",
        "Если у вас установлен batbench, выполните: batbench check ФАЙЛ --lang ru. "
        "Он назовёт все ячейки, которые нужно исправить.",
    ),
}
_TO_ENTER = {
    "fuels": Text(
        "Name coal by its deposit where known. An emission factor of your own needs its source.",
        "Уголь указывайте по месторождению, если оно известно. Для собственного коэффициента выброса нужен источник.",
    ),
    "gas_composition": Text(
        "Fill it in if you have an analysis. The temperature is the annual mean.",
        "Заполняется при наличии анализа. Температура — среднегодовая.",
    ),
    "energy": Text(
        "Consumption includes what the process made itself. Both consumption and generation leave out the "
        "generator's own needs.",
        "В потребление входит и собственная выработка. Собственные нужды энергоисточника не входят ни в потребление, "
        "ни в выработку.",
    ),
    "air": Text(
        "Give the annual quantity; failing that, the rate with hours, or the concentration with flow and hours.",
        "Укажите количество за год; если его нет — мощность выброса и время работы либо концентрацию, расход газа "
        "и время работы.",
    ),
}
_BOUNDARY_RULE = (
    Text("Subprocess", "Подпроцесс"),
    Text(
        "A blank is inside the boundary. Fuel, energy and materials used outside it count neither for CO₂ nor as "
        "resources. Releases to air and water count from every subprocess.",
        "Пусто — в границах процесса. Топливо, энергия и материалы вне границ не учитываются ни в CO₂, ни в ресурсах. "
        "Выбросы и сбросы учитываются по всем подпроцессам.",
    ),
)
_SIDES = {True: Text("Inside", "В границах"), False: Text("Outside", "Вне границ")}


def write_instructions(sheet: Worksheet, form: Form) -> None:
    language = form.language
    sheet.sheet_view.showGridLines = False
    styles.set_page(sheet, [42, 96], landscape=False)
    styles.write_text(sheet, 1, 1, _TITLE(language).format(form.name("sector", form.sector.key))).font = styles.TITLE
    styles.write_text(sheet, 2, 1, _SUBTITLE(language)).font = styles.QUIET
    sheet.row_dimensions[1].height = 28
    notes = [getattr(note, language) for note in form.sector.definition.notes]
    sections = {
        _HOW: [(topic(language), rule(language)) for topic, rule in _RULES.items()],
        _SHEETS: list(_sheets(form)),
        _NOTES: [(_NOTE(language).format(number), note) for number, note in enumerate(notes, 1)],
        _BOUNDARIES: [(_BOUNDARY_RULE[0](language), _BOUNDARY_RULE[1](language)), *_boundaries(form)],
    }
    for title, entries in sections.items():
        if entries:
            _write_section(sheet, title(language), entries, links=title is _SHEETS)


def _sheets(form: Form) -> Iterator[Entry]:
    for sheet in form.sheets:
        sentences = filter(None, [sheet.about, _TO_ENTER.get(sheet.name)])
        yield sheet.label(form.language), " ".join(sentence(form.language) for sentence in sentences)


def _boundaries(form: Form) -> Iterator[Entry]:
    """Processes with one boundary share an entry."""
    sharing = defaultdict(list)
    for key, process in form.sector.processes.items():
        sides = [
            f"{side(form.language)}: {'; '.join(form.names('subprocess', keys))}."
            for inside, side in _SIDES.items()
            if (keys := [name for name, is_inside in process.boundary.items() if is_inside == inside])
        ]
        sharing["\n".join(sides)].append(form.name("process", key))
    return (("\n".join(processes), boundary) for boundary, processes in sharing.items() if boundary)


def _write_section(sheet: Worksheet, title: str, entries: list[Entry], links: bool) -> None:
    top = sheet.max_row + 2
    styles.write_text(sheet, top, 1, title).font = styles.SECTION
    for column in (1, 2):
        sheet.cell(top, column).fill = styles.solid(styles.LIGHT)
    for row, (topic, words) in enumerate(entries, top + 1):
        left, _ = styles.write_entry(sheet, row, [topic, words])
        left.font = styles.BOLD
        if links:
            styles.link_to(left, topic, "A2")
