"""The code of practice. Its text is known from transcriptions only."""

from reportgen.core import Document, Source

SP_24 = Document(
    "СП 24.13330", "Свайные фундаменты", "применён вместо СНиП II-17-77, на который ссылаются ВСН"
)


def second_hand(*, table: str = "", place: str = "") -> Source:
    """A place in the code that is known from an unofficial copy."""
    why = "взято из неофициальной копии свода правил, заменившего СНиП II-17-77"
    return SP_24.clause(table=table, place=place).unconfirmed(why)
