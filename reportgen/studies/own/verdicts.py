"""The conditions by which the engineer's text chooses its wording."""

import re
from collections.abc import Mapping

from reportgen.core import Step
from reportgen.core import expression as tree
from reportgen.core.dimensions import Analysis
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import evaluator, finite
from reportgen.core.functions import pi
from reportgen.project.spelling import fold, suggestion
from reportgen.studies.own import functions
from reportgen.studies.own.nodes import Word, WordTest
from reportgen.studies.own.parser import Meanings, parse
from reportgen.studies.own.tokens import NAME, tokenise

Steps = Mapping[str, Mapping[str, Step]]  # by calculation, then by id
_QUALIFIED = re.compile(rf"([^\s/()<>=≤≥≠;+*^]+)/({NAME.pattern})")


def _constant(holds: bool) -> tree.Compare:
    return tree.Compare((tree.Num(0), tree.Num(0)), "==" if holds else "!=")


def _checks(steps: Mapping[str, Step], name: str) -> list[Step]:
    """Those of that name, in every row and with every part; all of them if the name is empty."""
    checks = [step for step in steps.values() if step.kind == "check"]
    return [
        step for step in checks if not name or re.fullmatch(rf"{re.escape(name)}(\.\d+)?", step.symbol.key)
    ]


class _Values(Meanings):
    def __init__(self, steps: Steps, scope: str) -> None:
        super().__init__()
        self.steps, self.scope = steps, scope
        self.qualified: dict[str, tuple[str, str]] = {}
        self.values: dict[str, float] = {}

    def unqualified(self, found: re.Match[str]) -> str:
        """A plain name for «расчёт/имя». Where the first word is a quantity, this is a division."""
        if found[1] not in self.steps or f"{self.scope}/{found[1]}" in self.steps.get(self.scope, {}):
            return found[0]
        name = f"ссылка{len(self.qualified)}"
        self.qualified[name] = (found[1], found[2])
        return name

    def quantity(self, name: str) -> tree.Expr:
        scope, name = self.qualified.get(name, (self.scope, name))
        steps = self.steps.get(scope, {})
        if checks := _checks(steps, name):
            return _constant(all(check.holds for check in checks))
        step = steps.get(f"{scope}/{name}")
        if step is None and name in functions.PI:
            return pi
        if step is None:
            known = [key for identity in steps if "/" not in (key := identity.partition("/")[2])]
            advice = suggestion(name, known[:3000]) if scope else "; пишите её как «расчёт/имя»"
            raise Unreadable(f"величина «{name}» не определена{advice}")
        if isinstance(step.value, str):
            return Word(step.value)
        symbol = tree.Symbol(name, step.symbol.unit, "", name=f"x{len(self.values)}")
        self.values[symbol.name] = step.value
        return symbol

    def compared(self, left: tree.Expr, sign: str, right: tree.Expr) -> tree.Expr:
        test = super().compared(left, sign, right)
        if not isinstance(test, WordTest):
            return test
        first, second = (fold(word.text) for word in test.words)
        return _constant((first == second) == test.equal)

    def call(self, name: str, arguments: list[tree.Expr]) -> tree.Expr:
        if not functions.is_ordinary(name) or functions.is_over_rows(name):
            raise _not_here(name)
        return functions.call(name, arguments)

    def variable(self, name: str, low: tree.Expr, high: tree.Expr) -> tree.Variable:
        raise _not_here("по отрезку")

    def previous(self, name: str, first: tree.Expr) -> tree.Expr:
        raise _not_here("предыдущее")


def _not_here(function: str) -> Unreadable:
    return Unreadable(f"в условии текста нет функции «{function}»; вычислите её значение формулой расчёта")


def holds(condition: str, steps: Steps, scope: str) -> bool:
    """A comparison, or the name of a check, or that of a calculation whose checks must all hold.

    `scope` is the calculation whose names need no «расчёт/» before them.
    """
    condition = condition.strip()
    calculation, _, name = condition.partition("/")
    for where, what in ((scope, condition), (calculation, name)):
        if checks := _checks(steps.get(where, {}), what):
            return all(check.holds for check in checks)
    values = _Values(steps, scope)
    names = {identity.partition("/")[2] for identity in steps.get(scope, ())}
    node = functions.truth_valued(
        parse(tokenise(_QUALIFIED.sub(values.unqualified, condition), names), values)
    )
    return bool(finite(evaluator(Analysis(strict=True).term(node).node), values.values))
