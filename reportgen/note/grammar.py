"""Russian agreement, so that a table, a figure or a worked row is led to by a whole sentence."""

import re

from reportgen.core.markup import capitalised, uncapitalised

_MASCULINE, _FEMININE, _NEUTER, _PLURAL = range(4)
# By the ending of the title's first word. An ending that could mean either is not listed.
_ENDINGS = (
    ("ые|[шщчкгх]ие|[ыи]|ения|ания|илия|овия|ытия|ёбра|суда|номера|пояса|числа|места", _PLURAL),
    ("[ая]я|ка|ма|ила|[ую]ра|ота|ина|асса|гия|ция|сть|рия", _FEMININE),
    ("ое|ение|ание|яние|илие|овие|тие|ство|ло", _NEUTER),
    ("[ыио]й|[бвгдзклмнпрстфх]|филь|вень", _MASCULINE),
)
_GOVERNS = "наибольший коэффициент использования в проверке "
_PLURALS = {
    "балка": "балки", "зона": "зоны", "конструкция": "конструкции", "модель": "модели",
    "нагрузка": "нагрузки",
    "пал": "палы", "пластина": "пластины", "поверхность": "поверхности", "примыкание": "примыкания",
    "ребро": "рёбра", "свая": "сваи", "слой": "слои", "сооружение": "сооружения", "стержень": "стержни",
    "строп": "стропы", "судно": "суда", "узел": "узлы", "участок": "участки", "элемент": "элементы",
}  # fmt: skip
# Parts of a structure have a utilisation or a settlement; loads and ships give one.
_PARTS = {
    "балка", "зона", "место", "модель", "перекрытие", "пластина", "примыкание", "ребро", "свая", "сечение",
    "стержень", "строп", "узел", "форма", "шов", "элемент",
}  # fmt: skip
_GIVEN = ("приведён", "приведена", "приведено", "приведены")
_SHOWN = ("показан", "показана", "показано", "показаны")


def _agreeing(verbs: tuple[str, ...], title: str) -> str | None:
    head, colon, tail = title.partition(": ")
    if colon and len(head.split()) < 3 and not head.endswith("данные"):
        words = _agreeing(verbs, tail)  # «Сваи: коэффициенты использования»
        return words and f"{words} ({uncapitalised(head)})"
    title = head
    first = re.match(r"(?:[Нн]аиболее |[Нн]аименее |[Оо]дновременно )?([А-Яа-яЁё][а-яё-]+)(?=[ ,]|$)", title)
    if first is None or ":" in title:
        return None
    word = first[1].lower()
    form = next((form for endings, form in _ENDINGS if re.search(f"({endings})$", word)), None)
    if form is not None and title.startswith(" и ", first.end()):
        form = _PLURAL
    return None if form is None else f"{verbs[form]} {uncapitalised(title).rstrip('.')}"


def given(title: str, otherwise: str = "результаты") -> str:
    """Completes «В таблице 2.1 …»: «приведены нагрузки на палы»."""
    return _agreeing(_GIVEN, title) or f"приведены {otherwise}"


def shown(title: str) -> str:
    """Completes «На рисунке 2.1 …»: «показана схема причала»."""
    return _agreeing(_SHOWN, title) or "дана иллюстрация"


def joined_reasons(reasons: list[str]) -> list[str]:
    """Why a row is worked, with all the checks that it governs named in one phrase."""
    checks = [reason.removeprefix(_GOVERNS) for reason in reasons if reason.startswith(_GOVERNS)]
    if len(checks) < 2:
        return reasons
    others = [reason for reason in reasons if not reason.startswith(_GOVERNS)]
    return [*others, f"наибольшие коэффициенты использования в проверках {', '.join(checks)}"]


def ends_in_clause(title: str) -> bool:
    """Whether a title's last comma opens a clause, and is not that of a list: «сваи, ростверка и грунта»."""
    _, comma, last = title.rpartition(", ")
    is_list = re.fullmatch(r"(?!котор|\S+(щ|нн|ем)(ий|ый|ая|ое|ее|ие|ые) )(\S+ ){1,2}и \S+", last)
    return bool(comma) and not title.endswith(")") and not is_list


def before_symbol(title: str) -> str:
    """A title that ends in a letter is parted from the symbol after it: «сила вдоль оси x, F»."""
    return title + "," if re.search(r" [A-Za-z]$", title) else title


def for_rows(label: str, count: int) -> str:
    """What rows are called before their names: «узел «А»», «узлы «А», «Б»». Other words stay as they are."""
    label = uncapitalised(label).replace("слой, участок", "участок")
    return _PLURALS.get(label, label) if count > 1 else label


def _accusative(phrase: str) -> str:
    """«наибольшая сила удара» as an object: «наибольшую силу удара». Only the feminine changes."""
    found = re.match(r"((?:\S+[ая]я )+)(\S+)(.*)", phrase, re.DOTALL)
    if found is None:
        return phrase
    words = found[1] + found[2]
    for ending, changed in (("ая", "ую"), ("яя", "юю"), ("а", "у"), ("я", "ю")):
        words = re.sub(rf"{ending}\b", changed, words)
    return words + found[3]


def row_called(text: str) -> str:
    """A label of two things is dealt out: «Сочетание и нагрузка «А: ветер»» names each in its turn."""
    label, quote, name = text.partition("«")  # «Слой, участок» names one thing: the last
    text = capitalised(label.rpartition(", ")[2]) + quote + name
    if pair := re.fullmatch(r"(\w+) и (\w+) «([^«»]+?): ([^«»]+)»", text):
        return f"{pair[1]} «{pair[3]}», {pair[2]} «{pair[4]}»"
    return text


def _verb(label: str, extreme: str) -> str:
    """What a row of that label does to the extreme that it is worked for."""
    if "влияние" in extreme:
        return "оказывает"
    if label.lower() not in _PARTS:
        return "даёт"
    return "воспринимает" if re.search("нагрузку|силу|напор", extreme) else "имеет"


def why_worked(reasons: list[str], label: str = "") -> str:
    """Follows the name of a row: « даёт наибольшую силу удара», or another reason in brackets."""
    if reasons == ["пример вычислений"]:
        return ": порядок расчёта показан на этом примере"
    extremes = [_accusative(reason) for reason in reasons if re.match("наи(бол|мен)ьш", reason)]
    if not extremes:
        reasons = [reason.removeprefix(label.lower() + " ") for reason in reasons]
        return f" ({'; '.join(reasons)})" if reasons else ""
    *first, last = extremes
    return f" {_verb(label, extremes[0])} {', '.join(first)}{', а также ' if first else ''}{last}"


def for_reviewer(reason: str) -> str:
    """Why a check was left out, without the names of fields and the advice that only the engineer needs."""
    reason = re.sub(r"; [^;]*\b(укажите|указывают|задайте|добавьте)\b[^;]*$", "", reason)
    reason = re.sub(r"не задан[оа] (?:поле|таблица) («[^»]*»)", r"нет исходных данных \1", reason)
    reason = re.sub(
        r"в проекте нет расчёта (вида )?«\S+/\S+»( или «\S+»)*", "такого расчёта в записке нет", reason
    )
    reason = reason.replace("не ссылается ни один расчёт", "расчёт не выполнен")
    reason = reason.replace("расчёта в программе нет", "расчёта в записке нет")
    reason = reason.replace(", которого в программе нет", "; такого расчёта в записке нет")
    reason = re.sub(r"в проекте нет расчёта с полем «[^»]*»", "такого расчёта в записке нет", reason)
    return re.sub(r"«[а-яё]+(_[а-яё]+)+»", lambda name: name[0].replace("_", " "), reason)
