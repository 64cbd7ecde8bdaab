"""Finds, for every record, the changed inputs upstream of it."""

from collections.abc import Iterable, Mapping, Sequence

from reportgen.core.log import Log, dependencies


def upstream(log: Log, identity: str) -> list[str]:
    """The ids that a value rests on directly, or those of the values in a group."""
    record = log.index.get(identity)
    if record is None:
        return []
    if record["kind"] == "group":
        return [value["id"] for value in log.by_group.get(identity, ())]
    return dependencies(record)


def _upstream_first(
    logs: Sequence[Log], wanted: Iterable[str], extra: Mapping[str, list[str]]
) -> dict[str, set[str]]:
    """What is cited, in any of the logs, by the wanted records and by all that lies upstream of them."""
    entered: dict[str, set[str]] = {}
    finished: dict[str, set[str]] = {}
    stack = list(wanted)[::-1]
    while stack:
        identity = stack[-1]
        if identity not in entered:
            cited = entered[identity] = set(extra.get(identity, ()))
            for log in logs:
                cited.update(upstream(log, identity))
            if waiting := cited.difference(entered):
                stack += waiting
                continue
        finished[stack.pop()] = entered[identity]
    return finished


class Causes:
    """A set of causes is a bit mask, so that a large model stays cheap."""

    def __init__(
        self, logs: Sequence[Log], roots: Iterable[str], wanted: Iterable[str], extra: Mapping[str, list[str]]
    ) -> None:
        """`extra` adds links that the logs do not record."""
        self._roots = list(roots)
        self._bits = {identity: 1 << index for index, identity in enumerate(self._roots)}
        self._listed: dict[int, tuple[str, ...]] = {0: ()}
        self._masks = dict(self._bits)
        edges = _upstream_first(logs, wanted, extra) if self._roots else {}
        # One pass settles a tree of dependencies; two versions together can form a cycle, which takes more.
        while self._spread(edges):
            pass

    def _spread(self, edges: Mapping[str, set[str]]) -> bool:
        """Hand each record the causes of those that it cites. Says whether any has gained one."""
        masks, has_grown = self._masks, False
        for identity, cited in edges.items():
            mask = before = masks.get(identity, 0)
            for item in cited:
                mask |= masks.get(item, 0)
            if mask != before:
                masks[identity], has_grown = mask, True
        return has_grown

    def of(self, identity: str) -> tuple[str, ...]:
        """The changed inputs upstream of a record, in the order of the log."""
        mask = self._masks.get(identity, 0) & ~self._bits.get(identity, 0)
        if mask not in self._listed:
            found, rest = [], mask
            while rest:
                found.append(self._roots[index := rest.bit_length() - 1])
                rest ^= 1 << index
            self._listed[mask] = tuple(reversed(found))
        return self._listed[mask]
