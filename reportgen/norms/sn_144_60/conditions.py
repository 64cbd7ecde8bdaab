"""What every load depends on: the edition, the site and the method of design."""

from reportgen.core import Chosen, Given, Symbol, Worksheet
from reportgen.norms.sn_144_60.document import AMENDED, ORIGINAL, SN_144_60
from reportgen.project import Choice, Model, Number, optional

h_wave = Symbol("h_волн", "м", "высота волны у причала", name="h_wave")

REGIONS = ("6а", "6б")
LIMIT_STATES, BREAKING_LOADS = "по предельным состояниям", "по разрушающим усилиям"


class Conditions(Model):
    edition = Choice("редакция", "редакция норм", (ORIGINAL, AMENDED))
    method = Choice(
        "метод_расчёта",
        "метод расчёта конструкций",
        (LIMIT_STATES, BREAKING_LOADS),
        default=(LIMIT_STATES, SN_144_60.clause("5")),
    )
    region = optional(
        Choice("район", "географический район по п. 6", REGIONS, synonyms={"6a": "6а", "6b": "6б"})
    )
    wave_height = optional(Number("высота_волны", h_wave, sign="non-negative", usual=(0, 8)))

    @property
    def amended(self) -> bool:
        """Whether the 1969 edition applies."""
        return self.edition == AMENDED


def take_choices(sheet: Worksheet, data: Conditions) -> None:
    """Numbers are left for the loads to take, so that one which nothing needs is reported as unused."""
    for given in data.givens():
        if isinstance(given, Chosen):
            sheet.take(given)
    sheet.fact(edition=data.edition)


def peek(model: Model, attribute: str) -> Given | Chosen | None:
    """A field's value for a message. Unlike the attribute, it does not count as a use of the field."""
    value: Given | Chosen | None = vars(model).get(attribute)
    return value


def take_once(sheet: Worksheet, *numbers: Given | None) -> None:
    """Take those of the numbers that are given and that another load has not taken yet."""
    for given in numbers:
        if given is not None and given.symbol not in sheet:
            sheet.take(given)
