"""Units that dimensional analysis takes for plain numbers: degrees, per cent, Гц and °C."""

import math
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from reportgen.core import Step, Symbol
from reportgen.core import expression as tree
from reportgen.core.dimensions import INVERSE, TRIGONOMETRIC, Analysis, bare_number
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import evaluator, finite
from reportgen.core.formula import RowSymbol
from reportgen.core.units import DEGREE, DIMENSIONLESS, Dimension, parse_unit
from reportgen.studies.own.traps import readings
from reportgen.studies.own.traps.doubts import Doubt, Weight
from reportgen.studies.own.traps.readings import CELSIUS, KELVIN, Reading

TO_RADIANS = (
    "угол уже имеет единицу и переводится в радианы сам, а множитель π/180 переводит его второй раз; "
    "уберите множитель или пишите «180°» и «360°» со знаком градуса"
)
TO_DEGREES = (
    "угол переводится в градусы сам, а множитель 180/π переводит его второй раз; "
    "уберите множитель и укажите «единица: °»"
)
_OVER_HALF_TURN = (
    "угол с единицей делится на число 180 или 360 без единицы; "
    "чтобы получить долю оборота, пишите «180°» или «360°»"
)
_SMALL_FACTOR = (
    "угол задан в градусах, но подставлен в радианах; если формула написана для градусов, "
    "укажите «°» у числа, на которое он делится, или задайте поле «единицы»"
)
_IN_RADIANS = "угол вне тригонометрических функций подставляется в радианах"
_NUMBER_AS_ANGLE = "число без единицы принято за угол в радианах; если это градусы, укажите у него «°»"
_HERTZ = (
    "частота в Гц приравнена к круговой частоте в рад/с, а они различаются в 2π раз; "
    "переведите частоту явно: ω = 2·π·f"
)
_HERTZ_RATIO = "частота в Гц и круговая частота в рад/с делятся одна на другую без множителя 2π"
_HERTZ_PHASE = "под тригонометрической функцией стоит частота в Гц без множителя 2π"
_TIMES_HUNDRED = "умножение на 100 применено дважды: в проценты величина переводится сама; уберите множитель"
_OVER_HUNDRED = "деление на 100 применено дважды: проценты переводятся в доли сами; уберите делитель"
NUMBER_AS_PERCENT = (
    "число без единицы принято за долю, то есть 1 — за 100 %; если это проценты, укажите у него «%»"
)
_ROUNDED = "до целого округляется значение в радианах или в долях; разделите его на «1°» или «1 %»"
_CELSIUS = (
    "температура в °C стоит в отношении, произведении или степени, и результат зависит от нуля шкалы; "
    "для абсолютной температуры прибавьте 273,15 °C, а имя разности температур начните с Δ"
)
_TWO_SCALES = (
    "температура в °C приравнена к температуре в К, а у этих шкал разные нули; "
    "прибавьте 273,15 К, а имя разности температур начните с Δ"
)
_LINK_DEPTH = 12  # how many formulas of another calculation are read behind a link
_SMALLEST_PLAIN_FACTOR = 1 / 14  # r·α/12 is geometry, φ/15 and 0,02·φ are meant for degrees
_HIDES_TWO_PI = 3  # a factor from here on may be a margin and 2π in one number


class _Term(NamedTuple):
    node: tree.Expr
    reading: Reading


def as_written(node: tree.Expr) -> tree.Expr:
    """The tree with its functions put in, and without the changes of units that the program has added."""
    return unwrapped(node).map(as_written) if node.parts else node


def unwrapped(node: tree.Expr) -> tree.Expr:
    """The same for the top of the tree alone."""
    while isinstance(node, tree.Scaled | tree.Named) or (
        isinstance(node, tree.Call) and node.function == "degrees"
    ):
        node = node.parts[0]
    return node


def _in_one_row(node: tree.Expr) -> tree.Expr:
    return _in_one_row(node.parts[0]) if isinstance(node, tree.OverRows) else node.map(_in_one_row)


