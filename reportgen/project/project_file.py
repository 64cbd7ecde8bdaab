"""The parts of `project.yaml` that do not depend on the kind of calculation."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from reportgen.core.errors import Fault, Origin, Unreadable
from reportgen.core.expression import Symbol
from reportgen.project import limits
from reportgen.project.fields import Choice, Date, Flag, Group, Name, Named, Number, Text
from reportgen.project.folder import Folder, decode
from reportgen.project.model import Context, Field, Model, descriptive, optional, text_of
from reportgen.project.raw import Mapping, Raw, Scalar, tidy
from reportgen.project.tables import Table

M = TypeVar("M", bound=Model)
PROJECT_FILE = "project.yaml"
INPUT_FORMAT = "1"
RESPONSIBILITY_FACTOR = Symbol("γ_n", "", "коэффициент надёжности по ответственности")


class Unread(Field[tuple[Raw, Origin]]):
    """Left for later, when it is known what it should be."""

    reads_mapping = True

    def expects(self) -> str:
        return "см. описание"

    def read(self, raw: Raw, origin: Origin, context: Context) -> tuple[Raw, Origin]:
        return raw, origin


@dataclass
class Markdown:
    text: str
    origin: Origin  # of its first line
    folder: Folder | None = field(default=None, compare=False)  # of its pictures, if not the project's


class MarkdownField(Field[Markdown]):
    def expects(self) -> str:
        return "текст в разметке Markdown или имя файла .md"

    def read(self, raw: Raw, origin: Origin, context: Context) -> Markdown:
        text = text_of(raw)
        if "\n" not in text and text.lower().endswith((".md", ".txt")):
            text, origin = tidy(decode(context.folder.read(text))), Origin(text, 1)
        else:
            origin = origin._replace(line=raw.line)
        if len(text) > limits.PROSE_LENGTH:
            raise Unreadable(f"текст длиннее {limits.PROSE_LENGTH} знаков")
        return Markdown(text, origin, context.folder)


class Signature(Model):
    role = Text("роль", "характер работы: Разраб., Пров., Н. контр., ГИП")
    surname = optional(Text("фамилия", "фамилия"))
    date = optional(Date("дата", "дата подписи"))


class Approval(Model):
    position = Text("должность", "должность")
    name = optional(Text("фамилия", "инициалы и фамилия"))


class DocumentDetails(Model):
    designation = Text("обозначение", "обозначение документа")
    site = Text("объект", "наименование объекта", also=("object",))
    title = Text("наименование", "наименование документа")
    organisation = optional(Text("организация", "организация-разработчик", also=("organization",)))
    logo = optional(Text("логотип", "файл рисунка для титульного листа"))
    stage = optional(Text("стадия", "стадия проектирования"))
    city = optional(Text("город", "город"))
    year = optional(Text("год", "год выпуска"))
    inventory = optional(Text("инв_номер", "инвентарный номер подлинника"))
    replaces = optional(Text("взамен_инв_номера", "инвентарный номер заменённого подлинника"))
    signatures = optional(Table("подписи", "строки подписей в основной надписи, не более пяти", Signature))
    approvals = optional(Table("титульные_подписи", "подписи на титульном листе, не более шести", Approval))

    def validate(self) -> Iterator[Fault]:
        if self.signatures and len(self.signatures) > 5:
            yield self.fault("signatures", "в основной надписи помещается не более пяти подписей")
        if self.approvals and len(self.approvals) > 6:
            yield self.fault("approvals", "на титульном листе помещается не более шести подписей")
        lengths = {
            "designation": 80,
            "site": 400,
            "title": 300,
            "organisation": 200,
            "stage": 12,
            "inventory": 24,
            "replaces": 24,
            "city": 80,
            "year": 12,
        }
        for name, most in lengths.items():
            if len(getattr(self, name) or "") > most:
                yield self.fault(name, f"текст длиннее {most} знаков не помещается в основную надпись")


class Style(Model):
    frame = optional(Flag("рамка", "рамка и основные надписи; по умолчанию есть"))
    font_size = optional(Choice("шрифт", "размер шрифта, пт; по умолчанию 13", ("13", "14")))
    attach_log = optional(Flag("вложить_журнал", "вложить results.json в файлы записки; по умолчанию да"))
    detail = optional(
        Choice(
            "подробность", "сколько вычислений печатать; по умолчанию обычно", ("кратко", "обычно", "полно")
        )
    )
    units = optional(
        Choice("единицы", "какие единицы стоят первыми; по умолчанию СИ", ("СИ", "тс"), synonyms={"кН": "СИ"})
    )
    changes = optional(
        Choice("изменения", "вид повторного выпуска; по умолчанию перевыпуск", ("перевыпуск", "нумерованные"))
    )
    title_block = optional(
        Choice("основная_надпись", "год издания ГОСТ Р 21.101; по умолчанию 2026", ("2026", "2020"))
    )
    dense = optional(Flag("плотно", "уменьшенный межстрочный интервал; по умолчанию нет"))
    file_names = optional(
        Choice("имена_файлов", "как назвать файлы записки; по умолчанию note", ("note", "по обозначению"))
    )


class Structure(Model):
    purpose = optional(Text("цель", "для чего выполнен расчёт"))
    site = optional(Text("место", "место строительства", also=("площадка",)))
    datum = optional(Text("система_высот", "от чего отсчитаны отметки"))
    responsibility = optional(Text("класс", "класс сооружения"))
    responsibility_factor = optional(
        Number("коэффициент_ответственности", RESPONSIBILITY_FACTOR, within=(0.5, 2))
    )
    description = optional(MarkdownField("описание", "свой текст в разделе «Сооружение и площадка»"))


class Confirmation(Model):
    document = Text("документ", "обозначение нормы")
    clause = optional(Text("пункт", "номер пункта"))
    formula = optional(Text("формула", "номер формулы"))
    table = optional(Text("таблица", "номер таблицы"))
    elsewhere = optional(Text("место", "иное место, как оно названо в записке"))
    by = optional(Text("сверил", "кто сверил"))
    date = optional(Date("дата", "дата сверки"))

    def validate(self) -> Iterator[Fault]:
        if not (self.clause or self.formula or self.table or self.elsewhere):
            yield Fault("укажите пункт, формулу, таблицу или место, сверенные с изданием", self.origin)


class Remark(Model):
    number = Name("номер", "номер замечания", also=("№",))
    remark = Text("замечание", "замечание эксперта")
    answer = Text("ответ", "ответ проектировщика")
    values = optional(Text("величины", "величины «расчёт/имя» через точку с запятой"))


class ProjectFile(Model):
    format = Choice("формат", "версия формата исходных данных", (INPUT_FORMAT,))
    document = Group("документ", "сведения для титульного листа и основной надписи", DocumentDetails)
    style = optional(Group("оформление", "оформление записки", Style))
    documents = optional(
        Named(Text("исходные_документы", "названия документов по именам, на которые ссылается «источник»"))
    )
    structure = optional(Group("сооружение", "сведения о сооружении и площадке", Structure))
    introduction = optional(MarkdownField("введение", "свой текст в разделе «Общие положения»"))
    closing = optional(MarkdownField("заключение", "свой текст в разделе «Выводы»"))
    verification = optional(
        Flag("сверка_с_нормами", "приложение, где пересчитаны примеры и таблицы применённых норм")
    )
    confirmed = optional(
        Table("сверено_с_изданием", "места норм, сверенные с официальным изданием", Confirmation)
    )
    remarks = optional(Table("замечания", "замечания эксперта и ответы на них", Remark))
    methods = optional(Unread("методики", "свои методики по именам"))
    calculations = Unread("расчёты", "расчёты по именам")


class ReferenceValue(Model):
    value = Text("значение", "значение с единицей")
    remark = optional(Text("примечание", "пояснение к расхождению"))


class Abridged(Group[M]):
    """Nested fields, or a lone value that stands for the field `main`."""

    def __init__(self, key: str, title: str, model: type[M], main: str) -> None:
        super().__init__(key, title, model)
        self.main = main

    def expects(self) -> str:
        return f"вложенные поля или сразу «{self.main}»"

    def read(self, raw: Raw, origin: Origin, context: Context) -> M:
        full = Mapping(raw.line, [(Scalar(self.main, raw.line), raw)]) if isinstance(raw, Scalar) else raw
        return super().read(full, origin, context)


class Comparison(Model):
    source = Text("источник", "откуда взяты значения: пример норм, ручной расчёт")
    values = Named(Abridged("значения", "значения по именам величин", ReferenceValue, "значение"))


class CommonFields(Model):
    """What any calculation may have besides the fields of its kind."""

    kind = Text("вид", "вид расчёта", hint="Виды перечисляет команда reportgen describe")
    title = optional(Text("название", "заголовок раздела"))
    annex = descriptive(optional(Flag("приложение", "вынести расчёт в приложение")))
    program = optional(Text("программа", "программа, в которой получены заданные усилия или напряжения"))
    before = optional(MarkdownField("текст_до", "свой текст в начале раздела", also=("текст", "text")))
    after = optional(MarkdownField("текст_после", "свой текст в конце раздела"))
    comparison = optional(
        Group("сравнение", "известные значения, с которыми сравнить результаты", Comparison)
    )
