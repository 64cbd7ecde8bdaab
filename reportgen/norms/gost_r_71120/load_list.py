"""The loads that section 8 names, and which of them a set of combinations lacks."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from reportgen.core import Rows, Step, Worksheet
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.factors import ABNORMAL, LONG, PERMANENT, SHORT, gamma_f
from reportgen.norms.gost_r_71120.wording import quoted
from reportgen.project import Fault, Label, Model, Name, Names, descriptive


class Listed(NamedTuple):
    duration: str
    items: tuple[str, ...] = ()  # the rows of table 8.5 that give it


_EQUIPMENT = (
    "оборудование помещений",
    "устройства судовые",
    "системы",
    "установки энергетические",
    "электроэнергетическая система",
    "вооружение",
    "технологическое оборудование",
)
LISTED = {
    # 8.2.1
    "собственный вес": Listed(PERMANENT, ("корпус металлический",)),
    "вес оборудования": Listed(PERMANENT, _EQUIPMENT),
    "гидростатическое давление": Listed(PERMANENT, ("гидростатическое давление",)),
    "давление грунта": Listed(PERMANENT),
    "балласт": Listed(PERMANENT, ("балласт",)),
    # 8.3.2, 8.3.4, 8.5.1.1
    "временные конструкции": Listed(LONG),
    "запасы": Listed(LONG, ("жидкие грузы", "сыпучие грузы", "бурильные трубы")),
    "нагрузки на палубы": Listed(LONG, ("нагрузка на перекрытия",)),
    "работа буровой вышки": Listed(LONG),
    "краны с грузом": Listed(LONG),
    "перепады давления в отсеках": Listed(LONG),
    "обрастание": Listed(LONG, ("обрастание",)),
    # 8.3.3
    "транспортные средства": Listed(SHORT),
    "монтажные нагрузки": Listed(SHORT),
    "испытательные нагрузки": Listed(SHORT),
    "давление при цементации": Listed(SHORT),
    **{
        item: Listed(SHORT, (item,))
        for item in ("суда", "вертолёт", "ветер", "волны и течение", "лёд", "обледенение", "снег")
    },
    # 8.4.1, 8.4.4
    "взрыв": Listed(ABNORMAL),
    "особое волнение": Listed(ABNORMAL),
    "цунами": Listed(ABNORMAL),
    "падение груза": Listed(ABNORMAL),
    "проектное землетрясение": Listed(ABNORMAL),
    "максимальное расчётное землетрясение": Listed(ABNORMAL),
    "столкновение с судном": Listed(ABNORMAL),
    "аварийная посадка вертолёта": Listed(ABNORMAL),
    "айсберг": Listed(ABNORMAL),
}
_SHORT_NAMES = {"ПЗ": "проектное землетрясение", "МРЗ": "максимальное расчётное землетрясение"}
_SPELLINGS = Names([*LISTED, *_SHORT_NAMES])
_PLURALS = {PERMANENT: "постоянные", LONG: "длительные", SHORT: "кратковременные", ABNORMAL: "особые"}
_SOURCE = GOST.clause("8.2.1, 8.3.2, 8.3.3, 8.4")
INCOMPLETE = "Заданы не все нагрузки, названные в нормах."


class Absent(Model):
    name = Name("нагрузка", "нагрузка по разделу 8 стандарта")
    reason = descriptive(Label("причина", "причина"))

    def validate(self) -> Iterator[Fault]:
        if named(self.name) is None:
            yield self.fault("name", f"«{self.name}» нет среди нагрузок стандарта: {', '.join(LISTED)}")


def named(text: str) -> str | None:
    """The listed load of that name."""
    found = _SPELLINGS.find(text)
    return _SHORT_NAMES.get(found, found) if found else None


def opening(title: str, duration: str) -> set[str]:
    """The listed load with whose name a title starts, as «МРЗ вдоль оси x» does."""
    words = title.replace(",", " ").replace(":", " ").split()
    found = (named(" ".join(words[:count])) for count in range(1, len(words) + 1))
    return {name for name in found if name and LISTED[name].duration == duration}


def of_items(items: Collection[str]) -> set[str]:
    """The listed loads that these rows of table 8.5 give."""
    return {name for name, listed in LISTED.items() if any(item in items for item in listed.items)}


def items_behind(mean_factor: Step) -> Iterator[str]:
    """The rows of table 8.5 in the weight schedule that a mean factor was found from."""
    queue = [mean_factor]
    for step in queue:
        if step.symbol is gamma_f and step.details:
            yield step.details["entry"]
        queue += (cited for _, cited in step.arguments)


def take_absent(sheet: Worksheet, absent: Iterable[Absent]) -> None:
    """Log the engineer's word that some loads do not act; the results rest on it."""
    rows = Rows(sheet, "не_действуют", "Нагрузка", "Нагрузки, которые не действуют")
    for load in absent:
        rows.add(named(load.name) or load.name).take_all(load)
    names = ", ".join(row.name for row in rows)
    sheet.restrict(f"По исходным данным на сооружение не действуют: {names}.")


def say_missing(sheet: Worksheet, known: Collection[str], unplaced: Sequence[str], abnormal: bool) -> None:
    """Name the loads that are neither given nor said to be absent. `unplaced` rows may hold some of them."""
    parts = []
    for duration, plural in _PLURALS.items():
        missing = [name for name, load in LISTED.items() if load.duration == duration and name not in known]
        if missing and (abnormal or duration != ABNORMAL):
            parts.append(f"{plural} — {', '.join(missing)}")
    if not parts:
        return
    text = f"Не заданы и в сочетаниях не учтены нагрузки: {'; '.join(parts)}"
    if unplaced:
        rows = "нагрузки" if len(unplaced) > 1 else "нагрузку"
        text += f". Часть из них может входить в {rows} {quoted(unplaced)}, но это не указано"
    sheet.restrict(text + ".", _SOURCE)
    sheet.fact(bounds=[INCOMPLETE])
