"""Checks a formula, as read back from a file, against its record in the log. Uses no code of the note."""

import ast
import cmath
import math
import random
import re
import zlib

import pytest

from reportgen.core.numbers import unit_after
from tests.support import read_printed
from tests.writers.equation_readers import plain, scripted

FUNCTIONS = {
    "arcsin": "asin", "arccos": "acos", "arctg": "atan", "sin": "sin", "cos": "cos", "tg": "tan",
    "sh": "sinh", "ch": "cosh", "th": "tanh", "ln": "log", "lg": "log10", "exp": "exp",
    "min": "min", "max": "max", "Σ": "sum", "Π": "prod",
}  # fmt: skip
RELATIONS = {"≤": "<=", "<": "<", "≥": ">=", ">": ">"}
OPENING, CLOSING = "(⟦{⌊⌈", ")⟧}⌋⌉"
SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")


def depth(text):
    return sum(map(text.count, OPENING)) - sum(map(text.count, CLOSING))


def whole_equations(lines):
    """Joins broken lines, each of which must start with the sign that ended the one before."""
    equations, unfinished = [], ""
    for line in lines:
        if not unfinished or unfinished[-1] == ";":
            unfinished += line
        else:
            assert line[0] == unfinished[-1], f"the sign is not repeated: {unfinished} | {line}"
            unfinished += line[1:]
        if unfinished[-1] not in "=+−×/≤<≥>" and depth(unfinished) == 0:
            equations.append(unfinished.replace("×", "·").rstrip(".,;"))
            unfinished = ""
    assert not unfinished
    return equations


def split(text, signs):
    """The pieces between the signs that stand outside all brackets, and those signs."""
    pieces, found, level = [""], [], 0
    for character in text:
        level += (character in OPENING) - (character in CLOSING)
        if level == 0 and character in signs:
            found.append(character)
            pieces.append("")
        else:
            pieces[-1] += character
    return pieces, found


def spelled(symbol):
    rest, _, sup = symbol.partition("^")
    base, _, sub = rest.partition("_")
    return plain(scripted(base, sub.replace("_", ","), sup) if base else symbol)


def with_powers(text):
    """A number or a unit of the log, with its powers raised."""
    text = re.sub(r"\^([\d,]+)", r"↑⟦\1⟧", text)
    return plain(re.sub("[⁻⁰¹²³⁴-⁹]+", lambda found: f"↑⟦{found[0].translate(SUPERSCRIPTS)}⟧", text))


class Reading:
    """A printed expression as Python, by the school rules of precedence."""

    def __init__(self, text, names=None, units=()):
        self.rest, self.names, self.units = text, names or {}, [with_powers(unit) for unit in units]
        self.python = self.condition()
        assert not self.rest, f"cannot read {text} from {self.rest}"

    def take(self, *options):
        found = max((option for option in options if self.rest.startswith(option)), key=len, default="")
        self.rest = self.rest[len(found) :]
        return found

    def closed(self, python, *brackets):
        assert self.take(*brackets), f"no {brackets} before {self.rest}"
        return python

    def chain(self, operand, signs):
        python = operand()
        while sign := self.take(*signs):
            python += f" {signs[sign]} {operand()}"
        return python

    def condition(self):
        return self.chain(lambda: self.chain(self.sum, RELATIONS), {"и": "and", "или": "or"})

    def sum(self):
        sign = "-" if self.take("−") else ""
        return sign + self.chain(self.product, {"+": "+", "−": "-"})

    def product(self):
        return self.chain(self.power, {"·": "*", "/": "/"})

    def power(self):
        python = self.atom()
        if self.take("↑⟦"):
            return self.closed(f"({python}) ** ({self.sum()})", "⟧")
        return f"({python}) ** ({self.power()})" if self.take("^") else python

    def atom(self):
        word = self.take(*self.names, *FUNCTIONS, "π")
        if word in self.names:
            return self.names[word]
        if word in FUNCTIONS:
            if not self.take("("):
                return f"{FUNCTIONS[word]}({self.power()})"
            return self.closed(f"{FUNCTIONS[word]}({self.chain(self.sum, {';': ','})})", ")")
        if word:
            return "pi"
        if number := re.match(r"\d+(,\d+)?", self.rest):
            python = self.take(number[0]).replace(",", ".")
            if self.take("°"):
                python = python if self.take("C", "С") else f"radians({python})"
            self.take(*self.units)
            return python
        return self.bracketed()

    def bracketed(self):
        opening = self.take("√⟦", "|", *OPENING)
        assert opening, f"an operand is missing before {self.rest}"
        if opening in "({":
            return self.closed(f"({self.cases()})", ")", "}")  # tall braces are drawn round
        if opening == "⟦":
            above = self.closed(self.sum(), "⁄")
            return self.closed(f"(({above}) / ({self.sum()}))", "⟧")
        function, closing = {"√⟦": ("sqrt", "⟧"), "|": ("abs", "|"), "⌊": ("floor", "⌋"), "⌈": ("ceil", "⌉")}[
            opening
        ]
        return self.closed(f"{function}({self.sum()})", closing)

    def cases(self):
        value = self.condition()
        if not self.take("при"):
            return value
        test = self.closed(self.condition(), ";")
        return f"{value} if {test} else {self.sum() if self.take('иначе') else self.cases()}"


