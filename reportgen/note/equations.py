"""The printed lines of a record: its formula, its substitution, and the grounds of its branch."""

from collections.abc import Mapping

from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.log import Log, printed
from reportgen.core.numbers import NBSP, unit_after
from reportgen.core.syntax import from_python
from reportgen.note import math
from reportgen.note.document import Record
from reportgen.note.inline import in_si
from reportgen.note.math import EQUALS, RELATIONS, Atom, Row, Substitute, typeset, words

_OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<="}
MOST_TERMS = 100  # a longer sum is left to the table of its terms


class Lines:
    def __init__(self, log: Log, record: Record) -> None:
        self.record = record
        self.symbols = log.symbols(record)
        branch = record.get("branch", {})
        self.chosen: Mapping[str, str] = branch if "expression" in branch else record
        self.written = self.chosen.get("written") or self.chosen.get("expression", "")
        self.substitutes = {
            name: Substitute(argument["printed"], argument["id"])
            for name, argument in record.get("arguments", {}).items()
            if "printed" in argument
        }

    def _tree(self, text: str) -> tree.Expr:
        return from_python(text, self.symbols)

    def used(self) -> tuple[tree.Symbol, ...]:
        return self._tree(self.written).symbols()

    def formula(self) -> Row:
        row = typeset(self._tree(self.written))
        is_check = "check" in (self.record["kind"], self.record.get("of"))
        return row if is_check else (*math.symbol(self.record["symbol"]), EQUALS, *row)

    def result(self) -> Row:
        record = self.record
        row = (*math.number(printed(record)), *math.unit(unit_after(printed(record), record["unit"])))
        si = in_si(record)
        return (*row, words(NBSP + "("), *math.number(si[0]), *math.unit(si[1]), words(")")) if si else row

    def substitution(self) -> Row:
        if self.record["kind"] == "check":
            return self._verdict()
        head = (*math.symbol(self.record["symbol"]), EQUALS)
        if "expression" not in self.chosen or len(self.substitutes) != len(self.record.get("arguments", ())):
            return (*head, *self.result())
        node = self._tree(self.chosen["expression"])
        if _is_lone(node) or self.record.get("terms", 0) > MOST_TERMS:
            return (*head, *self.result())
        return (*head, *typeset(node, self.substitutes), EQUALS, *self.result())

    def _verdict(self) -> Row:
        record, node = self.record, self._tree(self.chosen["expression"])
        if not isinstance(node, tree.Compare):
            raise Unreadable(f"выражение записи «{self.record['id']}» — не неравенство")
        texts = (record["printed_demand"], record["printed_limit"])
        sides = []
        for part, text in zip(node.parts, texts if "<" in node.operator else texts[::-1], strict=True):
            lone = _is_lone(part)
            cited = self.substitutes[part.symbols()[0].name].value if lone and part.symbols() else ""
            value = (*math.number(text, cited), *math.unit(unit_after(text, record["sides_unit"])))
            sides.append(value if lone else (*typeset(part, self.substitutes), EQUALS, *value))
        sign = node.operator if record["holds"] else _OPPOSITE[node.operator]
        return (*sides[0], Atom(RELATIONS[sign], "relation"), *sides[1])

    def grounds(self) -> list[Row]:
        """Each comparison that settled the branch, such as L = 65 м ≤ 70 м."""
        conditions = self.record.get("branch", {}).get("conditions", [])
        return [self._ground(self._tree(own["written"]), self._tree(own["expression"])) for own in conditions]

    def _ground(self, written: tree.Expr, node: tree.Expr) -> Row:
        if not isinstance(node, tree.Compare):
            raise Unreadable(f"выражение записи «{self.record['id']}» — не неравенство")
        if all(isinstance(part, tree.Symbol) or not part.symbols() for part in written.parts):
            left, right = (self._named(part) for part in written.parts)
            return (*left, Atom(RELATIONS[node.operator], "relation"), *right)
        return (*typeset(written), words(", то есть "), *typeset(node, self.substitutes))

    def _named(self, node: tree.Expr) -> Row:
        if not isinstance(node, tree.Symbol):
            return typeset(node)
        return (
            *math.symbol(node.text),
            EQUALS,
            *math.number(*self.substitutes[node.name]),
            *math.unit(node.unit),
        )

    def at(self) -> Row:
        """The argument of a look-up, with its band if it has one."""
        argument = next(iter(self.symbols.values()))
        row = self._named(argument)
        tests = [self._tree(test) for test in self.record.get("band", ())]
        bounds = [(test.operator, typeset(test.parts[1])) for test in tests if isinstance(test, tree.Compare)]
        names = {">": "свыше", ">=": "от", "<=": "до", "<": "до менее чем" if len(bounds) > 1 else "менее"}
        span = [node for sign, bound in bounds for node in (words(f" {names[sign]}{NBSP}"), *bound)]
        return (*row, words(" (в интервале"), *span, *math.unit(argument.unit), words(")")) if span else row


def _is_lone(node: tree.Expr) -> bool:
    while isinstance(node, tree.Call) and node.function == "degrees":
        node = node.parts[0]
    return isinstance(node, tree.Symbol | tree.Num) or (
        isinstance(node, tree.Neg) and isinstance(node.parts[0], tree.Num)
    )
