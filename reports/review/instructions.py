"""The sheet of the review workbook that says how to fill it in."""

from schemas.model import Text

TITLE = Text("Instructions", "Инструкция")

PARAGRAPHS = (
    (
        Text("To answer", "Как отвечать"),
        Text(
            "Fill in the yellow cells. Every answer needs a decision from the list and a reason. Leave a row blank to "
            "keep its question open. The questions that move the levels most come first.",
            "Заполняйте жёлтые ячейки. Для ответа нужны решение из списка и обоснование. Пустая строка оставляет "
            "вопрос открытым. Первыми идут вопросы, сильнее всего влияющие на уровни.",
        ),
    ),
    (
        Text("To save", "Как сохранить"),
        Text(
            "Save this workbook in the study as {save_as} and run the study. Never save over an earlier one: its "
            "answers are not repeated here. `batbench try` shows beforehand what the answers would change.",
            "Сохраните книгу в папке исследования как {save_as} и выполните расчёт. Не сохраняйте её поверх прежней: "
            "прежних ответов здесь нет. Команда `batbench try` заранее покажет, что изменят ответы.",
        ),
    ),
    (
        Text("Confirm", "Подтвердить"),
        Text(
            "The figure is right, the name is a thing of its own, or the proposed list stands. If the plant later "
            "changes that figure, the question is asked again.",
            "Значение верно, наименование самостоятельно или предложенный перечень принят. Если предприятие потом "
            "изменит это значение, вопрос будет задан снова.",
        ),
    ),
    (
        Text("Exclude", "Исключить"),
        Text(
            "The plant sets no level for the year, process and subject in its row; a blank one means all. You may edit "
            "those three cells.",
            "Предприятие не участвует в расчёте уровней за год, по процессу и предмету из этой строки; пустая ячейка "
            "означает «все». Эти три ячейки можно править.",
        ),
    ),
    (
        Text("Same as", "Означает"),
        Text(
            "The name in the row means another: type that one as the value.",
            "Наименование в строке означает другое: впишите его в ячейку «Значение».",
        ),
    ),
    (
        Text("Set hazard class, Set N", "Задать класс опасности, Задать N"),
        Text(
            "Type the class, 1 to 4, or N, 0 to 1, as the value.",
            "Впишите в ячейку «Значение» класс, от 1 до 4, или N, от 0 до 1.",
        ),
    ),
    (
        Text("A wrong figure", "Если цифра неверна"),
        Text(
            "It is not corrected here. Ask the plant for a corrected questionnaire, and the question goes with it.",
            "Здесь её не исправляют. Запросите у предприятия исправленную анкету, и вопрос снимется сам.",
        ),
    ),
    (
        Text("Markers and key resources", "Маркерные вещества и ключевые ресурсы"),
        Text(
            "Confirm a whole list on the first sheet, or decide row by row on the other two. One decision there "
            "settles the list: the rows left blank stay as proposed. The ticks are kept with the decision, and do not "
            "make it.",
            "Подтвердите весь перечень на первом листе или решайте построчно на двух других. Одно решение закрывает "
            "вопрос о перечне: незаполненные строки остаются как предложено. Отметки о критериях хранятся вместе с "
            "решением, но не заменяют его.",
        ),
    ),
)