def scrambled(name, values):
    """Stands in for a function. Unlike min or a comparison, it depends on each argument and their order."""
    seed = zlib.crc32(name.encode()) % 997 / 997
    mixed = sum((seed + place) * cmath.asinh(value) for place, value in enumerate(values, 1))
    return 1.3 + seed + 0.1j + mixed / (3 + abs(mixed))


def _power(base, exponent):
    if exponent == 0.5:  # a root that is too wide is printed so
        return scrambled("sqrt", [base])
    if base == 10 and not isinstance(exponent, complex):  # a part of a number
        return 10.0**exponent
    return scrambled("power", [base, exponent])


def fingerprint(python, names):
    """A number that two expressions share only if they have the same structure."""

    def value(node):
        match node:
            case ast.Constant():
                return node.value
            case ast.Name():
                return math.pi if node.id == "pi" else names[node.id]
            case ast.UnaryOp(op=ast.USub()):
                return -value(node.operand)
            case ast.BinOp(op=ast.Pow()):
                return _power(value(node.left), value(node.right))
            case ast.BinOp():
                left, right = value(node.left), value(node.right)
                results = {ast.Add: left + right, ast.Sub: left - right, ast.Mult: left * right}
                return left / right if isinstance(node.op, ast.Div) else results[type(node.op)]
            case ast.Compare():
                return scrambled(type(node.ops[0]).__name__, map(value, [node.left, *node.comparators]))
            case ast.BoolOp():
                return scrambled(type(node.op).__name__, map(value, node.values))
            case ast.IfExp():
                return scrambled("if", map(value, [node.body, node.test, node.orelse]))
            case ast.Call(
                func=ast.Name(id="radians"),
                args=[ast.Constant() | ast.UnaryOp(operand=ast.Constant()) as angle],
            ):
                return math.radians(value(angle))
            case ast.Call(func=ast.Name(id="unit" | "radians" | "degrees")):
                return value(node.args[0])  # an angle is an angle in any unit
            case ast.Call(func=ast.Name(id="fsum" | "prod" as name), args=[ast.List(elts=terms)]):
                return {"fsum": sum, "prod": math.prod}[name](map(value, terms))
        return scrambled(node.func.id.removesuffix("_over"), map(value, node.args))

    return value(ast.parse(python, mode="eval").body)


