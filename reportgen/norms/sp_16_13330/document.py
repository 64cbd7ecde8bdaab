"""The steel codes and the symbols that they share."""

from reportgen.core import Document, Symbol

SNIP_II_23 = Document("СНиП II-23-81*", "Стальные конструкции", "актуализированная редакция — СП 16.13330")
SP_16 = Document(
    "СП 16.13330",
    "Стальные конструкции",
    "применена редакция СП 16.13330.2017 с изменениями 1–6; заменяет СНиП II-23-81*",
)
SECOND_HAND = "взято из неофициальной копии документа"  # how earlier logs mark what the text now confirms
LOST = "в доступной копии формула утрачена"
TWO_SOURCES = f"{LOST}; восстановлена по двум независимым источникам"
ONE_SOURCE = f"{LOST}; взята из одной сторонней программы"

E = Symbol("E", "МПа", "модуль упругости стали")
R_y = Symbol("R_y", "МПа", "расчётное сопротивление стали по пределу текучести")
gamma_c = Symbol("γ_c", "", "коэффициент условий работы")
N = Symbol("N", "кН", "продольная сила (растяжение положительно)")
M = Symbol("M", "кН·м", "изгибающий момент")
Q = Symbol("Q", "кН", "поперечная сила")
M_t = Symbol("M_к", "кН·м", "крутящий момент", name="torque")
R = Symbol("R", "МПа", "сопротивление стали с учётом условий работы и назначения")
A = Symbol("A", "см²", "площадь сечения")
W = Symbol("W", "см³", "момент сопротивления сечения")
tau = Symbol("τ", "МПа", "наибольшее касательное напряжение")
# A member may be part of a longer strut, whose largest forces then enter the checks of its buckling.
N_strut = Symbol("N", "кН", "продольная сила (растяжение положительно)")
M_strut = Symbol("M", "кН·м", "изгибающий момент")