class UnitTraps:
    """Inspects the formulas of one calculation, and remembers what each result holds."""

    def __init__(self) -> None:
        self._readings: dict[str, Reading] = {}

    def inspect(self, step: Step, unit_is_stated: bool) -> list[Doubt]:
        """The doubts about a formula or a check. One that is certainly wrong raises `Unreadable`."""
        inspection = _Inspection(self, step, _LINK_DEPTH)
        derived = inspection.result(unit_is_stated)
        if inspection.refusals:
            raise Unreadable(inspection.refusals[0])
        self._readings[step.id] = readings.of_step(step, derived)
        return list(dict.fromkeys(inspection.doubts))

    def reading(self, step: Step, depth: int) -> Reading:
        """What a value holds, as far as the last `depth` own formulas behind it tell."""
        if step.id not in self._readings:
            is_own = step.form and step.source.reading == "user" and "empirical" not in (step.details or {})
            derived = _Inspection(self, step, depth - 1).result(True) if is_own and depth else None
            self._readings[step.id] = readings.of_step(step, derived)
        return self._readings[step.id]


class _Inspection:
    """One pass over one formula. Of a table, the first row speaks for all."""

    def __init__(self, traps: UnitTraps, step: Step, depth: int) -> None:
        self.traps, self.step, self.depth = traps, step, depth
        self.doubts: list[Doubt] = []
        self.refusals: list[str] = []
        self.cited: dict[Symbol, Step] = {}
        for symbol, cited in step.arguments:
            self.cited.setdefault(symbol.base if isinstance(symbol, RowSymbol) else symbol, cited)

    def result(self, unit_is_stated: bool) -> Reading:
        form = self.step.general or self.step.form
        assert form
        node = _in_one_row(as_written(form.node))
        term = _Term(node, self.read(node))
        if self.step.kind not in ("check", "condition") and bare_number(node) is None:
            self._to_unit(term, self.step.symbol.unit, unit_is_stated)
        return term.reading

    def _doubt(self, text: str, weight: Weight = Weight.GRAVE) -> None:
        self.doubts.append(Doubt(text, weight))

    def _wrong(self, text: str, certain: bool) -> None:
        if certain:
            self.refusals.append(text)
        else:
            self._doubt(text)

    def _dimension(self, node: tree.Expr) -> Dimension:
        return Analysis().term(node).dimension

    def _size(self, node: tree.Expr) -> float:
        """The absolute value in SI; zero for a branch that cannot be evaluated."""
        if isinstance(node, tree.Num) and not node.unit:
            return abs(node.value)
        term = Analysis().term(node)
        values = {symbol.name: cited.to(symbol.unit) for symbol, cited in self.cited.items()}
        try:
            return abs(finite(evaluator(term.node), values) * term.scale)
        except Unreadable:
            return 0.0

    # Reading the tree

    def read(self, node: tree.Expr) -> Reading:
        match node:
            case tree.Symbol():
                return self.traps.reading(self.cited[node], self.depth)
            case tree.Num():
                return readings.of_unit(node.unit) if node.unit else readings.of_number(node.value)
            case tree.Pi():
                return readings.of_number(math.pi)
            case tree.Neg() | tree.Call(function="abs"):
                return self.read(node.parts[0])
            case tree.Mul() | tree.Div():
                return self._product(node)
            case tree.Pow() | tree.Call(function="sqrt"):
                return self._power(node)
            case tree.Add() | tree.Compare() | tree.Call(function="min" | "max"):
                return self._alike(node, node.parts)
            case tree.Cases():
                for condition in node.parts[1::2]:
                    self.read(condition)
                return self._alike(node, node.parts[::2])
            case tree.Call():
                return self._function(node)
        for part in node.parts:
            self.read(part)
        return Reading()

    def _product(self, node: tree.Mul | tree.Div) -> Reading:
        factors = [self.read(part) for part in node.parts]
        if isinstance(node, tree.Div):
            above, below = factors
            divisor = node.parts[1]
            by_typed_temperature = _is_celsius_literal(divisor) and self._size(divisor) != 1
            if below.temperature or (above.temperature and by_typed_temperature):
                self._doubt(_CELSIUS)
            return above.times(below.raised(-1))
        if sum(factor.temperature for factor in factors) > 1:
            self._doubt(_CELSIUS)
        return reduce(Reading.times, factors)

    def _power(self, node: tree.Pow | tree.Call) -> Reading:
        base, power = self.read(node.parts[0]), 0.5
        if isinstance(node, tree.Pow):
            exponent = node.parts[1]
            self._used(_Term(exponent, self.read(exponent)), Reading())
            if exponent.symbols():
                self._used(_Term(node.parts[0], base), Reading())
                return Reading()
            power = self._size(exponent) * (-1 if isinstance(exponent, tree.Neg) else 1)
        if base.temperature:
            self._doubt(_CELSIUS)
        return base.raised(power)

    def _function(self, node: tree.Call) -> Reading:
        argument = node.parts[0]
        reading = self.read(argument)
        is_trigonometric = node.function in TRIGONOMETRIC
        self._used(_Term(argument, reading), Reading(angle=1 if is_trigonometric else 0))
        if is_trigonometric and reading.cycles > 0 and not reading.angle and reading.gain < _HIDES_TWO_PI:
            self._doubt(_HERTZ_PHASE)
        rounds_a_name = node.function in ("floor", "ceil", "round") and isinstance(argument, Symbol)
        if rounds_a_name and (reading.degrees or reading.percent):
            self._doubt(_ROUNDED)
        return Reading(angle=1 if node.function in INVERSE else 0)

    def _alike(self, node: tree.Expr, parts: Sequence[tree.Expr]) -> Reading:
        """Terms that are added, compared or chosen between: each is taken in the unit of the others."""
        terms = [_Term(part, self.read(part)) for part in parts]
        with_units = [term for term in terms if _shows_unit(term.reading)]
        for term in terms:
            model = next((other for other in with_units if other is not term), None)
            self._used(term, model.reading if model else Reading())
            if model and model.reading.percent == 1 and term.reading.typed:
                self._beside_percent(term, model, isinstance(node, tree.Add))
        self._scales(terms)
        reading = self._shared(terms, with_units)
        if any(term.reading.temperature for term in terms):
            return reading._replace(temperature=self._stays_temperature(node, terms))
        return reading

    def _scales(self, terms: list[_Term]) -> None:
        """Kelvins beside a point of the Celsius scale may be a difference, or a temperature themselves."""
        in_celsius = any(term.reading.temperature or _is_celsius_literal(term.node) for term in terms)
        in_kelvins = any(
            isinstance(term.node, Symbol | tree.Num) and _is_kelvin_point(term.node) for term in terms
        )
        if (
            in_celsius
            and in_kelvins
            and not any(readings.is_absolute_zero(self._size(t.node)) for t in terms)
        ):
            self._doubt(_TWO_SCALES)

    def _shared(self, terms: list[_Term], with_units: list[_Term]) -> Reading:
        """What a sum holds, once the traps of its terms are told."""
        if not with_units:
            numbers = (term.reading.as_number() for term in terms if bare_number(term.node) is None)
            counted = next((number for number in numbers if number.hundreds or number.half_turns), Reading())
            return counted._replace(typed=all(term.reading.typed for term in terms))
        node, first = with_units[0]
        if _is_rate(self._dimension(node), first):
            return first
        if self._dimension(node) != DIMENSIONLESS:
            return Reading()
        all_percent = all(term.reading.percent == first.percent for term in terms)
        return Reading(angle=first.angle, degrees=first.degrees, percent=first.percent if all_percent else 0)

    def _stays_temperature(self, node: tree.Expr, terms: list[_Term]) -> bool:
        if self._dimension(node) != parse_unit(CELSIUS).dimension:
            return False
        if not isinstance(node, tree.Add):
            return True
        if any(readings.is_absolute_zero(self._size(term.node)) for term in terms):
            return False
        signs = {
            sign
            for sign, term in zip(node.signs, terms, strict=True)
            if term.reading.temperature or _is_celsius_literal(term.node)
        }
        return len(signs) == 1

    # A term at the place where it is used

    def _to_unit(self, term: _Term, unit: str, is_stated: bool) -> None:
        wanted = readings.of_unit(unit)
        is_kelvins = isinstance(term.node, Symbol | tree.Num) and _is_kelvin_point(term.node)
        if (unit == KELVIN and term.reading.temperature) or (unit == CELSIUS and is_kelvins):
            self._doubt(_TWO_SCALES)
        divides_an_angle = term.reading.over_half_turn and not term.reading.pis
        if divides_an_angle and is_stated and unit in (DEGREE, "рад"):
            return  # an arc cut into 180 steps
        self._used(term, wanted)
        if unit == "%" and term.reading.typed and not term.reading.hundreds and self._size(term.node) >= 2:
            self._doubt(NUMBER_AS_PERCENT)

    def _used(self, term: _Term, wanted: Reading) -> None:
        """`wanted` is the reading of what the term is taken for."""
        reading = term.reading
        multiplies = reading.hundreds > 0 and bare_number(term.node) is None
        if reading.percent * reading.hundreds < 0:
            self._doubt(_OVER_HUNDRED)
        elif multiplies and wanted.percent > 0 and not _has_one(term.node, "%"):
            self._doubt(_TIMES_HUNDRED)
        if reading.angle or reading.cycles or wanted.angle:
            dimension = self._dimension(term.node)
            self._angle(term, wanted, dimension)
            self._frequency(reading, wanted, dimension)

    def _angle(self, term: _Term, wanted: Reading, dimension: Dimension) -> None:
        reading = term.reading
        stays_angle = reading.angle == wanted.angle
        if reading.over_half_turn and reading.angle * reading.pis > 0:
            self._wrong(TO_RADIANS, reading.certain)
        elif reading.over_half_turn:
            self._doubt(_OVER_HALF_TURN)  # it may be an arc cut into 180 steps
        elif reading.to_degrees:
            if wanted.angle == (reading.angle or 1) and not _has_one(term.node, DEGREE):
                self._wrong(TO_DEGREES, reading.certain)
        elif reading.degrees and reading.angle and not stays_angle:
            if reading.angle > 0 and not reading.pis and reading.factor <= _SMALLEST_PLAIN_FACTOR:
                self._doubt(_SMALL_FACTOR)
            else:
                self._doubt(_IN_RADIANS, Weight.REMARK)
        elif wanted.degrees and dimension == DIMENSIONLESS and not (reading.angle or reading.pis):
            # A slope typed as 0,004 is an angle in radians; a typed 0,5 or a computed 30 hardly is.
            largest = 0.25 if reading.typed else 2 * math.pi
            if self._size(term.node) > largest:
                self._doubt(_NUMBER_AS_ANGLE)

    def _frequency(self, reading: Reading, wanted: Reading, dimension: Dimension) -> None:
        if reading.angle * reading.cycles < 0 and dimension == DIMENSIONLESS:
            if reading.angle * reading.pis >= 0:
                self._doubt(_HERTZ_RATIO)
        elif _is_rate(dimension, reading) and _is_rate(dimension, wanted):
            self._two_rates(reading, wanted, -float(dimension[2]))

    def _two_rates(self, first: Reading, second: Reading, power: float) -> None:
        cyclic, angular = (second, first) if first.angle else (first, second)
        ratio = cyclic.times(angular.raised(-1)).raised(1 / power)
        if bool(first.angle) == bool(second.angle):
            converted_one_only = ratio.pis and not 1 / 4 < ratio.gain < 4
            if converted_one_only:
                self._doubt(_HERTZ)
        elif ratio.pis <= 0 and not math.isclose(ratio.gain, 2 * math.pi, rel_tol=0.01):
            self._wrong(_HERTZ, ratio.certain and (ratio.gain < _HIDES_TWO_PI or ratio.pis < 0))

    def _beside_percent(self, number: _Term, percent: _Term, is_sum: bool) -> None:
        if self._dimension(percent.node) != DIMENSIONLESS:
            return
        # 1 + w is right and 100 − w is not. A bound is doubted if it lies nearer to the figure in per cent.
        size = self._size(number.node)
        is_doubtful = size >= 2 if is_sum else size > 10 * self._size(percent.node) > 0
        if is_doubtful:
            self._doubt(NUMBER_AS_PERCENT)


