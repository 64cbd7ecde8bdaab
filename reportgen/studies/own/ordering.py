"""The order of working: the author's, with each thing preceded by what it needs."""

import graphlib
import heapq
from collections import defaultdict

from reportgen.core.errors import Refusal
from reportgen.studies.own.items import Item, behind

Block = list[Item]  # one item, or several that take each other's values from the row above


def _blocks(items: list[Item]) -> dict[Item, set[Item]]:
    """For each item that is in a circle through the row above, the items of that circle."""
    circles: dict[Item, set[Item]] = {}
    users: dict[Item, list[Item]] = defaultdict(list)
    for item in items:
        for used in item.operands():
            users[used].append(item)
    for item in items:
        if item.earlier and item.rows and item not in circles:
            before, queue = behind([item]), [item]
            for member in queue:  # what rests on the item, among what the item rests on
                before.discard(member)
                fresh = before.intersection(users[member])
                before -= fresh
                queue += fresh
            circle = {member for member in queue if member.rows is item.rows}
            circles |= dict.fromkeys(circle, circle)
    return circles


def _needs(items: list[Item], circles: dict[Item, set[Item]]) -> dict[Item, list[Item]]:
    needs = {}
    for item in items:
        circle = circles.get(item, {item})
        outside = {used for member in circle for used in (*member.operands(), *member.after)} - circle
        needs[item] = [
            *item.uses.values(),
            *(other for used in outside for other in circles.get(used, [used])),
        ]
    return needs


def _ranks(items: list[Item], needs: dict[Item, list[Item]]) -> dict[Item, tuple[int, bool, int]]:
    """An item is due with the first one that needs it. The items of one table of rows are due together."""
    due = {item: -1 for item in items if item.is_input and not item.rows and not item.uses}
    for place, item in enumerate(items):
        queue = [item]
        for wanted in queue:
            if wanted not in due:
                due[wanted] = place
                queue += needs.get(wanted, ())
                if wanted.rows and wanted is wanted.rows.opening:
                    queue += wanted.rows.items.values()
    return {item: (due[item], item.rows is not None, place) for place, item in enumerate(items)}


def _circle(cycle: list[Item]) -> Refusal:
    chain = " → ".join(item.name for item in cycle[:30])
    if all(item.parameters for item in cycle):
        return Refusal(f"функция вызывает сама себя: {chain}; рекурсия не допускается", cycle[0].origin)
    return Refusal(f"формулы замкнуты в круг: {chain}", cycle[0].origin)


def in_order(items: list[Item]) -> list[Block]:
    """`items` stand as the author wrote them. Those that they need and that are not among them are broken."""
    circles = _blocks(items)
    needs = _needs(items, circles)
    ranks = _ranks(items, needs)
    sorter = graphlib.TopologicalSorter(needs)
    try:
        sorter.prepare()
    except graphlib.CycleError as error:
        raise _circle(error.args[1][::-1]) from None
    ready: list[tuple[int, bool, int]] = []
    blocks: list[Block] = []
    waiting: Block = []
    while sorter.is_active():
        for item in sorter.get_ready():
            if item in ranks:
                heapq.heappush(ready, ranks[item])
            else:
                sorter.done(item)
        if ready:
            item = items[heapq.heappop(ready)[-1]]
            sorter.done(item)
            waiting.append(item)
            circle = {member for member in circles.get(item, [item]) if member in ranks}
            if circle <= set(waiting):
                blocks.append([member for member in waiting if member in circle])
                waiting = [member for member in waiting if member not in circle]
    return blocks
