"""How people really fill in a questionnaire. Each habit changes one table; a doubtful one says whether it could."""

from dataclasses import dataclass, field

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from factors.reference import load_reference
from factors.units.closed_list import BASES, SIZES
from schemas.sheets import SHEETS
from tests.questionnaires.books import saved

NAMES = load_reference().vocabularies
NOTE, PERIOD = "Примечание", "Период"
SPELLINGS = {
    "t": ["тонн", "т/год", "Тонна"],
    "1000 m3": ["тыс. куб. м", "10³ м³", "Тысяча кубических метров"],
    "MWh": ["тыс. кВт.ч", "МВт*ч"],
    "natural_gas": ["Газ природный", "природный газ"],
    "diesel": ["ДТ зимнее", "Дизтопливо"],
    "suspended_solids": ["Взвешенные в-ва"],
    "oil_products": ["Нефтепродукты, суммарно"],
    "grinding_media": ["Шары помольные"],
    "water": ["Вода техническая"],
}
PLAIN, DOUBTFUL = [], []


@dataclass
class Table:
    """A sheet's rows by column. A row's `styles` are functions that change its cell of a column."""

    name: str
    rows: list
    above: list = field(default_factory=list)
    below: list = field(default_factory=list)

    def pick(self, random, *columns):
        having = [row for row in self.rows if all(isinstance(row.get(name), int | float) for name in columns)]
        return random.choice(having) if having else None

    def replace(self, row, *rows):
        at = next(at for at, other in enumerate(self.rows) if other is row)
        self.rows[at : at + 1] = rows


def workbook_of(tables):
    workbook = Workbook()
    workbook.remove(workbook.active)
    for table in tables:
        fields, sheet = SHEETS[table.name].by_name, workbook.create_sheet(table.name)
        columns = list(dict.fromkeys(name for row in table.rows for name in row if name != "styles"))
        for cells in (*table.above, [fields[name].label.ru if name in fields else name for name in columns]):
            sheet.append(cells)
        for number, row in enumerate(table.rows, len(table.above) + 2):
            sheet.append([_shown(fields.get(name), row.get(name)) for name in columns])
            for name, style in row.get("styles", {}).items():
                style(sheet.cell(number, columns.index(name) + 1))
        for cells in table.below:
            sheet.append(cells)
    return saved(workbook)


def _shown(column, value):
    return NAMES[column.vocabulary].name(value).ru if column and column.vocabulary and value else value


def plain(habit):
    PLAIN.append(habit)
    return habit


def doubtful(habit):
    DOUBTFUL.append(habit)
    return habit


def on_an_amount(change):
    """`change` gives the rows that stand for one row with a quantity."""

    def habit(table, random):
        row = table.pick(random, "quantity")
        rows = row and change(row, random)
        return bool(rows) and table.replace(row, *rows) is None

    habit.__name__ = change.__name__
    return habit


def times(row, share, **cells):
    return row | {"quantity": row["quantity"] * share} | cells


@plain
@on_an_amount
def quarters(row, random):
    parts = [times(row, share, **{PERIOD: f"{n} кв."}) for n, share in enumerate((0.21, 0.24, 0.25, 0.3), 1)]
    total = [row | {PERIOD: random.choice(["Итого за год", "2024 г.", "Всего"])}]
    return PERIOD not in row and random.choice([parts, parts + total, total + parts])


@plain
def harmless_note(table, random):
    random.choice(table.rows)[NOTE] = random.choice(["по данным учёта", "ремонт в мае", "исп. Иванова"])


@plain
def title(table, random):
    table.above = [["Сведения за отчётный год"], []]


@plain
def signature(table, random):
    table.below = [[], [random.choice(["Главный инженер", "Исполнитель:"]), "Петров П.П."], ["М.П."]]


@plain
def other_spellings(table, random):
    for row in table.rows:
        for name in ("unit", "fuel", "substance", "resource"):
            if row.get(name) in SPELLINGS:
                row[name] = random.choice(SPELLINGS[row[name]])
        if "line" in row and table.name != "production":
            row["line"] = row["line"].upper().replace(" ", "")


