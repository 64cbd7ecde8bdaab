"""Sets each kind of trap against an own calculation as it is worked."""

from collections.abc import Iterator

from reportgen.core import Step, Worksheet
from reportgen.studies.own.inputs import OwnCheck, OwnFormula
from reportgen.studies.own.items import Item
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.traps.coverage import idle_check, tell_unused
from reportgen.studies.own.traps.doubts import Doubt, Doubts, Weight
from reportgen.studies.own.traps.empirical import empirical_doubts
from reportgen.studies.own.traps.signs import Signs, negative_denominator
from reportgen.studies.own.traps.spelling import look_alikes, misspelt_words, spelling_doubts
from reportgen.studies.own.traps.units import NUMBER_AS_PERCENT, UnitTraps, as_written


class Inspector:
    def __init__(self, sheet: Worksheet, plan: Plan) -> None:
        self._plan = plan
        self._doubts = Doubts(sheet)
        self._units = UnitTraps()

    def after_item(self, item: Item) -> None:
        """Tell the doubts about an item that is just worked. One that is surely wrong raises `Unreadable`."""
        for tokens in filter(None, (item.tokens, *item.more.values())):
            self._doubts.tell(item, *spelling_doubts(tokens, self._plan.visible(item)))
        if isinstance(item.fields, OwnFormula | OwnCheck):
            self._doubts.tell(item, *dict.fromkeys(self._of_expression(item, item.fields)))
        elif item.table:
            self._doubts.tell(item, *_fractions_as_percent(item.table.values))
        elif item.is_input and item.steps[0].form:
            self._doubts.tell(item, *self._units.inspect(item.steps[0], unit_is_stated=True))  # a link
        elif item.is_input:
            self._doubts.tell(item, *_fractions_as_percent(item.steps))

    def after_all(self, ordered: list[Item]) -> None:
        """Tell what shows only in the whole calculation."""
        for item, doubt in (
            *look_alikes(self._plan.items),
            *Signs(ordered).doubts(),
            *misspelt_words(ordered),
        ):
            self._doubts.tell(item, doubt)
        tell_unused(self._plan, self._doubts)
        self._doubts.omit_doubted_checks(ordered)

    def _of_expression(self, item: Item, fields: OwnFormula | OwnCheck) -> Iterator[Doubt]:
        is_stated = isinstance(fields, OwnFormula) and fields.unit is not None
        # Of the steps that share a formula, the first speaks for all.
        for step in {step.form: step for step in (*item.steps[::-1], *item.side_steps[::-1])}.values():
            if step.form is None:
                continue
            if fields.units is None or (step.kind == "condition" and "при" in item.more):
                yield from self._units.inspect(step, is_stated and step.symbol.key == item.name)
            elif step.symbol.key == item.name:
                yield from _empirical(item, step, fields.units)
        yield from negative_denominator(item)
        if item.is_check and item.steps:
            yield from idle_check(item)


def _empirical(item: Item, step: Step, units: dict[str, str]) -> Iterator[Doubt]:
    form = step.general or step.form
    assert form and step.details
    unlisted = [used.symbol for name, used in item.uses.items() if name not in units]
    as_fractions = [symbol for symbol in unlisted if symbol is not None and symbol.unit == "%"]
    unit = step.details.get("sides_unit", step.symbol.unit)
    return empirical_doubts(as_written(form.node), unit, as_fractions)


def _fractions_as_percent(inputs: list[Step]) -> Iterator[Doubt]:
    """`{значение: 5, единица: %}` is 500 %, because `единица` says how to print and not how it is typed."""
    if inputs[0].symbol.unit == "%":
        typed = [step for step in inputs if (step.details or {}).get("entered", {}).get("unit") == ""]
        if typed:
            is_over_whole = any(abs(step.value) > 100 for step in typed)
            yield Doubt(NUMBER_AS_PERCENT, Weight.GRAVE if is_over_whole else Weight.WARNING)
