"""A structure of a `сп38/лёд` calculation, named as «расчёт/сооружение», with links to all its loads."""

from typing import NamedTuple

from reportgen.core import Given, Origin, Symbol
from reportgen.core.errors import Unreadable
from reportgen.norms.sp_38_13330.ice import inputs, ridge, structure
from reportgen.norms.sp_38_13330.ice.symbols import F_h, F_v, b, beta, h_d, m, z, z_w
from reportgen.norms.sp_58_13330.factors import gamma_f
from reportgen.project.model import Context, Field, text_of
from reportgen.project.raw import Raw, shorten

_STRUCTURES = "сооружения/"


class IceLoad(NamedTuple):
    """One action on one pier. Ice that is frozen to it has no horizontal force and no level."""

    horizontal: Given | None
    vertical: Given | None
    level: Given | None


class IcePier(NamedTuple):
    """`water_level` is None where that calculation measures its levels from the water."""

    calculation: str
    name: str
    is_cone: bool
    width: Given
    loads: dict[inputs.Action, IceLoad]
    water_level: Given | None
    thickness: Given
    keel: Given | None
    load_factor: Given


class _Links(NamedTuple):
    context: Context
    origin: Origin

    def find(self, path: str, symbol: Symbol) -> Given | None:
        try:
            step = self.context.resolve(f"{path}/{symbol.key}")
        except Unreadable:
            return None
        return Given(symbol, step.to(symbol.unit), self.origin, link=step)

    def take(self, path: str, symbol: Symbol) -> Given:
        step = self.context.resolve(f"{path}/{symbol.key}")
        return Given(symbol, step.to(symbol.unit), self.origin, link=step)


class IceSource(Field[IcePier]):
    """Naming the structure, and not one force of it, lets no action be left behind."""

    def expects(self) -> str:
        return "«расчёт/сооружение», где расчёт имеет вид «сп38/лёд»"

    def read(self, raw: Raw, origin: Origin, context: Context) -> IcePier:
        text = text_of(raw)
        calculation, _, name = (part.strip() for part in text.removeprefix("=").partition("/"))
        name, links = name.removeprefix(_STRUCTURES), _Links(context, origin)
        if not name:
            raise Unreadable(f"ожидается {self.expects()}, а указано «{shorten(text)}»")
        thickness, path = links.take(calculation, h_d), f"{calculation}/{_STRUCTURES}{name}"
        width = links.find(path, b)
        if width is None:
            raise Unreadable(f"в расчёте «{shorten(calculation)}» нет сооружения «{shorten(name)}»")
        is_cone = links.find(path, structure.d_t) is not None
        is_pier = links.find(f"{path}/{inputs.FIELD.key}", m) and not links.find(path, beta)
        if not (is_cone or is_pier) or links.find(path, structure.nose):
            raise Unreadable(
                f"сооружение «{name}» должно быть конусом или опорой без заострения: "
                "лёд подходит к стойкам со всех сторон"
            )
        loads = {}
        for action in (inputs.FIELD, *inputs.SITE_ACTIONS):
            load = IceLoad(*(links.find(f"{path}/{action.key}", symbol) for symbol in (F_h, F_v, z)))
            if load.horizontal or load.vertical:
                loads[action] = load
        level = links.take(calculation, z_w)
        assert level.link
        return IcePier(
            calculation=level.link.id.partition("/")[0],
            name=name,
            is_cone=is_cone,
            width=width,
            loads=loads,
            water_level=None if level.link.kind == "constant" else level,
            thickness=thickness,
            keel=links.find(calculation, ridge.h_k),
            load_factor=links.take(calculation, gamma_f),
        )
