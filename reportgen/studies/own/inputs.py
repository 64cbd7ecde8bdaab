"""What an own calculation is given."""

from collections.abc import Iterator
from typing import Self

from reportgen.core import Given, Origin, Source, Symbol
from reportgen.core.errors import Fault, Unreadable
from reportgen.core.given import Chosen
from reportgen.core.source import USER
from reportgen.core.step import NotANumber, Step
from reportgen.core.units import parse_unit
from reportgen.project import Group, Model, Named, Number, Several, Text, optional
from reportgen.project.fields import Choice, Flag, Label
from reportgen.project.model import Context, Field, descriptive, text_of
from reportgen.project.project_file import Abridged, MarkdownField, Unread
from reportgen.project.raw import Raw, Scalar
from reportgen.studies.own.free_tables import FreeTableField, is_word, unit_of

CURVE, ALONG_SPAN, ALONG_DEPTH = "график", "эпюра", "эпюра по глубине"
_MOST_DECIMALS = 12


class SourceField(Field[Source]):
    def expects(self) -> str:
        return "документ и место в нём: «СП 16.13330.2017, п. 8.2.1»"

    def read(self, raw: Raw, origin: Origin, context: Context) -> Source:
        text = Text(self.key, self.title).read(raw, origin, context)
        context.warnings += context.documents.doubts(text, origin)
        return context.documents.cite(text)


class UnitField(Field[str]):
    def expects(self) -> str:
        return "единица измерения; «1» для безразмерной величины"

    def read(self, raw: Raw, origin: Origin, context: Context) -> str:
        return parse_unit(text_of(raw)).text


class DecimalsField(Field[int]):
    def expects(self) -> str:
        return f"целое число от 0 до {_MOST_DECIMALS}"

    def read(self, raw: Raw, origin: Origin, context: Context) -> int:
        if text_of(raw) not in map(str, range(_MOST_DECIMALS + 1)):
            raise Unreadable(f"ожидается {self.expects()}")
        return int(text_of(raw))


class LinkedWord(Chosen):
    """A text that another calculation has."""

    link: Step


class AnyQuantity(Field[Given | Chosen]):
    """A number in whatever unit it was typed or linked in, or a text."""

    def expects(self) -> str:
        return "число с единицей, текст или ссылка «= расчёт/имя»"

    def read(self, raw: Raw, origin: Origin, context: Context) -> Given | Chosen:
        text = text_of(raw)
        if is_word(text):
            return Label(self.key, self.title).read(Scalar(text.strip('"«»'), raw.line), origin, context)
        try:
            symbol = Symbol("x", unit_of(text, context), "")
        except NotANumber as linked:
            if not isinstance(linked.step.value, str):
                raise
            word = LinkedWord.of(linked.step.value, self.key, linked.step.symbol.title, origin)
            word.link = linked.step
            return word
        return Number(self.key, symbol, sign="any").read(raw, origin, context)


class Described(Model):
    meaning = optional(descriptive(Text("пояснение", "что это за величина")))
    symbol = optional(Text("обозначение", "как её печатать, например E_a,h; по умолчанию как имя"))
    unit = optional(UnitField("единица", "в какой единице её печатать"))
    decimals = optional(descriptive(DecimalsField("знаков", "сколько знаков после запятой печатать")))
    source = optional(SourceField("источник", "откуда она взята"))

    @classmethod
    def blank(cls) -> Self:
        """With no field given."""
        fields = cls()
        vars(fields).update(dict.fromkeys(cls.fields))
        return fields

    @property
    def cited(self) -> Source:
        """The source that the engineer names, or the engineer."""
        return self.source or USER


class Introduced(Model):
    text = optional(MarkdownField("текст", "свой текст перед этим шагом", also=("текст_до",)))


class OwnGiven(Described):
    value = optional(AnyQuantity("значение", "значение"))
    word = optional(Label("текст", "значение, если это текст, который начинается с цифры: 09Г2С"))

    def validate(self) -> Iterator[Fault]:
        if self.word is None:
            yield from self.needs("для величины", "value")
        else:
            yield from self.one_of("value", "word")


class OwnColumn(Described):
    is_text = optional(Flag("текст", "в столбце тексты; нужно, если они начинаются с цифры"))

    @property
    def holds_texts(self) -> bool | None:
        """None if the cells must tell."""
        if self.is_text is not None:
            return bool(self.is_text)
        return None if self.unit is None else False


class OwnFormula(Introduced, Described):
    expression = Unread("выражение", "выражение")
    units = optional(
        Named(UnitField("единицы", "для эмпирической формулы: в каких единицах подставлять величины"))
    )


class OwnFunction(Introduced, Described):
    expression = Unread("выражение", "выражение")

    def validate(self) -> Iterator[Fault]:
        yield from self.forbids("у функции", "decimals")


class OwnCheck(Introduced):
    condition = Unread("условие", "неравенство, двойное неравенство или равенство")
    meaning = optional(Text("пояснение", "что проверяется; по умолчанию имя проверки"))
    source = optional(SourceField("источник", "откуда взято условие"))
    units = optional(
        Named(UnitField("единицы", "для эмпирического условия: в каких единицах подставлять величины"))
    )
    when = optional(Unread("при", "условие, при котором проверка нужна"))
    tolerance = optional(Unread("допуск", "допустимое расхождение частей равенства: величина или проценты"))
    of_model = optional(
        descriptive(
            Flag("проверка_модели", "проверяется сам расчёт, а не сооружение: равновесие, глубина толщи")
        )
    )


