"""The table of conductors, risers and boat landings."""

from collections.abc import Iterator

from reportgen.core import Constant, Symbol, assumption
from reportgen.norms.sp_38_13330.waves import crowding
from reportgen.project import Choice, Fault, Label, Model, Name, Number, optional

CONDUCTOR, RISER, LANDING = "водоотделяющая колонна", "стояк", "причальное устройство"

diameter = Symbol("D_н", "м", "наружный диаметр навесного элемента", name="D")
line_mass = Symbol("m_н", "т/м", "масса метра трубы с её содержимым", name="line_mass")
count = Symbol("n_н", "", "число одинаковых труб", name="count")
spacing = Symbol("l_н", "м", "наименьшее расстояние между осями труб", name="spacing")
START = [Symbol(f"{axis}_1", "м", f"координата {axis} нижнего конца") for axis in "xyz"]
END = [Symbol(f"{axis}_2", "м", f"координата {axis} верхнего конца") for axis in "xyz"]
SINGLE = Constant(count, 1, assumption("труба одна"))


class Attachment(Model):
    """A straight tube, or several alike about the same line."""

    name = Name("имя", "навесной элемент")
    kind = Choice(
        "вид",
        "вид навесного элемента",
        (CONDUCTOR, RISER, LANDING),
        synonyms={"кондуктор": CONDUCTOR, "ствол скважины": CONDUCTOR, "райзер": RISER},
    )
    diameter = Number("диаметр", diameter, usual=(0.05, 2.5), also=("D",))
    line_mass = Number("погонная_масса", line_mass, usual=(0.005, 5))
    count = Number("количество", count, default=SINGLE, whole=True, within=(1, 200))
    spacing = optional(Number("шаг", spacing, usual=(0.1, 20)))
    crowding = optional(Number("коэффициент_сближения", crowding, usual=(0.5, 2)))
    x = Number("x", START[0], within=(-1e6, 1e6))
    y = Number("y", START[1], within=(-1e6, 1e6))
    low = Number("низ", START[2], within=(-1e3, 1e3))
    high = Number("верх", END[2], within=(-1e3, 1e3))
    x_top = optional(Number("x_верха", END[0], within=(-1e6, 1e6)))
    y_top = optional(Number("y_верха", END[1], within=(-1e6, 1e6)))
    nodes = Label("узлы", "узлы крепления", hint="Их перечисляют через запятую")

    @property
    def ends(self) -> list[list[float]]:
        """The two points; the tube is upright unless its top has coordinates of its own."""
        top = (self.x_top or self.x, self.y_top or self.y, self.high)
        return [[given.value for given in point] for point in ((self.x, self.y, self.low), top)]

    def validate(self) -> Iterator[Fault]:
        if self.crowding:
            yield from self.forbids("при заданном коэффициенте сближения", "spacing")
        length = sum((end - start) ** 2 for start, end in zip(*self.ends, strict=True)) ** 0.5
        if self.high.value < self.low.value:
            yield self.fault("high", "верх элемента ниже его низа")
        elif not 0.1 <= length <= 1000:
            yield self.fault("high", "длина элемента должна быть от 0,1 до 1000 м")
