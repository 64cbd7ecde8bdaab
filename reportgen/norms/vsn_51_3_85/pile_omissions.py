"""What section 5 demands of a pile, and a calculation may leave unchecked."""

from reportgen.core import Omission, Source
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.tube import OPEN
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85

_NO_LOADS = "не задана таблица «нагрузки»"
AXIAL_LOAD = Omission(
    "pile_capacity", "достаточность несущей способности сваи по грунту", _NO_LOADS, VSN_51_3_85.clause("5.4")
)
BODY = Omission("pile_body", "прочность и перемещения сваи", _NO_LOADS, VSN_51_3_85.clause("5.4"))
HORIZONTAL_LOAD = Omission(
    "pile_bending",
    "работа сваи на горизонтальную нагрузку",
    "не заданы ни горизонтальная сила, ни момент",
    VSN_51_3_85.clause("1.2.4"),
)
DISPLACEMENT = Omission(
    "pile_displacement",
    "перемещение сваи на уровне дна",
    "его предельное значение не задано; укажите поле «предельное_перемещение»",
    VSN_51_3_85.clause("5.6", formula="31"),
)
SOIL_PRESSURE = Omission(
    "soil_pressure",
    "давление сваи на грунт",
    "его предельное значение не задано; укажите поле «предельное_давление»",
    VSN_51_3_85.clause("5.6а"),
)
SETTLEMENT = Omission(
    "pile_settlement",
    "осадка свайного фундамента",
    "ВСН отсылают к нормам на сваи, а расчёт осадки по ним не выполнялся",
    VSN_51_3_85.clause("5.6б"),
    project_wide=True,
)
DRILLED_PART = Omission(
    "drilled_bending",
    "прочность буровой части сваи при изгибе",
    "зона изгиба уходит ниже забитой части, а сечение с анкером проверено только на осевую силу",
    VSN_51_3_85.clause("5.12"),
)
OPEN_END = Omission(
    "open_end",
    "допустимость коэффициентов условий работы грунта, заданных для сваи с открытым концом",
    "действующие нормы дают меньшие: 0,5 под пробкой и от 0,43 до 0,52 по боку",
    SP_24.clause("7.2.20"),
)


def tests_required(kind: str) -> tuple[str, Source]:
    """The condition that no calculation of a pile's capacity lifts, with its clause."""
    text = "Несущую способность свай необходимо подтвердить испытаниями"
    if kind != OPEN:
        return f"{text}.", VSN_51_3_85.clause("5.14")
    return (
        f"{text} по п. 5.14 {VSN_51_3_85.designation}; для свай с открытым концом "
        "они должны быть статическими.",
        SP_24.clause("7.2.17"),
    )
