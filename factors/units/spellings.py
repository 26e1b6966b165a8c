"""Units in words and in powers of ten, shortened to the spellings that the list of units has."""

import re
from functools import lru_cache

from factors.typed_text import tidy

_POWERS = {"3": "тыс", "6": "млн", "9": "млрд"}
_POWER_OF_TEN = re.compile(r"^[x×х*·]? ?(?:10 ?(?:\^|\*\*?) ?([369])|10([³⁶⁹])|1e\+?0?([369]))(?![0-9]) ?[x×х*·]?")
# In order: a longer name comes before a shorter one that it holds.
_SHORTENED = [
    (re.compile(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])"), short)
    for pattern, short in {
        r"^(?:в|in)(?= )": "",
        r"тысяч(?:[аи]|ах)?|thousands?(?: of)?|^th(?=[. ])|^т(?=\. ?(?:м[3³]|нм[3³]|куб|квт|гкал))": "тыс",
        r"миллион\w*|millions?(?: of)?": "млн",
        r"миллиард\w*": "млрд",
        r"метрическ\w+|metric(?= tonne)|натуральн\w+(?: топлива| выражении)?|нат\.? ?топл?|физ\w*": "",
        r"плотн\w*|пл|нормальн\w+(?= куб| м)|норм(?=\.? ?(?:куб|м))|стандартн\w+(?= куб| м)|solid|normal|standard": "",
        r"\(?(?:при )?(?:н\. ?у|ст\. ?у(?:сл)?)\.?\)?": "",
        r"кубическ\w+": "куб",
        r"кубометр\w*|кубов|кбм|(?:куб\.? ?метр\w*|метр\w* куб)|м ?\^ ?3|m ?\^ ?3|м ³|cubic met(?:re|er)s?": "м3",
        r"куб\.? ?(?:дециметр\w*|дм)": "л",
        r"условн\w+ топлив\w+|усл\.? ?т(?:опл?(?:ива)?)?|(?:of )?coal equivalent": "у.т.",
        r"условн\w+ тонн\w*": "т у.т.",
        r"тонн\w*|тн|tonnes?|tp[ay]": "т",
        r"килограмм\w*|kilograms?": "кг",
        r"(?:(?<=\bт )|(?<=\bкг ))[оo][2₂]": "",  # Oxygen demand.
        r"литр(?:ах?|ов|ы)": "л",
        r"центнер\w*": "ц",
        r"гигакалори\w+|gigacalories?": "гкал",
        r"килокалори\w+": "ккал",
        r"мегаджоул\w+|megajoules?": "мдж",
        r"гигаджоул\w+|gigajoules?": "гдж",
        r"тераджоул\w+|terajoules?": "тдж",
        r"киловатт\w*|kilowatt": "квт",
        r"мегаватт\w*|megawatt": "мвт",
        r"гигаватт\w*|gigawatt": "гвт",
        r"(?:(?<=вт)|(?<=вт\W)|(?<=вт\W\W\W))(?:[xх] ?)?(?:час(?:а|ов|ах|ы)?|ч|hours?)": "ч",
        r"(?<=вт )[xх](?= )": "",
    }.items()
]
_DRY = re.compile(
    r"\(?(?:(?<![^\W\d])а\.? ?с\.? ?[вмд]\b|абс\w*\.?[ -]?сух\w*\.?(?: (?:вещ\w*|в-ва|масс\w*|вес\w*|древесины))?"
    r"|сух\w*\.? (?:вещ\w*|в-ва|масс\w*|вес\w*)|\b(?:bone|oven)[ -]dry|\bdry (?:solids|matter)"
    r"|(?:\b|(?<=t))ds\b|\b[bo]d(?=t\b)|(?<!air.)\bdry\b)\.?\)?"
)
_AIR_DRY = re.compile(r"\(?(?:возд\w*\.?[ -]?сух\w*\.?(?: \w+)?|air[ -]dr(?:y|ied))\)?")


@lru_cache(maxsize=20_000)
def shortened(unit: str) -> tuple[str, bool]:
    """In lower case, and whether it is of dry matter."""
    text = _POWER_OF_TEN.sub(_multiple, tidy(unit).lower())
    text, is_dry = _DRY.subn("", _AIR_DRY.sub("", text))
    for pattern, short in _SHORTENED:
        text = pattern.sub(short, text)
    return text.strip(), bool(is_dry)


def _multiple(power: re.Match[str]) -> str:
    return _POWERS[power[power.lastindex or 0].translate(str.maketrans("³⁶⁹", "369"))] + " "
