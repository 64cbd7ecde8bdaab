"""Cells that hold no value: a spreadsheet's errors, and formulas that were never calculated."""

import re

UNCALCULATED = "#БЕЗ_ЗНАЧЕНИЯ!"
_ERROR = re.compile(r"#[A-ZА-Я][A-ZА-Я_/0]+[!?]|#N/A|#Н/Д|#GETTING_DATA|#{3,}|(?:Err|Ошибка|Ош\.?): ?5\d\d")


def is_flaw(text: str) -> bool:
    """Whether a text is an error value, as Excel or LibreOffice shows it in Russian or in English."""
    return _ERROR.fullmatch(text) is not None


def may_have_flaw(cells: list[str]) -> bool:
    """A quick test that spares most rows of a long table the exact one."""
    joined = "".join(cells)
    return "#" in joined or ":" in joined


def error_text(shown: str) -> str:
    """The text for a cell that its file marks as an error, whatever the language."""
    return shown if is_flaw(shown) else "#VALUE!"


def describe_flaw(text: str, address: str) -> str:
    """What is wrong with the cell, and how to mend it."""
    if text == UNCALCULATED:
        return (
            f"в ячейке {address} формула без сохранённого значения; откройте книгу в Excel или LibreOffice, "
            "пересчитайте (Ctrl+Alt+F9 или Ctrl+Shift+F9) и сохраните"
        )
    if text.startswith("###"):
        return f"в ячейке {address} вместо числа сохранено «###»; расширьте столбец и сохраните файл заново"
    advice = "исправьте формулу или впишите значение"
    if text in ("#NAME?", "#ИМЯ?"):
        advice += "; ссылку на другой расчёт начинайте с апострофа: '= расчёт/имя"
    return f"в ячейке {address} ошибка {text}; {advice}"
