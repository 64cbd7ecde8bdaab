"""A small platform whose forces follow from statics, as a project to edit.

Two equal columns stand 10 m apart along y, under a weightless beam. Loaded along x, each is a free
cantilever on its pile. The sea is 20 m deep, and the sea bed is at z = 0.
"""

import math

import reportgen
from tests.support import write_project

PORTAL = """
п:
  вид: платформа
  нормы: ВСН
  узлы: nodes.csv
  стержни: members.csv
  сечения: sections.csv
  учёт_сдвига: нет
  деформированная_схема: нет
  море: {глубина: 20 м, высота_волны: 3 м, длина_волны: 90 м, положений_гребня: 12}
  обрастание: {есть: нет}
  уровни: {наивысший_уровень: 20 м, нагон: 0 м, прилив: 0 м, гребень: 2 м, низ_строений: 24 м}
  верхнее_строение:
    массы: [{имя: Палуба, вид: конструкции, масса: 100 т}]
    парусность: [{имя: Палуба, площадь: 100 м², высота: 4 м, c: 1}]
    коэффициент_труб: 1
  сваи:
    свая: {тип: забивная с закрытым концом, диаметр: 2 м, толщина_стенки: 60 мм, погружение: 30 м,
           расчётное_сопротивление: 300 МПа, коэффициент_выдёргивания: 0.8}
    скважина: [{слой: 1, грунт: песок мелкий, мощность: 40 м}]
    отпор_грунта: {коэффициент_пропорциональности: 9000 кН/м⁴, коэффициент_условий_работы: 1}
  всн: {скорость_ветра: 30 м/с}
  гост: {ветер: {скорость: 30 м/с}, срок_службы: 20 лет}
"""
FILES = {
    "nodes.csv": "узел;x, м;y, м;z, м\nн1;0;0;0\nн2;0;10;0\nв1;0;0;24\nв2;0;10;24\n",
    "members.csv": "стержень;начало;конец;сечение\nк1;н1;в1;т\nк2;н2;в2;т\nб;в1;в2;б\n",
    "sections.csv": "сечение;D, м;t, мм;A, м²;Iy, м⁴;Iz, м⁴;Iк, м⁴;плотность, кг/м³;"
    "расчётное_сопротивление, МПа;предел_текучести, МПа;временное_сопротивление, МПа\n"
    "т;2;60;;;;;7850;300;345;490\nб;;;1;9;9;9;0;;;\n",
}
STEEL = math.pi * 1.94 * 0.06  # a column's area, м²
SECOND_ORDER = ("  деформированная_схема: нет\n", "")
BY_GOST = ("нормы: ВСН", "нормы: ГОСТ")


def changed(text, *replacements):
    for old, new in replacements:
        assert old in text, old
        text = text.replace(old, new)
    return text


def ship(*forces):
    """A load case of the engineer's that acts without waves. Both norms give it the factor 1,1."""
    rows = ", ".join(f"{{загружение: судно, {force}}}" for force in forces)
    return f"  загружения: [{{загружение: судно, вид: судно, с_волнами: нет}}]\n  силы: [{rows}]\n"


def portal(folder, *replacements, more="", files=None):
    """The portal's result, with texts replaced, fields added and files swapped."""
    project = changed(PORTAL, *replacements) + more
    return reportgen.check(write_project(folder, project, FILES | (files or {})))


def largest(result, group, name):
    """The largest value of a name over the rows of a group."""
    prefix, suffix = f"п/{group}/", f"/{name}"
    return max(
        result.value(key) for key in result._log.index if key.startswith(prefix) and key.endswith(suffix)
    )
