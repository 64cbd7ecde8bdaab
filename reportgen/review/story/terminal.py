"""A comparison for the terminal and as JSON."""

import json
import re

from reportgen.core.log import calculation_of, citation
from reportgen.core.markup import plain
from reportgen.review.story.story import Story
from reportgen.review.story.wording import Line

NO_DIFFERENCE = "Различий нет."
_OTHERS = 5  # results that are neither main nor checks; the statement's spreadsheet has them all
_FIELDS = ("id", "change", "old", "new", "causes", "reason", "unit", "percent", "flipped")


def _line(line: Line, verdict: str = "") -> str:
    text = f"{line.name}: {' → '.join(filter(None, (line.old, line.new)))}"
    if line.percent:
        text += f" ({line.percent} %)"
    return "; ".join(filter(None, (text, verdict, line.why and f"причина: {line.why}")))


def _result(story: Story, line: Line, verdict: str = "") -> str:
    """The only edit need not be named as the cause of everything, nor a calculation twice."""
    is_obvious = [line.why] == [edit.name for edit in story.inputs]
    why = "" if is_obvious else line.why
    if len(story.difference.new.calculations) > 1:
        why = re.sub(rf"(^|(?<=[,;] )){re.escape(line.name.partition(': ')[0])}: ", "", why)
    return _line(line._replace(why=why), verdict)


def _section(title: str, items: list[str], most: int, total: int = 0) -> list[str]:
    total = total or len(items)
    if not total:
        return []
    lines = [f"{title} ({total}):", *(f"  {item}" for item in items[:most])]
    if total > most:
        lines.append(f"  … и ещё {total - most}")
    return lines


def _other_results(story: Story, most: int) -> list[str]:
    told = {flip.id for flip in story.flips} | {measure.new["id"] for measure in story.moved}
    whole = story.added_calculations | story.removed_calculations
    others = [
        item for item in story.value_changes if item.id not in told and calculation_of(item.id) not in whole
    ]
    # A change that is not just handed on from its arguments is the one to look at.
    others.sort(
        key=lambda item: (item.reason not in ("program", "unexplained", "edition"), item.change != "changed")
    )
    lines = []
    for change in others[:most]:
        presence = {"added": "добавлено", "removed": "удалено"}.get(change.change, "")
        lines.append(f"{_result(story, story.line(change), presence)} [{change.id}]")
    return _section("Прочие результаты", lines, most, len(others))


def terminal_lines(story: Story, most: int) -> list[str]:
    """With at most that many lines under each heading."""
    difference = story.difference
    lines = [f"Переименовано: {rename}" for rename in story.renames[:most]]
    if len(story.renames) > most:
        lines.append(f"… и ещё переименований: {len(story.renames) - most}")
    lines += [f"Добавлен расчёт «{name}»: {title}" for name, title in story.added_calculations.items()]
    lines += [f"Удалён расчёт «{name}»: {title}" for name, title in story.removed_calculations.items()]
    main = story.main_lines()
    verdicts = {True: "теперь выполняется", False: "теперь НЕ выполняется"}
    for title, items in (
        ("Изменены исходные данные", list(map(_line, story.inputs))),
        (
            "Изменились выводы проверок",
            [_result(story, flip.line, verdicts[flip.holds]) for flip in story.flips],
        ),
        ("По-прежнему не выполняются", story.still_failing if story.value_changes else []),
        ("Теперь не проверено", story.unchecked),
        ("Основные результаты", [_result(story, line) for measure, line in main if not measure.key[2]]),
        ("Определяющие проверки", [_result(story, line) for measure, line in main if measure.key[2]]),
        ("Сменился определяющий случай", story.governing),
        ("Добавлены проверки", story.new_checks),
        ("Новые предупреждения и ограничения", story.cautions),
        ("Больше не значится непроверенным", story.checked),
        ("Изменён текст", list(map(_line, story.texts))),
    ):
        lines += _section(title, items, most)
    lines += _other_results(story, min(most, _OTHERS))
    warnings = [f"Внимание. {warning}" for warning in (*story.warnings, *story.edited_by_hand)]
    if not lines:
        lines = ["В величинах журналов различий нет." if warnings else NO_DIFFERENCE]
    if difference.hidden:
        lines.append(f"Скрыто изменений меньше допуска: {difference.hidden}")
    return list(map(plain, warnings + lines))


def as_json(story: Story) -> str:
    """docs/review.md describes the fields."""
    difference = story.difference
    identities = {measure.key: measure.new["id"] for measure in story.moved}
    report = {
        "changes": [{key: getattr(change, key) for key in _FIELDS} for change in difference.changes],
        "governing": difference.governing,
        "hidden": difference.hidden,
        "unchecked": [
            {
                "id": item["id"],
                "title": difference.new.plain(item["title"]),
                "source": citation(item["source"]),
            }
            for item in difference.unchecked
        ],
        "shares": [
            {
                "name": plain(share.name),
                "inputs": share.ids,
                "moves": None
                if share.moves is None
                else {identities[key]: move for key, move in share.moves.items()},
            }
            for share in story.attribution.shares
        ],
        "unlogged": [
            {"name": line.name, "old": line.old, "new": line.new} for line in story.attribution.unlogged
        ],
        "warnings": story.warnings,
    }
    return json.dumps(report, ensure_ascii=False)
