"""The least input of each kind, with room for the fields that a test is about."""

FIRST, ACCIDENTAL = "первая группа", "особое"


def _elements(kind, state, element, table, lines, more):
    """`lines` are the cases of the element «Лист 1», unless one names its own element and combination."""
    cases = ", ".join(
        f"{{{line}}}" if "элемент:" in line else f"{{элемент: Лист 1, сочетание: с{n}, {line}}}"
        for n, line in enumerate(lines)
    )
    head = f"предельное_состояние: {state}\nпредел_текучести: 355 МПа\n"
    if kind != "стержни":
        head += "толщины_в_модели: с износом\n"
    return kind, f"{head}элементы: [{{элемент: Лист 1, {element}}}]\n{table}: [{cases}]\n{more}"


def hull(*lines, state=FIRST, more=""):
    return _elements("прочность", state, "толщина: 20 мм", "напряжения", lines, more)


def tube(*lines, wall=16, wear=2, state=FIRST, more=""):
    element = f"диаметр: 1020 мм, толщина: {wall} мм, длина: 8 м, износ: {wear} мм"
    return _elements("стержни", state, element, "усилия", lines, more)


def plate(*lines, state=FIRST, element="", more=""):
    sizes = f"сторона_x: 2 м, сторона_y: 0.5 м, толщина: 20 мм, износ: 2 мм, {element}"
    return _elements("пластины", state, sizes, "напряжения", lines, more)


def beam(*lines, state=FIRST, element="", more=""):
    section = f"длина: 3 м, момент_инерции: 9000 см⁴, площадь: 120 см², толщина: 14 мм, {element}"
    return _elements("балки", state, section, "напряжения", lines, more)


def loads(*lines, more=""):
    rows = ", ".join(f"{{нагрузка: н{n}, {line}}}" for n, line in enumerate(lines))
    return "сочетания", f"нагрузки: [{rows}]\n{more}"


def wind(element, more=""):
    return "ветер", f"элементы: [{{элемент: а, высота: 10 м, площадь: 100 м², {element}}}]\n{more}"


def icing(surface, more):
    return (
        "обледенение",
        f"поверхности: [{{поверхность: а, высота: 10 м, площадь: 50 м², {surface}}}]\n{more}",
    )


def steel(element, air=-30):
    row = f"элемент: а, класс: основной, предел_текучести: 355 МПа, толщина: 20 мм, {element}"
    return "сталь", f"температура_воздуха: {{по_заданию: {air} °C}}\nэлементы: [{{{row}}}]"


def wear(zone):
    return "износ", f"срок_службы: 20 лет\nзоны: [{{зона: а, {zone}}}]"


def piles(*loads, more=""):
    rows = ", ".join(f"{{свая: с{n}, x: {7 * n} м, y: 0 м, {load}}}" for n, load in enumerate(loads))
    return "сваи", f"диаметр: 2 м\nсваи: [{rows}]\n{more}"


PILE_CAPACITY = f"предельное_состояние: {FIRST}\nнесущая_способность: 20 МН\n"
SOIL = (
    "осадка: {длина: 50 м, жёсткость: 60000 МН, модуль_сдвига_вдоль_ствола: 20 МПа, "
    "пуассон_вдоль_ствола: 0.3, модуль_сдвига_под_концом: 30 МПа, пуассон_под_концом: 0.3}\n"
)


def ice(plate="", rib="", more=""):
    fields = (
        "размах_уровня: 2 м\nтолщина_льда: 1 м\nсредняя_прочность_льда: 1 МПа\nпрочность_льда_5: 1 МПа\n"
        f"срок_службы: 20 лет\nпредел_текучести: 390 МПа\n{more}\n"
    )
    if plate:
        fields += f"пластины: [{{элемент: Лист 1, меньшая_сторона: 0.4 м, большая_сторона: 2 м, {plate}}}]\n"
    if rib:
        web = "пролёт: 1.8 м, высота_стенки: 400 мм, толщина_стенки: 28 мм, износ: 2 мм"
        fields += f"рёбра: [{{элемент: а, {web}, {rib}}}]\n"
    return "ледовый_пояс", fields


BELT_PLATE = "зона: пояс, толщина: 40 мм, позиция: 2.15б"
BELT_RIB = "зона: пояс, шаг: 0.4 м"


def fatigue(detail="доступ: нет, кривая: D, среда: воздух, толщина: 20 мм", levels=("шторм",), more=""):
    rows = ", ".join(f"{{гистограмма: {name}, размах: 100 МПа, циклы: 1000}}" for name in levels)
    return "усталость", (
        f"срок_службы: 20 лет\nпериод_гистограмм: 1 год\nгистограммы: [{rows}]\n"
        f"узлы: [{{узел: а, класс: основной, гистограмма: шторм, {detail}}}]\n{more}"
    )


def typed_curve(constant=12):
    return f"кривые: [{{кривая: Своя 1, источник: опыт, lg_a1: {constant}, m1: 3}}]"
