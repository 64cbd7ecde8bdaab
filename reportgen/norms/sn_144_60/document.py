"""The norm and its editions."""

from reportgen.core import Document

_TITLE = "Технические условия определения нагрузок от судов на причальные сооружения"
_STATUS = (
    "изменён с 01.07.1969, заменён СНиП II-57-75 с 01.01.1976; "
    "в настоящее время нагрузки от судов нормирует СП 38.13330"
)

# Clauses that the amendment left alone cite the norm with no edition.
SN_144_60 = Document("СН 144-60", _TITLE, _STATUS, superseded=True)
EDITION_1960 = Document("СН 144-60", _TITLE, _STATUS, superseded=True, edition="редакция 1960 г.")
EDITION_1969 = Document("СН 144-60", _TITLE, _STATUS, superseded=True, edition="редакция 1969 г.")

ORIGINAL, AMENDED = "1960", "1969"
