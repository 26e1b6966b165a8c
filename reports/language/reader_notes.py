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
    "“Unverified”: a question that bears on the level is open. “Few plants”: fewer than three set it. "
    "“No spread”: their figures are too alike for the rule.",
    "«Не проверен»: по уровню есть открытые вопросы. «Мало предприятий»: уровень рассчитан менее чем по трём. "
    "«Нет разброса»: значения слишком близки для правила.",
)
BAT_RULE = Text(
    "A BAT level is maximum − N × (maximum − minimum); that of pH is a range about 7.",
    "Уровень НДТ = максимум − N × (максимум − минимум); для pH это диапазон вокруг 7.",
)
PH = Text(
    "pH is ranked by its distance from 7, and its level is a range. The range is a proposal for the experts.",
    "Значения pH ранжируются по отклонению от 7, а уровень задаётся диапазоном. Диапазон предлагается экспертам.",
)
EFFECTS = Text(
    "The cut is what the plants beyond the level would have to shed in a year to reach it, at the same output.",
    "Сокращение — сколько за год пришлось бы убрать предприятиям за пределами уровня при том же выпуске.",
)
OVERLAP = Text(
    "Do not add up the amounts to cut. A product's figure includes the pulp that it is made from, so along the pulp "
    "chain the same tonnes appear at each stage, and a cut upstream lowers every figure after it.",
    "Величины сокращения нельзя складывать. В показатель продукции входит целлюлоза, из которой она сделана, поэтому "
    "одни и те же тонны повторяются на каждом переделе, а сокращение в начале цепочки снижает "
    "все следующие показатели.",
)
QUESTIONS = Text(
    "The effect is how far a level moves without the figures in doubt. "
    "The command batbench review writes a workbook for the answers.",
    "Влияние — насколько сдвигается уровень без сомнительных значений. "
    "Книгу для ответов создаёт команда batbench review.",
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
    "ГОСТ Р 113.01.01-2024 — целлюлозно-бумажное производство; ГОСТ Р 113.14.01-2024 — драгоценные металлы; ГОСТ Р по "
    "извести утверждён приказом № 1629-ст 2024 г.; Епифанова и др., 2024 — баланс сбросов комбината.",
)
ANONYMOUS = Text(
    "Anonymous edition. Plants are coded, and a code holds for one process in one year. Outputs, annual amounts and "
    "what plants wrote are left out, as are all figures of groups of fewer than {fewest} plants. "
    "Figures have three significant digits. Pooled shares are whole percents, and are left out where they could be "
    "solved for outputs.",
    "Обезличенная редакция. Предприятия закодированы; код действует в пределах одного процесса и года. Не приводятся "
    "выпуск, годовые количества, тексты из анкет и любые значения по группам, где предприятий меньше {fewest}. "
    "Значения округлены до трёх значащих цифр. Общие доли даны в целых процентах и опущены там, где по ним можно "
    "вычислить выпуск.",
)
PLANT = Text(
    "This page is for your plant alone. Place 1 is the lowest figure. The bar is your figure and the stroke is the "
    "level; the amount beside them is their difference times your annual output or volume of water. A figure stands "
    "alone if it has no level, or if fewer than {fewest} plants set it. What comes from other plants has three "
    "significant digits.",
    "Эта страница предназначена только для вашего предприятия. Место 1 — наименьшее значение. Полоса — ваше значение, "
    "черта — уровень; рядом дана их разность, умноженная на ваш годовой выпуск или объём воды. Значение приведено без "
    "сравнения, если уровень не устанавливается или если предприятий в группе меньше {fewest}. Всё, что получено "
    "по данным других предприятий, округлено до трёх значащих цифр.",
)
HIDDEN_HEAT = Text(
    "A CO₂ figure is left blank where it includes heat: the sector's heat factor comes from the boilers of fewer "
    "than {fewest} plants, and could be worked back from it.",
    "Показатель CO₂, в который входит тепло, не приводится: из него можно вычислить отраслевой коэффициент для тепла, "
    "а предприятий, по котельным которых он рассчитан, меньше {fewest}.",
)
REJECTED = Text(
    "No questionnaire was accepted for this year. Its errors are named on this page, among the questions.",
    "За этот год анкета не принята. Ошибки в ней названы на этой странице, среди вопросов.",
)
RUN_AGAIN = Text(
    "These results come from an earlier batbench, which kept no questions or adopted levels and differed in some "
    "methods. Run the study again: batbench run.",
    "Эти результаты получены прежней версией batbench: в ней не было вопросов и утверждённых уровней, а часть "
    "расчётов отличалась. Повторите расчёт: batbench run.",
)
