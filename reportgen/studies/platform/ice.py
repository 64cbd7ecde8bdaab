"""The loads of `сп38/лёд` on the legs: each action of the ice, in each heading, on all the legs or half."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Formula, Omission, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import greatest, total
from reportgen.core.numbers import exact
from reportgen.core.rows import Column
from reportgen.frame.model import PLAN
from reportgen.frame.point_loads import PointLoads
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice import inputs, ridge
from reportgen.norms.sp_38_13330.ice.symbols import F_h, F_v, b, h_d, z, z_w
from reportgen.norms.sp_58_13330.factors import LOAD_FACTOR, gamma_f
from reportgen.studies.platform.deck import still_water
from reportgen.studies.platform.ice_inputs import IcePier
from reportgen.studies.platform.ice_zone import Post, others_between, posts_at
from reportgen.studies.platform.inputs import EXTRA_LOADS, ICE
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.site import ICE_ON_LEGS, RAYS, UP, Action, Site, Variant
from reportgen.studies.structure.naming import natural, quoted
from reportgen.studies.structure.results import BY_GEOMETRY

count = Symbol("n_оп", "", "число опор, которые воспринимают эту нагрузку", name="count")
level = Symbol("z_л", "м", "отметка приложения нагрузки в модели", name="level")
F_sum = Symbol("F_Σ", "МН", "горизонтальная ледовая нагрузка на платформу", name="F_sum")
largest_factor = Symbol("γ_f,л", "", "коэффициент надёжности по ледовой нагрузке", name="ice_factor")

_SUMMING, _COLUMNS = SP_38.clause("7.17"), SP_38.clause("7.10")
FROM_WATER = Formula(level, still_water + z, mechanics())
SUM = Formula(F_sum, total(count * F_h), _SUMMING)
LARGEST_FACTOR = Formula(largest_factor, greatest(gamma_f), LOAD_FACTOR.source)
JAMMING = Omission(
    "ice_jamming",
    "нагрузка при забивке льдом просветов между опорами",
    "каждая опора нагружена как отдельно стоящая",
    _COLUMNS,
)
_KILONEWTONS = 1000  # in a meganewton
_FAR = 3  # м, beyond the surge and the tide
_CASING = 1.25  # of a leg's diameter: more than growth and ice on it would explain
_ON_LINE = 1e-3  # м


class _Push(NamedTuple):
    """The forces on a post, in kilonewtons."""

    post: Post
    horizontal: float
    down: float


class _Situation(NamedTuple):
    """One action of one calculation."""

    title: str
    pushes: list[_Push]


def _halves(pushes: list[_Push], ray: Array) -> dict[str, Array]:
    """Which posts are loaded. Half of them may twist the jacket, or squeeze its bracing, more than all do."""
    points = np.array([push.post.point for push in pushes])
    points -= points[[push.post.member is not None for push in pushes]].mean(axis=0)
    along, left = points[:, PLAN] @ ray[PLAN], points[:, PLAN] @ np.cross(UP, ray)[PLAN]
    found = {"все опоры": np.ones(len(pushes), bool)}
    for name, distances in (("передние", -along), ("левые", left), ("правые", -left)):
        if not (chosen := distances > -_ON_LINE).all():
            found[f"{name} опоры"] = chosen
    return {name: chosen.astype(float) for name, chosen in found.items()}


def _cases(situation: _Situation) -> Iterator[tuple[Variant, Array]]:
    """Each with the forces (posts, 3). The heading is also that of the wind and the current."""
    title, pushes = situation
    horizontal, down = np.array([(push.horizontal, push.down) for push in pushes]).T
    for heading, ray in enumerate(RAYS):
        if not horizontal.any():
            yield Variant(heading, f"{title}, вверх"), np.outer(down, UP)
            yield Variant(heading, f"{title}, вниз"), -np.outer(down, UP)
            continue
        forces = np.outer(horizontal, ray) - np.outer(down, UP)
        for name, chosen in _halves(pushes, ray).items():
            yield Variant(heading, f"{title}, {name}"), forces * chosen[:, None]


def _as_action(site: Site, situations: list[_Situation], factor: Step | None) -> Action:
    posts = [push.post for situation in situations for push in situation.pushes]
    variants, cases, start = [], [], 0
    for situation in situations:
        for variant, on_posts in _cases(situation):
            variants.append(variant)
            cases.append(np.zeros((len(posts), 3)))
            cases[-1][start : start + len(on_posts)] = on_posts
        start += len(situation.pushes)
    forces, legs = np.array(cases), [index for index, post in enumerate(posts) if post.member is not None]
    members, shares = (np.array([getattr(posts[leg], name) for leg in legs]) for name in ("member", "share"))
    points = PointLoads(site.frame, members, shares, forces[:, legs])
    loads = points.at_nodes()
    for index, post in enumerate(posts):
        if post.hung:
            loads.nodal += post.hung.at_point(post.share, forces[:, index])
    return Action(
        ICE_ON_LEGS,
        EXTRA_LOADS[ICE],
        loads,
        is_extra=True,
        with_waves=False,
        factor=factor,
        variants=variants,
        points=points,
    )


class _Ice:
    """The piers of one calculation. A tube takes the loads of the narrowest that is as wide as itself."""

    def __init__(self, sheet: Worksheet, site: Site, piers: list[IcePier]) -> None:
        self.sheet, self.site = sheet, site
        self.piers = sorted(piers, key=lambda pier: (pier.width.value, pier.name))
        self.used: set[str] = set()
        self.bare: set[str] = set()  # what stands in the ice and takes no load
        self.cased: set[str] = set()  # the piers that are much wider than their legs
        first = self.piers[0]
        for given in filter(None, (first.thickness, first.keel, first.load_factor)):
            sheet.take(given)
        if first.water_level:
            self.water = sheet.take(first.water_level).value
            self._question_level()
        else:
            self.water = sheet.solved(still_water, site.surface, BY_GEOMETRY, mechanics(), site.causes).value

    def _question_level(self) -> None:
        levels = self.site.data.levels
        if abs(self.water - self.site.surface) > levels.surge.value + levels.tide.value + _FAR:
            self.sheet.warn(
                f"Уровень воды в расчёте льда, {self.sheet[z_w]:value}, далёк от уровня моря в модели, "
                f"{exact(round(self.site.surface, 3))} м; отметки должны быть в координатах модели."
            )

    def _pier_for(self, post: Post) -> IcePier | None:
        """A cone breaks the ice with less force, and nothing that hangs on the jacket has one."""
        suitable = (pier for pier in self.piers if not (pier.is_cone and post.hung))
        return next((pier for pier in suitable if pier.width.value >= post.diameter - _ON_LINE), None)

    def _level(self, pier: IcePier, action: inputs.Action) -> float:
        given = pier.loads[action].level
        if given is None:
            return self.water
        return given.value + (0 if pier.water_level else self.water)

    def _posts(self, pier: IcePier, action: inputs.Action) -> list[Post]:
        height = self._level(pier, action)
        posts = posts_at(self.site, height)
        if all(post.hung for post in posts):
            text = f"отметку ледовой нагрузки, {exact(round(height, 3))} м, не пересекает ни одна стойка"
            hint = "стойками считаются трубы до 20° от вертикали, а уровень воды задают в координатах модели"
            self.sheet.refuse(f"{text}; {hint}", pier.width)
        for post in posts:
            if self._pier_for(post) is None and not post.hung:
                self.sheet.refuse(
                    f"стойка «{post.name}» диаметром {exact(round(post.diameter, 4))} м шире всех "
                    f"сооружений, взятых из расчёта «{pier.calculation}»; добавьте опору такой ширины",
                    pier.width,
                )
            if self._pier_for(post) is None:
                self.bare.add(post.name)
        return [post for post in posts if self._pier_for(post) is pier]

    def _log_pier(
        self, row: Worksheet, pier: IcePier, action: inputs.Action, posts: list[Post]
    ) -> list[_Push]:
        for given in filter(None, (pier.width, *pier.loads[action])):
            row.take(given)
        if z in row and not pier.water_level and self.water:
            row.compute(FROM_WATER)
        row.solved(count, sum(post.tubes for post in posts), BY_GEOMETRY, mechanics(), self.site.causes)
        self.used.add(pier.name)
        if pier.is_cone or any(pier.width.value > _CASING * post.diameter for post in posts if not post.hung):
            self.cased.add(pier.name)
        forces = [_KILONEWTONS * row[load].value if load in row else 0 for load in (F_h, F_v)]
        return [_Push(post, *forces) for post in posts]

    def _require_every_leg(self, action: inputs.Action, pushes: list[_Push]) -> None:
        """A ridge meets each pier at a level of its own, and a leg that tapers may suit neither there."""
        piers = [pier for pier in self.piers if action in pier.loads]
        crossing = min(
            sum(not post.hung for post in posts_at(self.site, self._level(pier, action))) for pier in piers
        )
        if sum(not push.post.hung for push in pushes) < crossing and len(piers) == len(self.piers):
            text = f"воздействие «{action.title}» приходится на место, где диаметр стойки меняется"
            self.sheet.refuse(f"{text}; оставьте для стоек одно, самое широкое сооружение", piers[0].width)

    def situations(self, suffix: str) -> list[_Situation]:
        """Log and tabulate each action of the ice."""
        rows = Rows(self.sheet, "нагрузки", "Воздействие и опора")
        rows.tabulate_inputs, found, names, sums = False, [], {}, {}
        for action in dict.fromkeys(action for pier in self.piers for action in pier.loads):
            pushes, logged = [], []
            for pier in (pier for pier in self.piers if action in pier.loads):
                if posts := self._posts(pier, action):
                    logged.append(row := rows.add(f"{action.title}: {pier.name}"))
                    pushes += self._log_pier(row, pier, action, posts)
                    names[row.name] = ", ".join(post.name for post in posts)
            self._require_every_leg(action, pushes)
            if any(push.post.member is not None for push in pushes):
                found.append(_Situation(action.title + suffix, pushes))
            if logged and F_h in logged[0]:
                sums[action] = logged
        columns: list[Column] = [("Элементы", names), count, b, F_h, F_v, z, level]
        rows.summary(f"Нормативные ледовые нагрузки на одну опору{suffix}", columns)
        self._log_largest_sum(sums, suffix)
        self._find_unloaded()
        return found

    def _log_largest_sum(self, sums: dict[inputs.Action, list[Worksheet]], suffix: str) -> None:
        action = max(sums, key=lambda key: sum(row[count].value * row[F_h].value for row in sums[key]))
        self.sheet.remark(f"Наибольшую общую силу создаёт воздействие «{action.title}».")
        self.sheet.result(self.sheet.compute(SUM, over=sums[action]), remark=action.title + suffix)

    def _find_unloaded(self) -> None:
        sheet = self.sheet
        if idle := [pier.name for pier in self.piers if pier.name not in self.used]:
            sheet.warn(
                f"Нагрузки на сооружения {quoted(idle)} не приложены: каждому элементу во льду "
                "подходит более узкое сооружение."
            )
        depth = sheet[ridge.h_k if ridge.h_k in sheet else h_d].value
        levels = [self._level(pier, action) for pier in self.piers for action in pier.loads]
        low, high = min(self.water - depth, *levels), max(self.water, *levels)
        self.bare.update(others_between(self.site, low, high))


def _say_what_is_left_out(sheet: Worksheet, seasons: list[_Ice]) -> None:
    sheet.omit(JAMMING)
    if bare := sorted({name for ice in seasons for name in ice.bare}, key=natural):
        title = f"действие льда на элементы {quoted(bare, most=12)}"
        reason = "они находятся во льду, а нагрузка определена только для отвесных опор заданной ширины"
        sheet.omit(Omission("ice_braces", title, reason, _COLUMNS))
    if cased := sorted({name for ice in seasons for name in ice.cased}):
        title = f"нагрузка от волн на ледовую защиту стоек ({quoted(cased)}) и её прочность"
        sheet.omit(Omission("ice_casing", title, "в модели её нет", _COLUMNS))


def _load_factor(sheet: Worksheet, rules: Rules, parts: list[Worksheet]) -> Step | None:
    """That of the ice's own calculation, unless the platform's norm has one that is no less."""
    least = rules.least_load_factor(EXTRA_LOADS[ICE])
    if least and all(part[gamma_f].value <= least.value for part in parts):
        return None
    return sheet.compute(LARGEST_FACTOR, over=parts) if len(parts) > 1 else parts[0][gamma_f]


def add_ice(sheet: Worksheet, site: Site, rules: Rules, piers: list[IcePier]) -> None:
    """Add one action. Each calculation that the piers come from is a season or a level of its own."""
    sheet.remark(
        "Лёд подходит с восьми направлений, вместе с ветром и течением, но без волн. Сила приложена в одной "
        "точке каждой опоры, без снижения для задних опор. Кроме нагрузки на все опоры сразу, рассмотрена "
        "нагрузка только на передние, левые или правые по ходу льда.",
        _SUMMING,
    )
    distinct = {(pier.calculation, pier.name): pier for pier in piers}
    ordered = [distinct[key] for key in sorted(distinct)]
    groups = {name: list(group) for name, group in groupby(ordered, lambda pier: pier.calculation)}
    situations, seasons = [], []
    for name, group in groups.items():
        seasons.append(ice := _Ice(sheet.part(name), site, group))
        situations += ice.situations(f" ({name})" if len(groups) > 1 else "")
    _say_what_is_left_out(sheet, seasons)
    parts = [ice.sheet for ice in seasons]
    site.add(_as_action(site, situations, _load_factor(sheet, rules, parts)))
    site.depends_on(sheet)
