"""The reports' explanations to their readers."""

from schemas.model import Text

LEVELS = Text(
    "IP1 is the upper and IP2 the lower indicative level of greenhouse-gas emissions. A BAT level is "
    "maximum − (maximum − minimum) × N. Plants that experts have excluded stay on the curves but set no level.",
    "ИП 1 — верхний, ИП 2 — нижний уровень индикативного показателя выбросов парниковых газов. Уровень НДТ равен "
    "максимум − (максимум − минимум) × N. Исключённые экспертами предприятия есть на кривых, но в расчёт не входят.",
)
NO_LEVELS = Text("There are no levels to show.", "Уровней, которые можно показать, нет.")
STATUSES = Text(
    "“Few plants”: fewer than three set the level. “No spread”: their figures are too alike for the rule.",
    "«Мало предприятий»: уровень рассчитан менее чем по трём. «Нет разброса»: значения слишком близки для правила.",
)
PH = Text(
    "The pH level is an upper bound only. A lower pH is not a better one.",
    "Уровень pH — только верхняя граница. Более низкий pH не означает лучший.",
)
AIR_MARKERS = Text(
    "The thresholds apply to each plant's own ranking, not to the pooled shares: a plant selects a substance whose "
    "share is at least 10 % if the larger ones add up to no more than 85 %. Hazard classes 1 and 2 get no indicator.",
    "Пороги применяются к каждому предприятию отдельно, а не к общим вкладам: вещество отбирается, если его вклад не "
    "меньше 10 %, а сумма более крупных вкладов не больше 85 %. "
    "Для веществ 1-го и 2-го классов опасности показатель не устанавливается.",
)
SOURCES = Text(
    "PP is GOST R 113.01.01-2024 (pulp and paper), LI the GOST R on greenhouse gases in lime production, "
    "PM is GOST R 113.14.01-2024 (precious metals), and DB the mill discharge balance of Epifanova et al., 2024.",
    "PP — ГОСТ Р 113.01.01-2024 (целлюлозно-бумажное производство), LI — ГОСТ Р о парниковых газах в производстве "
    "извести, PM — ГОСТ Р 113.14.01-2024 (драгоценные металлы), DB — баланс сбросов ЦБК (Епифанова и др., 2024).",
)
ANONYMOUS = Text(
    "Anonymous edition. Plants are coded, and a code holds for one process in one year. Outputs, annual amounts and "
    "what plants wrote are left out, as are all figures of groups of fewer than {fewest} plants. "
    "Pooled shares are rounded to whole percents.",
    "Обезличенная редакция. Предприятия закодированы; код действует в пределах одного процесса и года. Не приводятся "
    "выпуск, годовые количества, тексты из анкет и любые значения по группам, где предприятий меньше {fewest}. "
    "Общие доли округлены до целых процентов.",
)
PLANT = Text(
    "This page is for your plant alone. Place 1 is the lowest figure. The bar is your figure and the stroke is the "
    "level; the amount beside them is their difference times your annual output or volume of water. A figure stands "
    "alone if it has no level, or if fewer than {fewest} plants set it.",
    "Эта страница предназначена только для вашего предприятия. Место 1 — наименьшее значение. Полоса — ваше значение, "
    "черта — уровень; рядом дана их разность, умноженная на ваш годовой выпуск или объём воды. Значение приведено без "
    "сравнения, если уровень не устанавливается или если предприятий в группе меньше {fewest}.",
)
HIDDEN_HEAT = Text(
    "A CO₂ figure is left blank where it includes heat: the sector's heat factor comes from the boilers of fewer "
    "than {fewest} plants, and could be worked back from it.",
    "Показатель CO₂, в который входит тепло, не приводится: из него можно вычислить отраслевой коэффициент для тепла, "
    "а предприятий, по котельным которых он рассчитан, меньше {fewest}.",
)
REJECTED = Text(
    "No questionnaire was accepted for this year. The findings below say why.",
    "За этот год анкета не принята. Причины указаны в замечаниях ниже.",
)
