"""A level in words: how far it can be relied on, and the rule that gave it."""

from factors.findings import format_number
from reports.language.key_names import STATUSES
from schemas.model import Record, Text

# For each rule, that of the upper level or of the only one, and that of the lower level if it differs.
_FORMULAS = {
    "range": [Text("{max} − {k} × ({max} − {min})", "{max} − {k} × ({max} − {min})")],
    "mean": [
        Text("{mean} + {k} × ({max} − {mean})", "{mean} + {k} × ({max} − {mean})"),
        Text("{mean} − {k} × ({mean} − {min})", "{mean} − {k} × ({mean} − {min})"),
    ],
    "best": [
        Text("plain mean of the lowest {pct} % of {plants}", "простое среднее по {pct} % лучших из {plants}"),
    ],
    "percentile": [
        Text(
            "the figure at which the cumulative output of {plants} reaches {pct} %",
            "значение, при котором накопленный выпуск {plants} достигает {pct} %",
        )
    ],
    "two_sided": [
        Text(
            "7 ± ({far} − {k} × ({far} − {near})), kept within {low} and {high}",
            "7 ± ({far} − {k} × ({far} − {near})), но в пределах от {low} до {high}",
        )
    ],
}
_TERMS = {
    "max": Text("maximum", "максимум"),
    "min": Text("minimum", "минимум"),
    "plants": Text("the plants", "предприятий"),
    "far": Text("largest distance from 7", "наибольшее отклонение от 7"),
    "near": Text("smallest", "наименьшее"),
    "low": Text("the lowest pH", "наименьшего pH"),
    "high": Text("the highest", "наибольшего"),
}
_MEANS = {"plain": Text("plain mean", "простое среднее"), "weighted": Text("weighted mean", "взвешенное среднее")}
_RULES = {
    "range": Text("down the range", "по размаху"),
    "best": Text("plain mean of the best", "простое среднее лучших"),
    "percentile": Text("percentile of output", "процентиль выпуска"),
}
NEUTRAL_PH = 7


def is_unverified(level: Record) -> bool:
    """Results that hold no count of questions have not been verified either."""
    return level.get("open_questions") != 0


def standing(level: Record, language: str) -> str:
    """A level with open questions is never "ok"."""
    keys = ["unverified"] * is_unverified(level) + [level["status"]] * (level["status"] != "ok")
    return "; ".join(STATUSES[key](language) for key in keys or ["ok"])


def rule_in_brief(level: Record, language: str) -> str:
    """The rule with its coefficients, for a cell or a subtitle."""
    if level["kind"] != "ghg":
        return f"N = {format_number(level['n'], language)}"
    rule = _MEANS[level["ghg_mean"]] if level["level_rule"] == "mean" else _RULES[level["level_rule"]]
    return f"{rule(language)}: " + "; ".join(
        format_number(_coefficient(level, name), language) for name in ("ip1", "ip2")
    )


def rule_in_words(level: Record, name: str, language: str) -> str:
    """With no figure of any plant in it."""
    terms = (
        _TERMS | {"mean": _MEANS[level.get("ghg_mean") or "plain"]} | ({"k": Text("N", "N")} if name == "bat" else {})
    )
    return _filled(level, name, language, {key: words(language) for key, words in terms.items()})


def rule_in_numbers(level: Record, name: str, language: str, digits: int = 4) -> str:
    figures = {
        "max": level["maximum"],
        "min": level["minimum"],
        "mean": level.get("mean"),
        "far": level.get("furthest"),
        "near": level.get("nearest"),
        "low": min(level["minimum"], NEUTRAL_PH),
        "high": max(level["maximum"], NEUTRAL_PH),
    }
    terms = {
        key: ("({})" if figure < 0 else "{}").format(format_number(figure, language, digits))
        for key, figure in figures.items()
        if figure is not None
    }
    plants = Text("the plants ({})", "предприятий ({})")(language).format(level["plants"])
    return _filled(level, name, language, terms | {"plants": plants})


def formula_of(level: Record, name: str) -> str | None:
    """The source's number for the formula, while the coefficient is the source's."""
    if level.get("lower_level") is not None:
        return None  # No source has a formula for a range.
    return "PM(4)" if name == "bat" else level.get(f"{name}_formula")


def _coefficient(level: Record, name: str) -> float:
    return float(level["n" if name == "bat" else f"{name}_coefficient"])


def _filled(level: Record, name: str, language: str, terms: dict[str, str]) -> str:
    rule = "two_sided" if level.get("lower_level") is not None else level.get("level_rule") or "range"
    formula, coefficient = _FORMULAS[rule][-1 if name == "ip2" else 0], _coefficient(level, name)
    shown = {"k": format_number(coefficient, language), "pct": format_number(100 * coefficient, language)}
    return formula(language).format_map(shown | terms)
