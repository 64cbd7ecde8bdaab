"""The code of practice."""

from reportgen.core import Document, Source

SP_24 = Document(
    "СП 24.13330.2021",
    "Свайные фундаменты",
    "с изменением № 1; заменяет СНиП II-17-77, на который ссылаются ВСН; использована неофициальная копия",
)
FROM_2011 = "в доступной копии значение утрачено и взято из редакции 2011 года"


def second_hand(*, table: str = "", place: str = "") -> Source:
    """How version 0.1, which had no text of the code, cited it."""
    return Document("СП 24.13330").clause(table=table, place=place).unconfirmed("")
