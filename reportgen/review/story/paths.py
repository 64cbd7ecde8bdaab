"""The steps that lead from the changed inputs to the main results."""

import re
from collections.abc import Iterable

from reportgen.core.log import arguments_of, printed
from reportgen.review.causes import upstream
from reportgen.review.diff import Difference

_ENOUGH = 45  # steps; beyond that, one shortest way from each input to each result is shown
_EXTREME = re.compile(r"(max|min)\([\w, ]+\)")


class _Ways:
    def __init__(self, difference: Difference) -> None:
        self.log = difference.new
        self.changes = {change.id: change for change in difference.changes if change.change != "removed"}

    def cited(self, identity: str) -> list[str]:
        """What a value rests on. Of a largest or a least one, only the winner counts, if that has changed."""
        cited, record = upstream(self.log, identity), self.log.find_value(identity)
        if record and record["kind"] == "formula" and _EXTREME.fullmatch(record["expression"]):
            winners = [
                argument["id"]
                for argument in arguments_of(record).values()
                if self.log.value(argument["id"])["value"] == record["value"]
                and argument["id"] in self.changes
            ]
            return winners[:1] or cited
        return cited

    def shortest(self, target: str) -> set[str]:
        """A shortest way from each changed input, which keeps to changed values where it can."""
        change = self.changes.get(target)
        wanted, steps = set(change.causes if change else ()), {target}
        for is_strict in (True, False):
            came_from, queue = {target: target}, [target]
            for identity in queue:
                if not wanted:
                    break
                for cited in self.cited(identity):
                    is_open = not is_strict or cited in self.changes or cited.endswith("/*")
                    if cited not in came_from and is_open:
                        came_from[cited] = identity
                        queue.append(cited)
                if identity in wanted:
                    wanted.remove(identity)
                    while identity != target:
                        steps.add(identity)
                        identity = came_from[identity]
        return steps

    def arguments(self, targets: Iterable[str]) -> set[str]:
        """Every changed value that the formulas use, down to inputs and to results of numerical methods."""
        queue = list(targets)
        steps = set(queue)
        for identity in queue:
            for cited in self.cited(identity) if self.log.value(identity)["kind"] != "solver" else ():
                if cited in self.changes and cited not in steps:
                    steps.add(cited)
                    queue.append(cited)
        return steps


def _is_worth_a_row(difference: Difference, ways: _Ways, identity: str) -> bool:
    old, new, change = (
        difference.old.find_value(identity),
        difference.new.find_value(identity),
        ways.changes.get(identity),
    )
    if change is None or new is None or change.reason == "input" or new.get("link"):
        return False
    return old is None or change.flipped or change.reason == "formula" or printed(old) != printed(new)


def steps_to(difference: Difference, targets: list[str]) -> list[str]:
    """Their ids, each after those that it uses."""
    ways = _Ways(difference)
    shortest = set[str]().union(*map(ways.shortest, targets))
    chosen = {step for step in shortest | ways.arguments(targets) if _is_worth_a_row(difference, ways, step)}
    if len(chosen) > _ENOUGH:
        chosen &= shortest
    ordered: dict[str, None] = {}
    seen, stack = set[str](), [(target, False) for target in reversed(targets)]
    while stack:
        identity, is_finished = stack.pop()
        if is_finished:
            ordered[identity] = None
        elif identity not in seen:
            seen.add(identity)
            stack.append((identity, True))
            cited = upstream(difference.new, identity)
            stack += [(item, False) for item in reversed(cited) if item in ways.changes or item in shortest]
    return [identity for identity in ordered if identity in chosen]
