"""Neighbouring tables of steps, made one."""

from typing import TypeGuard

from reportgen.note.plan import items
from reportgen.note.plan.items import Item


def _fits_in_table(item: Item) -> bool:
    if isinstance(item, items.Remark):
        return item.record["role"] == "remark"
    return isinstance(item, items.Subheading) and item.level is None


def _is_of_other_rows(item: Item | None) -> TypeGuard[items.StepTable]:
    return isinstance(item, items.StepTable) and bool(item.label) and not item.whole


def with_tables_joined(planned: list[Item]) -> list[Item]:
    """Two tables of steps with only a remark between them are one, with the remark as a line."""
    joined: list[Item] = []
    for item in planned:
        last = joined[-1] if joined else None
        if _is_of_other_rows(last) and _is_of_other_rows(item) and not (item.aside or last.aside):
            last.steps += item.steps
            continue
        first, between = joined[-2:] if len(joined) > 1 else (None, None)
        if (
            isinstance(item, items.StepTable)
            and isinstance(first, items.StepTable)
            and isinstance(between, items.Remark | items.Subheading)
            and _fits_in_table(between)
            and first.aside == between.aside == item.aside
            and not (first.label or item.label)
            and first.case == item.case
        ):
            first.steps += [between, *item.steps]
            first.repeats &= item.repeats
            joined.pop()
        else:
            joined.append(item)
    return joined