class OwnLookup(Introduced, Described):
    arguments = Several(Text("аргумент", "от чего зависит величина: имя или список", also=("аргументы",)))
    points = optional(FreeTableField("точки", "столбцы названы как аргументы и как сама величина"))
    matrix = optional(FreeTableField("матрица", "первый аргумент в первом столбце, второй в заголовках"))
    steps = optional(
        Unread("ступени", "«вверх» или «вниз» вместо интерполяции, для всех аргументов или по именам")
    )

    def validate(self) -> Iterator[Fault]:
        if self.matrix is None:
            yield from self.needs("для таблицы", "points")
        else:
            yield from self.one_of("points", "matrix")


class OwnCatalogue(Introduced):
    table = FreeTableField("таблица", "каталог, по строке на изделие")
    name_column = Text("имя", "заголовок столбца с именами строк")
    columns = Named(Abridged("столбцы", "величины, которые берутся из каталога", OwnColumn, "пояснение"))
    row = optional(Text("строка", "имя строки или текстовой величины, в которой оно записано"))
    select = optional(Flag("подбор", "взять первую строку, с которой выполняются проверки"))
    meaning = optional(Text("пояснение", "что выбирается; по умолчанию имя каталога"))
    source = optional(SourceField("источник", "откуда взят каталог"))

    def validate(self) -> Iterator[Fault]:
        if bool(self.row) == bool(self.select):
            yield self.fault("row", "задайте одно из двух: поле «строка» или «подбор: да»")


class OwnRange(Described):
    variable = Text("величина", "имя величины, которая пробегает диапазон")
    start = Unread("от", "первое значение")
    end = Unread("до", "последнее значение")
    step = optional(Unread("шаг", "шаг"))
    parts = optional(Unread("частей", "число равных частей"))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("step", "parts")


class OwnPlot(Introduced):
    title = Text("название", "название рисунка")
    functions = optional(Several(Unread("функции", "выражение или список выражений", also=("функция",))))
    columns = optional(Several(Text("столбцы", "величины из строк таблицы", also=("столбец",))))
    argument = Text("аргумент", "переменная функций или столбец, вдоль которого строится график")
    start = optional(Unread("от", "начало отрезка"))
    end = optional(Unread("до", "конец отрезка"))
    style = optional(descriptive(Choice("вид", "как рисовать", (CURVE, ALONG_SPAN, ALONG_DEPTH))))
    unit = optional(UnitField("единица", "в какой единице откладывать значения"))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("functions", "columns")
        if self.functions:
            yield from self.needs("для графика функции", "start", "end")
        else:
            yield from self.forbids("для графика столбцов", "start", "end")


class Scope(Model):
    formulas = optional(Named(Abridged("формулы", "вычисляемые величины", OwnFormula, "выражение")))
    functions = optional(
        Named(Abridged("функции", "свои функции: «p(z): выражение»", OwnFunction, "выражение"))
    )
    lookups = optional(Named(Group("таблицы", "величины, которые берутся по таблице", OwnLookup)))
    catalogues = optional(Named(Group("каталоги", "таблицы, из которых берётся одна строка", OwnCatalogue)))
    checks = optional(Named(Abridged("проверки", "проверяемые условия", OwnCheck, "условие")))


class OwnRows(Introduced, Scope):
    table = optional(FreeTableField("таблица", "исходные данные, по строке на элемент"))
    name_columns = optional(Several(Text("имя", "заголовок столбца с именами строк или список из двух")))
    columns = optional(Named(Abridged("столбцы", "столбцы чисел и текстов", OwnColumn, "пояснение")))
    range = optional(Group("диапазон", "строки, которые создаёт программа", OwnRange))
    crossed = optional(Several(Text("для_каждой_пары", "две таблицы, строки которых сочетаются")))
    worst_by = optional(
        Text("худшая_по", "величина, наибольшее значение которой ищется для каждого первого ключа")
    )
    title = optional(Text("название", "название таблицы"))

    def validate(self) -> Iterator[Fault]:
        if self.range or self.crossed:
            yield from self.one_of("table", "range", "crossed")
            yield from self.forbids("без таблицы", "name_columns", "columns")
        else:
            yield from self.needs("для строк из таблицы", "name_columns", "columns")
        if len(self.name_columns or ()) > 2 or len(set(self.name_columns or ())) < len(
            self.name_columns or ()
        ):
            yield self.fault("name_columns", "строку называет один столбец или два разных")
        if len(self.name_columns or self.crossed or ()) != 2:
            yield from self.forbids("в таблице с одним ключом", "worst_by")


class Part(Scope):
    given = optional(Named(Abridged("дано", "исходные величины", OwnGiven, "значение")))
    rows = optional(
        Named(Group("по_строкам", "формулы и проверки для каждой строки таблицы", OwnRows, also=("строки",)))
    )
    plots = optional(Named(Group("графики", "графики и эпюры", OwnPlot)))


class OwnSection(Introduced, Part):
    pass


class Body(Part):
    """What a calculation and a method have in common."""

    task = optional(Text("задача", "что требуется определить"))
    sections = optional(Named(Group("разделы", "части расчёта под своими заголовками", OwnSection)))
    results = optional(Several(Text("результаты", "величины для выводов, начиная с главной")))
    unchecked = optional(Named(Text("не_проверено", "чего расчёт не проверяет: строки «что: почему»")))