def _shows_unit(reading: Reading) -> bool:
    """Whether the term is an angle, a frequency or per cent, and not a bare count of them."""
    if reading.to_degrees or reading.hundreds > 0 < reading.percent:
        return False
    return bool(reading.angle or reading.cycles or reading.percent)


def _is_rate(dimension: Dimension, reading: Reading) -> bool:
    """Whether it is a frequency, or a power of one, that is known to count radians or cycles."""
    power = reading.angle or reading.cycles
    return power > 0 and dimension == (0, 0, -power, 0, 0)


def _is_kelvin_point(node: Symbol | tree.Num) -> bool:
    return node.unit == KELVIN and not (isinstance(node, Symbol) and readings.is_difference(node))


def _is_celsius_literal(node: tree.Expr) -> bool:
    literal = node.parts[0] if isinstance(node, tree.Neg) else node
    return isinstance(literal, tree.Num) and literal.unit == CELSIUS


def _has_one(node: tree.Expr, unit: str) -> bool:
    """Whether «·1°» or «·1 %» gives a count of degrees or per cent its unit back."""
    if isinstance(node, tree.Mul):
        return any(_has_one(part, unit) for part in node.parts)
    if isinstance(node, tree.Div | tree.Neg):
        return _has_one(node.parts[0], unit)
    return isinstance(node, tree.Num) and (node.value, node.unit) == (1, unit)
