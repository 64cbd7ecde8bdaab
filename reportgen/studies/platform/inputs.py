"""What a platform is given. The groups «всн» and «гост» hold what only one of the norms needs."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.core import Constant, Symbol, assumption, mechanics
from reportgen.norms.gost_r_71120 import wear, wind_profile
from reportgen.norms.sp_24_13330.capacity import gamma_n
from reportgen.norms.vsn_51_3_85 import elevations, factors, kinematics, tube, wave_load, wind
from reportgen.norms.vsn_51_3_85.document import SEA_WATER, VSN_51_3_85, rho
from reportgen.norms.vsn_51_3_85.seismic import Seismicity
from reportgen.project import (
    Choice,
    Fault,
    Flag,
    Group,
    Label,
    Model,
    Name,
    Names,
    Number,
    Several,
    Table,
    optional,
)
from reportgen.studies.platform.attachment_inputs import Attachment
from reportgen.studies.platform.fatigue_inputs import Fatigue
from reportgen.studies.platform.ice_inputs import IceSource
from reportgen.studies.platform.member_inputs import USUAL_MARGIN, Member, Section, stability_margin
from reportgen.studies.platform.pile_inputs import Foundation
from reportgen.studies.structure import inputs as frame

VSN, GOST = "ВСН 51.3-85", "ГОСТ Р 71120-2023"
GOVERNING, EVERY = "определяющие", "все"
PROJECTIONS, CROSS_FLOW = "по проекциям элементов", "по формуле Морисона"
SEALED = assumption("элемент считается герметичным")


class Category(NamedTuple):
    """A kind of load as each norm's table of factors names it. None where the table has no such row."""

    vsn: str | None
    gost: str


WEIGHTS = {
    "конструкции": Category(factors.STRUCTURE, "корпус металлический"),
    "оборудование": Category(factors.EQUIPMENT, "технологическое оборудование"),
    "жидкие грузы": Category("жидкое заполнение", "жидкие грузы"),
    "сыпучие грузы": Category("суспензии и сыпучее заполнение", "сыпучие грузы"),
    "трубы": Category("трубы и материалы россыпью", "бурильные трубы"),
}
ICE, SHIP, ICING, SNOW = "лёд", "судно", "обледенение", "снег"
EXTRA_LOADS = {
    ICE: Category(None, "лёд"),
    SHIP: Category(factors.SHIP, "суда"),
    ICING: Category(None, "обледенение"),
    SNOW: Category(None, "снег"),
    "вертолёт": Category(None, "вертолёт"),
}

item_mass = Symbol("m_в", "т", "масса части верхнего строения", name="item_mass")
item_x, item_y = (Symbol(f"{axis}_ц", "м", f"координата {axis} центра масс", name=axis) for axis in "xy")
item_z = Symbol("z_ц", "м", "отметка центра масс", name="z")
growth_density = Symbol("ρ_обр", "т/м³", "плотность обрастания", name="growth_density")
tube_drag = Symbol("c_тр", "", "аэродинамический коэффициент труб блока", name="tube_drag")
extra_factor = Symbol("n", "", "коэффициент надёжности по нагрузке", name="own_factor")
phases = Symbol("n_г", "", "начальное число положений гребня на длине волны", name="phases")
ballast = Symbol("G_б", "кН", "вес балласта при установке", name="ballast")
overhang = Symbol("a_о", "м", "вынос ребра опрокидывания за оси стоек", name="overhang")
PHASES = Constant(phases, 18, mechanics("шаг 20° по фазе, который дробится у наибольших значений"))
_FORMER_PHASES = Constant(phases, 36, mechanics())  # the default of version 0.1, which `verify` must know
NO_BALLAST = Constant(ballast, 0, assumption("балласта нет"))
NO_OVERHANG = Constant(overhang, 0, assumption("ребро опрокидывания проходит через опорные узлы"))


class Sea(Model):
    depth = Number("глубина", kinematics.d, usual=(5, 400))
    height = Number("высота_волны", kinematics.h, usual=(0.5, 35))
    length = Number("длина_волны", kinematics.lam_mean, usual=(10, 700))
    period = optional(Number("средний_период", kinematics.T_mean, usual=(2, 25)))
    density = Number("плотность_воды", rho, default=SEA_WATER, usual=(0.99, 1.05))
    phases = Number("положений_гребня", phases, default=PHASES, whole=True, within=(12, 360))
    method = Choice(
        "метод",
        "способ определения нагрузки от волн на наклонные элементы",
        (PROJECTIONS, CROSS_FLOW),
        default=(PROJECTIONS, VSN_51_3_85.clause("3.3.9")),
        synonyms={"ВСН": PROJECTIONS, "Морисон": CROSS_FLOW},
    )
    current = optional(Group("течение", "течение, попутное волнам", kinematics.Current))
    ice = optional(Flag("лёд", "возможность появления льда у платформы"))


