"""The words by which a row calls itself a total, or a part of another row."""

import re
from enum import IntEnum
from functools import lru_cache

from factors.typed_text import plain, tidy, words


class Kind(IntEnum):
    """Of two labels on one row, the greater decides."""

    DATA = 0
    TOTAL = 1
    PART = 2
    SUMMATION_GROUP = 3


# These say what a row is about, so a word after the name is no label: `Phosphorus, total` is a substance.
_NAMING = frozenset(
    ["plant_id", "process", "from_process", "fuel", "component", "carrier", "material", "substance", "resource"]
)
LABEL_COLUMNS = _NAMING | {"line", "subprocess", "product", "direction", "source", "code", "outlet", "operation"}
_TOTAL = words(
    r"(?:и ?т ?о ?г ?о|в ?с ?е ?г ?о|(?:общий |промежуточный |под)?итог|подытог|суммарно|сумма\s*:?$)(?!\w)"
    r"|(?:grand |sub-? ?)?totals?(?:\s*[:,(*].*| (?:for|of|by|all) .*"
    r"| (?:substances|emissions|fuels?|energy|output|production))?$|sum:?$"
)
_TOTAL_AFTER_NAME = words(r"[ (](?:всего|итого|итог|total)\)?:?$")
_WHOLE = words(
    r"\bв (?:целом|сумме|общем)\b|\b(?:всего|итого|итог|суммарн\w+|сумма|сводн\w+|total|overall|combined)\b|^[σ∑]"
    r"|^по (?:цеху|участку|объекту)"
    r"|\bпо (?:вс[её]му? |всей )?(?:предприяти|завод|комбинат|фабрик|организаци|(?:пром)?площадк|рудник|гок)"
    r"|^(?:по |на )?(?:вс[её]х?|всем|весь|вся|об[ае]|обеим|обоим)\b|^(?:общ(?:ий|ая|ее|ие)|предприятие|завод)$"
    r"|^общ\w+ (?:расход|выпуск|выброс|сброс|объем|потреблени|количеств)"
    r"|\b(?:whole|entire) (?:plant|site|mill|mine|works)|\b(?:plant|site|mill)[- ]wide|^(?:all|both)\b"
)
_INCLUDING = r"[-–— ]*(?:в том числе|в т\.? ?ч\b\.?|из них|из не(?:го|[её])|including|incl\.|of which)(?!\w)[ :,.–—-]*"
_AS_TYPED = re.compile(_INCLUDING, re.IGNORECASE)
_PART = words(_INCLUDING)
_OUT_OF_WHOLE = words(
    r"\b(?:из|от|часть|в составе) (?:общ\w+|суммарн\w+|итог\w+|строки|этого)\b"
    r"|\b(?:part|out) of (?:the )?(?:total|above|row)"
)
_DOCUMENT = words(
    r"\b(?:акт(?:ы|а|ам|ов|у)?|справк[аие]|счет(?:а|ам|ов|у)?|форм[аеы]|проект\w*)\b|№|\d ?-? ?тп\b|\d-тэр"
    r"|отчет|протокол|журнал|ведомост|накладн|паспорт|сертификат|договор|деклараци|инвентаризац|выписк|приказ|реестр"
    r"|\b(?:report|invoice|certificate|protocol|contract|inventory|statement|permit|form|log|record)s?\b"
)
_ACCORDING_TO = words(r"(?:по|из|согласно|данные|форма|отчет|per|from)\b|\d ?-? ?тп\b")
_STATE = words(
    rf"(?:{_INCLUDING})?(?:(?:тверды[хе]|жидки[хе]|газообразны[хе])[ /,и:]*)+(?:веществ\w*)? ?(?:\d+|\(.*\))?:?$"
)
_FLUIDS = words("жидки|газообразны")
_NUMBER_SIGN = words(r"\b(?:n[or]?|номер)\.? ?(?=\d)")
_GROUP = words(r"\(?(?:[6-9]\d{3}|[1-9]\d{4})(?:[.,]0+)?\)?(?: |$)|групп\w+ суммации")


@lru_cache(maxsize=20_000)
def kind_of_label(text: str, column: str = "") -> Kind:
    """What a label says beyond doubt. Such a row is never data."""
    text = plain(text)
    if column in ("code", "substance") and _GROUP.match(text):
        return Kind.SUMMATION_GROUP
    if _PART.match(text) or _STATE.match(text):
        return Kind.PART
    is_total = _TOTAL.match(text) or ((column not in _NAMING or column == "carrier") and _TOTAL_AFTER_NAME.search(text))
    return Kind.TOTAL if is_total or (column == "process" and _WHOLE.search(text)) else Kind.DATA


@lru_cache(maxsize=20_000)
def calls_it_whole(text: str) -> bool:
    """Such a row is a total beside its parts, and plain data without them."""
    return bool(_WHOLE.search(plain(text))) or kind_of_label(text) is Kind.TOTAL


@lru_cache(maxsize=20_000)
def calls_it_part(text: str) -> bool:
    """Such a row is a part beside a larger one. With a figure, `including 20 t for heating`, it is the whole."""
    is_including = kind_of_label(text) is Kind.PART and not any(map(str.isdecimal, text))
    return is_including or bool(_OUT_OF_WHOLE.search(plain(text)))


@lru_cache(maxsize=20_000)
def names_a_document(text: str) -> bool:
    return bool(_DOCUMENT.search(plain(text)))


def cites_a_document(label: str) -> bool:
    """`As in the statistical form` says where a figure is from, and not which source or line it is of."""
    return names_a_document(label.replace("№", "")) and bool(_ACCORDING_TO.match(plain(label)))


def is_state_of_matter(text: str) -> bool:
    """Permits and statistical forms sum up the solids, and the gases and liquids."""
    return bool(_STATE.match(plain(text)))


def sums_up_solids(text: str) -> bool:
    return is_state_of_matter(text) and not _FLUIDS.search(plain(text))


def name_after_including(text: str) -> str:
    found = _AS_TYPED.match(text := tidy(text))
    return text[found.end() :] if found and not is_state_of_matter(text) else ""


@lru_cache(maxsize=20_000)
def line_key(name: str) -> str:
    """`Печь № 1`, `печь №1` and `Печь-1` are one line; `1-2` and `12` are two."""
    parts = re.findall(r"\d+|[^\W\d_]+|\+", _NUMBER_SIGN.sub(" ", plain(name)))
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(parts)) or name