class Reviewer:
    def __init__(self):
        self.evaluated = 0  # substitutions that were worked through to their result

    def check_numbered(self, text, record, symbols):
        """A formula in symbols, which its substitution may follow on the same line."""
        if record["kind"] == "check":
            # The comma between the two inequalities is the one at which the first reads right.
            several = len(split(text, RELATIONS)[1]) > 1
            commas = [found.start() for found in re.finditer(",", text)] if several else [len(text)]
            [at] = [at for at in commas if self._is_formula(text[:at], record, symbols)]
            if several:
                self.check_substitution(text[at + 1 :], record)
            return
        head, formula, *rest = split(_without_si(text, record), "=")[0]
        self.check_formula(f"{head}={formula}", record, symbols)
        is_of_numbers = not record["arguments"] or not re.search("[A-Za-zА-я]", formula)
        if len(rest) == 1 and is_of_numbers and not _is_lone(_chosen(record)["expression"]):
            rest.insert(0, formula)  # such a formula is its own substitution
        self.check_substitution("=".join([head, *rest]), record)

    def _is_formula(self, text, record, symbols):
        try:
            self.check_formula(text, record, symbols)
        except AssertionError:
            return False
        return True

    def check_formula(self, text, record, symbols):
        """`symbols` gives the symbol of each name in the record's expression."""
        chosen = _chosen(record)
        written = chosen.get("written") or chosen["expression"]
        if "check" not in (record["kind"], record.get("of")):
            head, _, text = text.partition("=")
            assert head == spelled(record["symbol"])
        values = {name: random.Random(symbol).uniform(1, 2) for name, symbol in symbols.items()}
        used = {node.id for node in ast.walk(ast.parse(written)) if isinstance(node, ast.Name)}
        names = {spelled(symbol): name for name, symbol in symbols.items() if name in used}
        reading = Reading(text, names, re.findall(r"unit\([^,]*, '([^']*)'\)", written))
        assert fingerprint(reading.python, values) == pytest.approx(fingerprint(written, values), rel=1e-9)

    def check_substitution(self, text, record):
        if record["kind"] == "check":
            self._check_verdict(text, record)
            return
        head, *middle, result = split(_without_si(text, record), "=")[0]
        assert head == spelled(record["symbol"])
        assert result == _quantity(record["printed"], record["unit"])
        if middle:
            self._check_working(*middle, _chosen(record)["expression"], record, record["printed"])
        else:
            assert _needs_no_working(record)

    def _check_verdict(self, text, record):
        test = ast.parse(_chosen(record)["expression"], mode="eval").body
        sides, [sign] = split(text, RELATIONS)
        held, failed = {ast.LtE: "≤>", ast.Lt: "<≥", ast.GtE: "≥<", ast.Gt: ">≤"}[type(test.ops[0])]
        assert sign == (held if record["holds"] else failed)
        results = [record["printed_demand"], record["printed_limit"]]
        if held in "≥>":
            results.reverse()
        for side, part, printed in zip(sides, [test.left, *test.comparators], results, strict=True):
            *middle, result = split(side, "=")[0]
            assert result == _quantity(printed, record["sides_unit"])
            if middle:
                self._check_working(*middle, ast.unparse(part), record, printed)
            else:
                assert _is_lone(ast.unparse(part))

    def _check_working(self, text, expression, record, printed):
        """The numbers stand where the log's arguments do, and a calculator gives the printed result."""
        values = {}
        for name, argument in record["arguments"].items():
            number = read_printed(argument["printed"])[0]
            values[name] = math.radians(number) if argument["unit"] == "°" else number
        python = Reading(text).python
        assert fingerprint(python, {}) == pytest.approx(fingerprint(expression, values), rel=1e-7, abs=1e-12)
        # Where the log turns a pure number into an angle or back, the print shows the angle alone.
        inner = expression.removeprefix("degrees(")
        if not re.search(r"degrees\(|radians\(\D", inner):
            decimal = {"floor": lambda x: math.floor(round(x, 9)), "ceil": lambda x: math.ceil(round(x, 9))}
            found = eval(python, vars(math) | decimal)
            result, last_digit = read_printed(printed)
            found = found if inner == expression else math.degrees(found)
            assert abs(found - result) <= last_digit * (1 + 1e-6)
            self.evaluated += 1


def _quantity(number, unit):
    return with_powers(number + unit_after(number, unit))


def _without_si(text, record):
    """Drops the step from тс or кгс to SI, having checked its factor: 9,80665 times a power of ten."""
    start, _, last = text.rpartition("=")
    if not re.search("тс|кгс", record["unit"]) or re.search("тс|кгс", last):
        return text
    number = float(re.match(r"−?[\d,]+", last)[0].replace("−", "-").replace(",", "."))
    factor = 1 / 9.80665 if re.search("/(тс|кгс)", record["unit"]) else 9.80665
    exponent = math.log10(number / record["value"] / factor)
    assert exponent == pytest.approx(round(exponent), abs=0.003)
    return start


def _chosen(record):
    branch = record.get("branch", {})
    return branch if "expression" in branch else record


def _is_lone(expression):
    return re.fullmatch(r"(degrees\(|radians\()*-?[\w.]+([eE][+-]\d+)?\)*", expression)


def _needs_no_working(record):
    chosen = _chosen(record)
    printed = all("printed" in argument for argument in record.get("arguments", {}).values())
    return (
        "expression" not in chosen
        or not printed
        or _is_lone(chosen["expression"])
        or record.get("terms", 0) > 20  # they stand in a table
    )
