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


class Causes:
    """A set of causes is a bit mask, so that a large model stays cheap."""

    def __init__(
        self, logs: Sequence[Log], roots: Iterable[str], wanted: Iterable[str], extra: Mapping[str, list[str]]
    ) -> None:
        """`extra` adds links that the logs do not record."""
        self._roots = list(roots)
        self._bits = {identity: 1 << index for index, identity in enumerate(self._roots)}
        self._listed: dict[int, tuple[str, ...]] = {0: ()}
        self._masks: dict[str, int] = {}
        edges: dict[str, list[str]] = {}
        order, stack = [], [(identity, False) for identity in wanted] if self._roots else []
        while stack:
            identity, finished = stack.pop()
            if finished:
                order.append(identity)
            elif identity not in edges:
                cited = {item for log in logs for item in upstream(log, identity)}
                edges[identity] = [*cited, *extra.get(identity, ())]
                stack.append((identity, True))
                stack += [(item, False) for item in edges[identity] if item not in edges]
        # One pass settles a tree of dependencies; two versions together can form a cycle, which takes more.
        settled = False
        while not settled:
            settled = True
            for identity in order:
                mask = self._bits.get(identity, 0)
                for cited_id in edges[identity]:
                    mask |= self._masks.get(cited_id, 0)
                if mask != self._masks.get(identity, 0):
                    self._masks[identity], settled = mask, False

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
