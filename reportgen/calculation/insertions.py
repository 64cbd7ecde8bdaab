"""What the engineer's text holds besides Markdown: values, formulas, references and conditional wording."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.core.errors import Fault, Origin, Unreadable
from reportgen.core.numbers import TO_SUPERSCRIPT
from reportgen.core.step import NotANumber, Step
from reportgen.core.syntax import formula_mark, to_display
from reportgen.project.model import Context
from reportgen.project.raw import printable, quotable

REFERENCE = re.compile("⟦№([^⟦⟧]*)⟧")
DISPLAYED = re.compile(r"⟦\$\$([^⟦⟧|]*)\|([^⟦⟧]*)⟧")  # its label, and the formula
_LIVE = re.compile(r"\{(==?)\s*([^{}\n]{1,300}?)\s*\}")
_NUMBER_OF = re.compile(r"\{№\s*([^{}\n]{1,300}?)\s*\}")
_LABEL = re.compile(r"\s*\{#([^{}|\n]{1,100})\}")
_CAN_BE_LABELLED = re.compile(r"\s*(?:!\[|Таблица|Table|\$\$)")
_NESTED = r"(?:[^{}]|\{[^{}]{0,300}\})"
_WORDING = re.compile(rf"\{{если\s([^{{}}:]{{1,500}}):\s?({_NESTED}{{0,5000}})\}}")
_OTHERWISE = re.compile(r"\s*\|\s*иначе:?\s*")
_ON_DISPLAY = re.compile(r"\s*\$\$([^$]{1,2000})\$\$[.,]?\s*")
_FORMULA = re.compile(r"(?<![\\\w$])(\$\$?)(?![\s$])([^$\n]{1,2000}?)(?<![\s\\])\1(?![\w$])")
_SCRIPT = re.compile(r"([^\W\d_]{1,20})<(sub|sup)>([^<>_^⟦⟧]{1,30})</\2>|<sup>([-\d]{1,4})</sup>")


@dataclass
class Insertions:
    """`scope` is the calculation whose names need no «расчёт/» before them."""

    context: Context
    steps: Mapping[str, Mapping[str, Step]] = field(default_factory=dict)
    scope: str = ""

    def worded(self, text: str, origin: Origin) -> str:
        """The text with each «{если …: … | иначе: …}» replaced by the wording that applies."""
        if "{если" not in text:
            return text
        from reportgen.studies.own.verdicts import holds

        def place(found: re.Match[str]) -> Origin:
            return origin._replace(line=origin.line + found.string.count("\n", 0, found.start()))

        def wording(found: re.Match[str]) -> str:
            met, *otherwise = _OTHERWISE.split(found[2], maxsplit=1)
            outcome = self.context.attempt(place(found), holds, found[1], self.steps, self.scope)
            return met if outcome else "".join(otherwise)

        chosen = _WORDING.sub(wording, text)
        if left := re.search(r"\{если\s", chosen):
            doubt = "запись «{если» напечатана как набрана; нужно: {если условие: текст | иначе: текст}"
            self.context.warnings.append(Fault(doubt, place(left)))
        return chosen

    def line(self, line: str, place: Origin, hide: Callable[[str], str]) -> tuple[str, str]:
        """A line with its insertions hidden from Markdown, and the label that it gives to what it holds."""
        label = ""
        line = printable(line)
        if _CAN_BE_LABELLED.match(line) and (found := _LABEL.search(line)):
            label, line = found[1].strip(), _LABEL.sub("", line, count=1)
        if (found := _ON_DISPLAY.fullmatch(line)) and (formula := self._formula(found[1], place, label)):
            return hide(formula), ""
        line = _LIVE.sub(lambda found: hide(self._value(found)), line)
        line = _NUMBER_OF.sub(lambda found: hide(f"⟦№{int(place.line)}:{found[1]}⟧"), line)
        line = _FORMULA.sub(lambda found: hide(self._formula(found[2], place) or found[0]), line)
        return _SCRIPT.sub(lambda found: hide(_scripted(found)), line), label

    def _value(self, found: re.Match[str]) -> str:
        link = found[2]
        if (self.scope and link.partition("/")[0].strip() not in self.steps) or link == self.scope:
            own = f"{self.scope}/{link}"
            link = own if "/" not in link or own in self.steps.get(self.scope, ()) else link
        try:
            step = self.context.resolve(link)
        except NotANumber as named:
            step = named.step
        return f"⟦{'=' if found[1] == '==' else '#'}{step.id}⟧"

    def _formula(self, text: str, place: Origin, label: str | None = None) -> str:
        """Its mark, or nothing if it cannot be read. One with a `label`, even an empty one, is on display."""
        from reportgen.studies.own.display import read_display

        try:
            if "⟦" in text:
                raise Unreadable("значение «{= …}» ставьте вне знаков «$»")
            node = read_display(text)
        except Unreadable as error:
            if text[0].isdigit():  # prices in dollars
                return ""
            doubt = f"формула «{quotable(text)}» напечатана как набрана: {quotable(str(error))}"
            self.context.warnings.append(Fault(doubt.replace("⟦", "").replace("⟧", ""), place))
            return ""
        return formula_mark(node) if label is None else f"⟦$${label}|{to_display(node)}⟧"


def _scripted(found: re.Match[str]) -> str:
    base, kind, script = found[1] or "", found[2] or "sup", found[3] or found[4]
    if kind == "sup" and re.fullmatch(r"[-\d]+", script):
        return base + script.translate(TO_SUPERSCRIPT)
    return f"⟦{base}{'_' if kind == 'sub' else '^'}{script}⟧"
