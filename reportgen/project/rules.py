"""Checks a model's rules as far as they go when some of its fields are wrong, so that one run names all.

A rule that meets such a field is tried with each value that the field might have had. What is lacking in
all those cases is reported; what depends on the value has to wait for the next run.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from reportgen.core.errors import Fault

if TYPE_CHECKING:
    from reportgen.project.model import Context, Field, Model

_MOST_TRIALS = 3000
_DEEPEST = 3  # a lacking group may lack a group in its turn


class Reported(Exception):
    """The faults are already in the context."""


class NotRead(Reported):
    """A rule has asked for a field that is wrong or lacking."""

    def __init__(self, model: Model, wanted: Field[Any]) -> None:
        self.model, self.field = model, wanted


@dataclass(frozen=True)
class Lack(Fault):
    """Something that other fields make required is not given."""

    model: Model | None = field(default=None, compare=False)
    attribute: str = field(default="", compare=False)


def check_rules(model: Model, context: Context) -> bool:
    """Add the faults of `model.validate` to the context. Returns whether it ran through and found none."""
    faults: list[Fault] = []

    def validate() -> bool:
        faults.extend(model.validate())
        return True

    is_through = bool(context.attempt(model.origin, validate))
    if is_through and not faults:
        return True
    found = faults
    for _ in range(_DEEPEST):
        for lack in found:
            if isinstance(lack, Lack) and lack.model:
                vars(lack.model).pop(lack.attribute, None)  # from here on it is unknown, not absent
        named = {fault.origin for fault in faults}
        found = [lack for lack in _Trials(model, context).lacks({}) if lack.origin not in named]
        faults += {lack.origin: lack for lack in found}.values()
        if not found:
            break
    for fault in faults:
        context.faults.append(Fault(fault.message, fault.origin))
        if isinstance(fault, Lack) and fault.model and fault.origin:
            context.faults += fault.model.fields[fault.attribute].faults_within(fault.origin, context)
    return False


def _in_every_case(cases: list[list[Fault]]) -> list[Fault]:
    """A field that each case needs for a reason of its own is named without any."""
    common = []
    for lack in cases[0]:
        if all(lack in case for case in cases):
            common.append(lack)
        elif isinstance(lack, Lack) and lack.model and all(_names(case, lack) for case in cases):
            common.append(replace(lack, message=lack.model.fields[lack.attribute].missing()))
    return common


def _names(case: list[Fault], lack: Fault) -> bool:
    return any(other.origin == lack.origin for other in case)


class _Trials:
    def __init__(self, model: Model, context: Context) -> None:
        self.model, self.context = model, context
        self.left = _MOST_TRIALS

    def lacks(self, choices: dict[Field[Any], int]) -> list[Fault]:
        """Those that hold whatever the unread fields are. A column takes one value in all its rows."""
        found, stop = self._run()
        if stop is None or self.left <= 0:
            return found
        owner, name = stop.model, stop.field.attribute
        cases = []
        for index, value in enumerate(stop.field.stand_ins(owner, self.context)):
            if choices.get(stop.field, index) == index:
                vars(owner)[name] = value
                cases.append(self.lacks(choices | {stop.field: index}))
                vars(owner).pop(name, None)
        return _in_every_case(cases) if cases else found

    def _run(self) -> tuple[list[Fault], NotRead | None]:
        self.left -= 1
        faults: list[Fault] = []
        stop, before = None, set(vars(self.model))
        with suppress(Exception):  # rules are written for true values, and these are made up
            try:
                faults.extend(self.model.validate())
            except NotRead as error:
                stop = error
        for cached in set(vars(self.model)) - before:
            del vars(self.model)[cached]
        return [fault for fault in faults if isinstance(fault, Lack)], stop
