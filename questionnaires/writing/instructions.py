"""The template's first sheet: how to fill it in, what to enter, and the boundaries of the processes."""

from collections import defaultdict
from collections.abc import Iterator

from openpyxl.worksheet.worksheet import Worksheet

from factors.sector import Process
from questionnaires.writing import styles
from questionnaires.writing.form import AS_PURE_SUBSTANCE, Form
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
        "The next sheet shows a filled example.",
        "Тёмные заголовки со знаком * обязательны. Выделите ячейку, чтобы увидеть подсказку и список. "
        "На следующем листе показан пример заполнения.",
    ),
    Text("Names", "Названия"): Text(
        "Choose from the list, or type the name as your permit or ledger has it. Never choose something that is only "
        "similar: a name that is not listed is kept, and the analyst is asked about it.",
        "Выберите название из списка или впишите его так, как в разрешении или в учёте. Не выбирайте просто похожее: "
        "название, которого нет в списке, сохраняется, и аналитик рассмотрит его отдельно.",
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
        "Name coal by its deposit where known. An emission factor of your own needs its source. A fuel that "
        "is not listed needs its biomass share and, unless that is 100, its own factor or carbon content.",
        "Уголь указывайте по месторождению, если оно известно. Для собственного коэффициента выброса нужен источник. "
        "Для топлива не из списка укажите долю биомассы и, если она меньше 100, коэффициент выброса или содержание "
        "углерода.",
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
    "resources": AS_PURE_SUBSTANCE,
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
_EVERY_PROCESS = Text("Every process", "Все процессы")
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
    """What lies outside every process is said once, and processes with one boundary share an entry."""
    processes = form.sector.processes
    first, *others = processes.values()
    shared = [
        key
        for key in first.subprocesses
        if others and not any(p.subprocesses.get(key, True) for p in processes.values())
    ]
    if shared:
        yield _EVERY_PROCESS(form.language), _side(form, first, False, shared)
    sharing = defaultdict(list)
    for key, process in processes.items():
        own = {name: side for name, side in process.subprocesses.items() if name not in shared}
        sides = (_side(form, process, side, [name for name in own if own[name] == side]) for side in _SIDES)
        sharing["\n".join(filter(None, sides))].append(form.name("process", key))
    yield from (("\n".join(names), boundary) for boundary, names in sharing.items() if boundary)


def _side(form: Form, process: Process, inside: bool, subprocesses: list[str]) -> str:
    def with_steps(key: str) -> str:
        steps = [step for step in process.includes.get(key, ()) if process.boundary[step] == inside]
        named = ", ".join(form.names("subprocess", steps))
        return form.name("subprocess", key) + (f" ({named})" if steps else "")

    return f"{_SIDES[inside](form.language)}: {'; '.join(map(with_steps, subprocesses))}." if subprocesses else ""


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
