"""Cells that hold no value: a spreadsheet's errors, and formulas that were never calculated."""

import re

UNCALCULATED = "#БЕЗ_ЗНАЧЕНИЯ!"
OF_NOTHING = "#ПУСТАЯ_ССЫЛКА!"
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


def describe_flaw(text: str, address: str = "") -> str:
    """What is wrong with the cell, and how to mend it."""
    return f"в ячейке {address} {_flaw(text)}" if address else _flaw(text)


def _flaw(text: str) -> str:
    if text == UNCALCULATED:
        return (
            "формула без сохранённого значения; откройте книгу в Excel или LibreOffice, "
            "пересчитайте (Ctrl+Alt+F9 или Ctrl+Shift+F9) и сохраните"
        )
    if text == OF_NOTHING:
        return (
            "формула ссылается на пустую ячейку и потому даёт 0; заполните ту ячейку, "
            "а если значение действительно равно нулю, впишите 0"
        )
    if text.startswith("###"):
        return "вместо числа сохранено «###»; расширьте столбец и сохраните файл заново"
    advice = "исправьте формулу или впишите значение"
    if text in ("#NAME?", "#ИМЯ?"):
        advice += (
            ". Возможно, удалён лист, на который она ссылалась; если же это ссылка на другой расчёт, "
            "начните её с апострофа: '= расчёт/имя"
        )
    return f"ошибка {text}; {advice}"
