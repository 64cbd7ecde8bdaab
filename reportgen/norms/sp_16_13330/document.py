"""The steel codes, known from transcriptions only, and the symbols that they share."""

from reportgen.core import Document, Symbol

SNIP_II_23 = Document("СНиП II-23-81*", "Стальные конструкции", "актуализированная редакция — СП 16.13330")
SP_16 = Document(
    "СП 16.13330", "Стальные конструкции", "применён вместо СНиП II-23-81, на который ссылаются ВСН"
)
SECOND_HAND = "взято из неофициальной копии документа"

E = Symbol("E", "МПа", "модуль упругости стали")
R_y = Symbol("R_y", "МПа", "расчётное сопротивление стали по пределу текучести")
gamma_c = Symbol("γ_c", "", "коэффициент условий работы")