class Growth(Model):
    fouled = Flag("есть", "обрастание подводных элементов")
    thickness = optional(Number("толщина", wave_load.t_growth, usual=(0.005, 0.3)))
    density = optional(Number("плотность", growth_density, usual=(1, 2.2)))

    def validate(self) -> Iterator[Fault]:
        yield from (
            self.needs("при обрастании", "density")
            if self.fouled
            else self.forbids("без обрастания", "thickness", "density")
        )


class Levels(Model):
    """Marks are coordinates z of the model."""

    level = Number("наивысший_уровень", elevations.level, sign="any")
    surge = Number("нагон", elevations.surge, sign="non-negative", usual=(0, 6))
    tide = Number("прилив", elevations.tide, sign="non-negative", usual=(0, 14))
    crest = Number(
        "гребень", elevations.crest, usual=(0.5, 25), hint="Это гребень волны обеспеченностью 0,1 %"
    )
    deck = Number("низ_строений", elevations.deck, sign="any")


class Weight(Model):
    name = Name("имя", "часть верхнего строения")
    category = Choice("вид", "вид нагрузки", WEIGHTS)
    mass = Number("масса", item_mass, usual=(0.1, 50_000))
    x = optional(Number("x", item_x, sign="any"))
    y = optional(Number("y", item_y, sign="any"))
    z = optional(Number("z", item_z, sign="any", usual=(-100, 500), also=("отметка",)))


class Topside(Model):
    nodes = optional(Several(Label("узлы", "узлы, на которые оно опирается; по умолчанию самые верхние")))
    weights = Table("массы", "массы; без координат они стоят в центре опорных узлов", Weight)
    windage = Table("парусность", "части, открытые ветру; высота — над расчётным уровнем моря", wind.Windage)
    tube_drag = Number(
        "коэффициент_труб",
        tube_drag,
        usual=(0.3, 2),
        hint="Это аэродинамический коэффициент надводных труб блока",
    )


class ExtraLoad(Model):
    """What kind of load one of the engineer's load cases is."""

    name = Name("загружение", "имя загружения в таблицах «силы» и «распределённые»")
    category = Choice("вид", "вид нагрузки", EXTRA_LOADS)
    with_waves = Flag("с_волнами", "действует вместе с волнами")
    factor = optional(
        Number("коэффициент", extra_factor, usual=(1, 2), hint="В таблице 2 ВСН 51.3-85 такой нагрузки нет")
    )
    is_mooring = optional(Flag("швартовы", "натяжение швартовов"))

    def validate(self) -> Iterator[Fault]:
        if self.is_mooring and self.category != SHIP:
            yield self.fault("is_mooring", f"натяжение швартовов задают загружением вида «{SHIP}»")


class Installation(Model):
    """The weather in which the jacket stands on the sea bed before piling, and what holds it."""

    height = Number(
        "высота_волны", kinematics.h, usual=(0.2, 20), hint="Обеспеченность принимают по п. 1.2.7 ВСН 51.3-85"
    )
    length = Number("длина_волны", kinematics.lam_mean, usual=(10, 500))
    speed = Number("скорость_ветра", wind.V, usual=(3, 70))
    ballast = Number("балласт", ballast, default=NO_BALLAST, sign="non-negative")
    overhang = Number("вынос_опор", overhang, default=NO_OVERHANG, sign="non-negative", usual=(0, 15))
    current = optional(Group("течение", "течение, попутное волнам", kinematics.Current))


class ByVsn(Model):
    speed = Number("скорость_ветра", wind.V, usual=(10, 70))
    above = optional(Number("износ_над_водой", tube.wear, sign="non-negative", usual=(0, 15)))
    splash = optional(Number("износ_в_зоне_смачивания", tube.wear, sign="non-negative", usual=(0, 15)))
    below = optional(Number("износ_под_водой", tube.wear, sign="non-negative", usual=(0, 15)))
    pile_importance = optional(
        Number(
            "коэффициент_ответственности",
            gamma_n,
            within=(1, 2),
            hint="Он относится только к несущей способности свай по СП 24.13330.2021",
        )
    )


