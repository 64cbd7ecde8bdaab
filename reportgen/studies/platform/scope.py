"""What the norm demands of a platform and this calculation does not do, or was given no data for."""

from collections.abc import Iterator

from reportgen.core import Omission, Worksheet
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.studies.platform.attachment_inputs import CONDUCTOR, LANDING, RISER
from reportgen.studies.platform.inputs import ICE, SHIP, Platform
from reportgen.studies.platform.rules.base import Demands, Rules, not_given
from reportgen.studies.structure.naming import quoted


def _works(demands: Demands) -> Iterator[Omission]:
    """Another calculation of the project may answer for these."""
    for name, works, source in (
        ("lifting", "подъёме", demands.lifting),
        ("transport", "транспортировке", demands.transport),
    ):
        title = f"прочность опорного блока при {works}"
        yield Omission(
            name, title, "этот расчёт не выполнен, хотя нормы его требуют", source, project_wide=True
        )


def _attachments(data: Platform) -> Iterator[Omission]:
    """A platform that has no wells has risers, and every one has a landing."""
    given = {str(item.kind) for item in data.attachments or ()}
    wanted = (({CONDUCTOR, RISER}, "колонны скважин или стояки"), ({LANDING}, "причальные устройства"))
    if missing := [title for kinds, title in wanted if not kinds & given]:
        reason = "они не заданы; укажите их в таблице «навесные_элементы»"
        title = f"нагрузка от волн на {' и на '.join(missing)}"
        yield Omission("attached_loads", title, reason, VSN_51_3_85.clause("3.3.6"))


def _loads(data: Platform, rules: Rules) -> Iterator[Omission]:
    demands = rules.demands
    if not data.earthquake:
        reason = "сейсмичность не задана; для несейсмичной площадки в поле «сейсмика» указывают 6 баллов"
        yield Omission("earthquake", "сейсмическое воздействие", reason, demands.earthquake)
    ice_free = data.sea.ice is not None and not data.sea.ice
    if not (ice_free or data.has_load(ICE)):
        reason = f"ледовая нагрузка не задана; задайте поле «лёд» или загружение вида «{ICE}»"
        if data.sea.ice is None:
            reason += ", а если льда не бывает, в поле «море» указывают «лёд: нет»"
        yield Omission("ice", "действие льда", reason, demands.ice)
    if not data.has_load(SHIP):
        yield Omission("ship", "нагрузка от судов", not_given(SHIP), demands.ships)
    elif not any(extra.is_mooring for extra in data.extra_loads or ()):
        reason = f"{not_given(SHIP)} с отметкой «швартовы: да»"
        yield Omission("mooring", "нагрузка от натяжения швартовов", reason, demands.ships)
    # Cases of one kind are its alternatives, such as a ship at either side.
    kinds = sorted(data.load_kinds(only_calm=rules.kinds_meet))
    if len(kinds) > 1:
        title = f"совместное действие нагрузок видов {quoted(kinds)}"
        reason = (
            f"{'нагрузки, действующие без волн,' if rules.kinds_meet else 'они'} входят в сочетания по одной"
        )
        yield Omission("joint_action", title, reason, demands.combinations)


def state_scope(sheet: Worksheet, data: Platform, rules: Rules) -> None:
    """List what is left unchecked under either norm, and name the inputs that are kept for the other one."""
    for omission in (*_loads(data, rules), *_attachments(data), *_works(rules.demands)):
        sheet.omit(omission)
    if data.sea.ice is not None and not data.sea.ice and data.has_load(ICE):
        sheet.warn("В поле «море» указано, что льда не бывает, но ледовая нагрузка задана; она учтена.")
    if unused := rules.set_aside(data):
        names = quoted(name.replace("_", " ") for name in unused)
        sheet.tell_engineer(f"В расчёте по {data.norm} не применяются данные для других норм: {names}.")