@plain
def numbers_as_text(table, random):
    for row in table.rows:
        if isinstance(row.get("quantity"), float) and "styles" not in row:
            row["quantity"] = f"{row['quantity']:,.9f}".replace(",", "\u00a0").replace(".", ",")


@plain
def ditto_marks(table, random):
    processes = [row.get("process") for row in table.rows]
    for row, above in zip(table.rows[1:], processes, strict=False):
        if above and row.get("process") == above and "styles" not in row:
            row["process"] = random.choice(["-//-", "то же", "-«-"])


@doubtful
@on_an_amount
def unlabelled_total(row, random):
    return random.sample([times(row, 0.37), times(row, 0.63), row], 3)


@doubtful
@on_an_amount
def total_in_a_note(row, random):
    total = times(row, random.choice([1, 1.2]), **{NOTE: random.choice(["в целом", "суммарно", "ИТОГО по цеху"])})
    return random.sample([times(row, 0.37), times(row, 0.63), total], 3)


@doubtful
@on_an_amount
def part_of_a_row(row, random):
    return [row, times(row, 0.3, **{NOTE: "в т.ч. на собственные нужды"})]


@doubtful
@on_an_amount
def copied_row(row, random):
    return [row, dict(row)]


@doubtful
@on_an_amount
def another_period(row, random):
    label = random.choice(["2023", "2022 г.", "план", "прогноз на 2025", "1 полугодие", "за прошлый год", "справочно"])
    return random.sample([row, times(row, random.uniform(0.5, 1.2), **{PERIOD: label})], 2)


@doubtful
@on_an_amount
def part_of_the_year(row, random):
    return [times(row, 0.7, **{PERIOD: random.choice(["9 месяцев", "январь-август", "в месяц"])})]


def _in_another_unit(row, random):
    unit = random.choice([key for key, base in BASES.items() if base == BASES[row["unit"]]])
    return SIZES[unit] != SIZES[row["unit"]] and times(row, SIZES[row["unit"]] / SIZES[unit], unit=unit)


@doubtful
@on_an_amount
def two_units(row, random):
    return (again := _in_another_unit(row, random)) and [row, again]


@doubtful
@on_an_amount
def unit_in_a_remark(row, random):
    if not (meant := _in_another_unit(row, random)):
        return None
    typed, remark = meant | {"unit": row["unit"]}, f"в {NAMES['unit'].name(meant['unit']).ru}"
    comment = {"quantity": lambda cell: setattr(cell, "comment", Comment(remark, "Иванова"))}
    return [typed | random.choice([{NOTE: remark}, {"styles": comment}])]


@doubtful
@on_an_amount
def struck_row(row, random):
    old = times(row, 0.9)
    return [old | {"styles": dict.fromkeys(old, lambda cell: setattr(cell, "font", Font(strike=True)))}, row]


@doubtful
@on_an_amount
def hidden_row(row, random):
    def hide(cell):
        cell.parent.row_dimensions[cell.row].hidden = True

    return [row, times(row, 0.9, styles={"quantity": hide})]


@doubtful
@on_an_amount
def raised_footnote(row, random):
    def mark(cell):
        cell.value = CellRichText(
            f"{cell.value:.9f}".rstrip("0").rstrip("."), TextBlock(InlineFont(vertAlign="superscript"), "2")
        )

    return [row | {"styles": {"quantity": mark}}]


@doubtful
def mass_against_rate(table, random):
    if not (row := table.pick(random, "rate_g_s", "hours")):
        return False
    row |= {"quantity": row["rate_g_s"] * row["hours"] * 3.6, "unit": "t"}
    return True


@doubtful
def another_product(table, random):
    if table.name != "production":
        return False
    row = random.choice(table.rows)
    named = {"mining": "Руда", "ore": "Концентрат", "lime": "Пыль"}.get(row["process"].split("_")[0], "Отгружено")
    table.replace(row, row, times(row, 0.2, product=named))
    return True


@doubtful
def fuel_among_resources(table, random):
    if table.name != "resources":
        return False
    table.rows.append(table.rows[0] | {"resource": "Мазут топочный", "quantity": 40.0, "unit": "t"})
    return True