class ByGost(wear.Protection):
    wind = Group("ветер", "расчётный ветер", wind_profile.WindClimate)
    life = wear.service_life()


class Platform(frame.Geometry):
    norm = Choice(
        "нормы", "нормы, по которым ведётся расчёт", (VSN, GOST), synonyms={"ВСН": VSN, "ГОСТ": GOST}
    )
    members = optional(Table("стержни", "стержни", Member))  # type: ignore[assignment]
    sections = Table("сечения", "сечения и их сталь", Section)  # type: ignore[assignment]
    flooded_legs = Flag("стойки_затоплены", "затопленные стойки блока", default=(False, SEALED))
    second_order = Flag(
        "деформированная_схема",
        "расчёт по деформированной схеме",
        default=(True, mechanics("вес на сместившейся раме увеличивает усилия")),
    )
    stability_margin = Number("запас_устойчивости", stability_margin, default=USUAL_MARGIN, within=(1, 10))
    sea = Group("море", "расчётный шторм", Sea)
    growth = Group("обрастание", "обрастание", Growth)
    levels = Group("уровни", "отметки для проверки высоты палубы, в координатах модели", Levels)
    topside = Group("верхнее_строение", "верхнее строение", Topside)
    attachments = optional(
        Table("навесные_элементы", "колонны скважин, стояки и причальные устройства", Attachment)
    )
    piles = Group("сваи", "свайный фундамент", Foundation)
    earthquake = optional(Group("сейсмика", "сейсмичность площадки", Seismicity))
    ice = optional(Several(IceSource("лёд", "сооружения, ледовые нагрузки на которые действуют на стойки")))
    extra_loads = optional(Table("загружения", "вид каждого из своих загружений", ExtraLoad))
    installation = optional(Group("установка", "условия, в которых блок стоит до забивки свай", Installation))
    fatigue = optional(Group("усталость", "волны и узлы для расчёта на усталость", Fatigue))
    vsn = optional(Group("всн", "данные для расчёта по ВСН", ByVsn))
    gost = optional(Group("гост", "данные для расчёта по ГОСТ", ByGost))
    export = optional(
        Choice(
            "выгрузка_усилий",
            "какие случаи записать в forces.xlsx; по умолчанию определяющие в каждом сочетании и направлении",
            (GOVERNING, EVERY),
        )
    )

    def validate(self) -> Iterator[Fault]:
        yield from super().validate()
        yield from self.needs(f"для расчёта по {self.norm}", "vsn" if self.norm == VSN else "gost")
        yield from self.piles.faults(under_gost=self.norm == GOST)
        if self.fatigue and self.norm == VSN:
            yield from self.fatigue.needs(f"для расчёта по {VSN}", "life")
        yield from self._validate_steel()
        yield from self._validate_extra_loads()

    def load_kinds(self, only_calm: bool = False) -> set[str]:
        """Those of `EXTRA_LOADS` that are given, as the engineer's load cases or as ice on the legs."""
        kinds = {
            str(extra.category) for extra in self.extra_loads or () if not (only_calm and extra.with_waves)
        }
        return kinds | {ICE} if self.ice else kinds

    def has_load(self, category: str) -> bool:
        """Whether a load of this kind is given."""
        return category in self.load_kinds()

    def _validate_steel(self) -> Iterator[Fault]:
        strengths = ["yield_strength", "tensile_strength"] if self.earthquake else ["yield_strength"]
        for section in self.sections:
            if not (section.diameter or section.height):
                continue
            if self.norm == VSN:
                yield from section.one_of("grade", "resistance")
            else:
                yield from section.needs("для расчёта по ГОСТ", *strengths)

    def _validate_extra_loads(self) -> Iterator[Fault]:
        described, loaded = Names(extra.name for extra in self.extra_loads or ()), set()
        for name, origin in {load.case: load.origin for load in self.load_rows()}.items():
            if known := described.find(name):
                loaded.add(known)
            else:
                yield Fault(f"загружение «{name}» не описано в таблице «загружения»", origin)
        for extra in self.extra_loads or ():
            if extra.name not in loaded:
                yield Fault(f"для загружения «{extra.name}» не задано ни одной нагрузки", extra.origin)
            if self.norm == VSN and EXTRA_LOADS[extra.category].vsn is None:
                yield from extra.needs("для расчёта по ВСН", "factor")
