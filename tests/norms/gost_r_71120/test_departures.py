"""Inputs more favourable than the norm's, inputs that contradict each other, and limits on operation."""

import pytest

from tests.norms.gost_r_71120 import samples
from tests.norms.gost_r_71120.samples import BELT_PLATE, BELT_RIB, PILE_CAPACITY, SOIL

GUSTS = "продолжительность_порыва: 3 с\nстандартное_отклонение: 4 м/с"
NORMS = "район: Охотское море\nгололёдный_район: III\n"
MEASURED = "тип: палуба, брызговое: 1 кг/м², атмосферное: 1 кг/м²"
IN_AIR = "доступ: нет, кривая: D, среда: воздух, толщина: 20 мм"
OPEN_DECK = "расположение: открытая палуба или борт"

# The words of the message, the input as a function of one value, a value past the bound, and one at it.
DEPARTURES = [
    (
        "Порывы ветра не учтены",
        lambda x: samples.wind(f"форма: ферма из труб, порывы: {x}", GUSTS if x == "да" else ""),
        "нет",
        "да",
    ),
    ("открытых ветру", lambda x: samples.wind(f"коэффициент_формы: {x}"), 0.99, 1),
    (
        "для решётчатых",
        lambda x: samples.wind(f"коэффициент_формы: {x}, решётка: стрела крана", GUSTS),
        1.29,
        1.3,
    ),
    (
        "меньше 0,45",
        lambda x: samples.wind(f"форма: буровая вышка со свечами, решётка: {x}", GUSTS),
        "прочая ферма",
        "буровая вышка",
    ),
    (
        "сплошными стенками",
        lambda x: samples.wind(f"форма: {x}, решётка: прочая ферма", GUSTS),
        "надстройка в центре палубы",
        "ферма из труб",
    ),
    ("Время осреднения", lambda x: samples.wind("форма: леера", f"время_осреднения: {x} мин"), 11, 10),
    ("Шаг направлений", lambda x: samples.wind("форма: леера", f"шаг_направлений: {x}°"), 60, 45),
    ("Брызговое", lambda x: samples.icing(f"тип: парусность, брызговое: {x} кг/м²", NORMS), 14.9, 15),
    (
        "Брызговое",
        lambda x: samples.icing(f"тип: парусность, брызговое: {x} кг/м²", "гололёдный_район: I"),
        7.4,
        7.5,
    ),
    ("Атмосферное", lambda x: samples.icing(f"тип: парусность, атмосферное: {x} кг/м²", NORMS), 8.9, 9),
    (
        "меньше любой из таблицы 8.4",
        lambda x: samples.icing("тип: палуба", f"{NORMS}снег: {x} кг/м²"),
        13,
        13.5,
    ),
    ("совпадает со значением", lambda x: samples.icing(MEASURED, f"изыскания: да\nснег: {x} кг/м²"), 75, 9),
    (
        "ближе к единице",
        lambda x: samples.loads(f"статья: длительная, коэффициент: {x}, Fz: 9 кН"),
        1.04,
        1.05,
    ),
    (
        "пониженный коэффициент",
        lambda x: samples.loads(
            f"статья: постоянная, коэффициент: 1.1, пониженный_коэффициент: {x}, Fz: 9 кН"
        ),
        0.96,
        0.95,
    ),
    ("выше температуры воздуха", lambda x: samples.steel(f"температура: {x} °C"), -29, -30),
    ("любой из таблицы 11.1", lambda x: samples.wear(f"скорость_коррозии: {x} мм/год"), 0.09, 0.1),
    ("равной 1 мм", lambda x: samples.tube("N: -9 кН", wear=x), 0.9, 1),
    (
        "равной 1 мм",
        lambda x: samples.ice(
            BELT_PLATE, f"зона: выше пояса, шаг: 0.4 м, толщина_обшивки: 20 мм, износ_обшивки: {x} мм"
        ),
        0.9,
        1,
    ),
    # 0.11·(1 + (1 + 2√2)^0.67) mm a year for 10 years is 3.80 mm.
    (
        "истирания льдом",
        lambda x: samples.ice(rib=f"{BELT_RIB}, толщина_обшивки: 40 мм, износ_обшивки: {x} мм"),
        3.7,
        3.9,
    ),
    ("обшивки пояса", lambda x: samples.ice(f"зона: пояс, толщина: 40 мм, позиция: {x}"), "2.13в", "2.13б"),
    ("концентрации", lambda x: samples.fatigue(f"{IN_AIR}, концентрация: {x}"), 0.9, 1),
    # At 100 MPa, B1 in air gives 10^(17.146 − 10) cycles and this curve 10^(x − 6).
    (
        "кривая B1",
        lambda x: samples.fatigue("доступ: нет, кривая: Своя 1", more=samples.typed_curve(x)),
        13.2,
        13.1,
    ),
]


@pytest.mark.parametrize(("words", "make", "favourable", "usual"), DEPARTURES, ids=range(len(DEPARTURES)))
def test_a_favourable_value_is_a_warning_until_it_is_justified(solve, words, make, favourable, usual):
    kind, fields = make(favourable)
    [warning] = solve(kind, fields).result.warnings
    assert words in warning
    justified = solve(kind, fields + "\nобоснование: по отчёту")
    assert justified.warnings == ""
    assert any(words in text and "по отчёту" in text for text in justified.result.restrictions)
    assert solve(*make(usual)).warnings == ""


def test_factors_from_the_weight_schedule_need_no_reason(solve_together):
    ballast = ("веса", "ведомость: [{название: а, статья: балласт, масса: 9 т}]")
    linked = "коэффициент: = р1/gamma_G, пониженный_коэффициент: = р1/gamma_G_min, Fz: = р1/G_n"
    assert not solve_together(samples.loads(f"статья: постоянная, {linked}"), ballast).warnings


@pytest.mark.parametrize(
    ("load", "source", "warned"),
    [
        ("ветер, Fx: = р1/Q_max", samples.wind("форма: леера"), True),
        ("ветер, Fx: = р1/Q_max", samples.wind("форма: леера", "изыскания: да\nскорость: 22 м/с"), False),
        ("обледенение, Fz: = р1/I_n", samples.icing("тип: парусность", NORMS), True),
        ("обледенение, Fz: = р1/I_n", samples.icing(MEASURED, "изыскания: да\nснег: 9 кг/м²"), False),
    ],
)
def test_a_surveyed_factor_on_a_load_that_was_not_surveyed(solve_together, load, source, warned):
    r = solve_together(samples.loads(f"по_изысканиям: да, статья: {load}"), source)
    assert ("назначает без них" in r.warnings) == warned


DOUBTS = [
    (
        "меньше её предела",
        lambda x: samples.hull("σx: 9 МПа", more=f"временное_сопротивление: {x} МПа"),
        350,
        355,
    ),
    ("множителем 206", lambda x: samples.tube("N: -9 кН", more=f"модуль_упругости: {x} ГПа"), 195, 200),
    ("множителем 206", lambda x: samples.beam("осевое: -9 МПа", more=f"модуль_упругости: {x} ГПа"), 215, 210),
    ("Ни один стержень не сжат", lambda x: samples.tube("N: 900 кН", f"N: {x} кН"), 0, -1),
    ("наиболее сжатой", lambda x: samples.plate("σx: -9 МПа", "σx: 50 МПа", element=f"ψx: {x}"), -0.1, 0),
    ("проверьте её знак", lambda x: samples.steel("расположение: охлаждается с обеих сторон", x), 10, 0),
    (
        "разным зонам",
        lambda x: samples.ice(BELT_PLATE, f"шаг: 0.4 м, обшивка: Лист 1, зона: {x}"),
        "выше пояса",
        "пояс",
    ),
    ("Шаг рёбер", lambda x: samples.ice(BELT_PLATE, f"зона: пояс, обшивка: Лист 1, шаг: {x} м"), 0.35, 0.4),
    (
        "Нагрузка для осадки",
        lambda x: samples.piles(f"вдавливание: 5 МН, нагрузка_для_осадки: {x} МН", more=PILE_CAPACITY + SOIL),
        5.1,
        5,
    ),
    (
        "больше, чем на задавливание",
        lambda x: samples.piles(
            "вдавливание: 5 МН, выдёргивание: 1 МН",
            more=f"{PILE_CAPACITY}несущая_способность_на_выдёргивание: {x} МН",
        ),
        21,
        20,
    ),
    (
        "ничего не исключает",
        lambda x: samples.loads(*(f"статья: балласт, Fz: 9 кН, группа: {name}" for name in ("уровень", x))),
        "уровни",
        "уровень",
    ),
    (
        "ничего не исключает",
        lambda x: samples.loads(*[f"статья: ветер, Fx: 9 кН, группа: курс, {x}"] * 2),
        "воздействие: шторм",
        "",
    ),
    (
        "ничего не связывает",
        lambda x: samples.loads(*(f"статья: ветер, Fx: 9 кН, воздействие: {name}" for name in ("шторм", x))),
        "буря",
        "шторм",
    ),
    (
        "(нагрузка определена по изысканиям)",
        lambda x: samples.loads(f"Fx: 9 кН, по_изысканиям: да, статья: {x}"),
        "балласт",
        "снег",
    ),
    (
        "«изыскания»",
        lambda x: samples.loads(f"Fx: 9 кН, статья: {x}", more="изыскания: да"),
        "балласт",
        "ветер",
    ),
    ("(подогрев)", lambda x: samples.steel(f"температура: -30 °C, подогрев: {x}"), "да", "нет"),
    (
        "(помещение)",
        lambda x: samples.steel(f"{OPEN_DECK}, подогрев: нет, помещение: танк, изоляция: {x}"),
        "да",
        "нет",
    ),
    ("(надбавка на износ)", lambda x: samples.beam("осевое: -9 МПа", element=x), "износ: 2 мм", ""),
    (
        "(группа районов эксплуатации)",
        lambda x: samples.icing(MEASURED, f"изыскания: да\nснег: 9 кг/м²\n{x}"),
        "район: прочие",
        "",
    ),
    ("ни к одному узлу", lambda x: samples.fatigue(more=x), samples.typed_curve(), ""),
]


@pytest.mark.parametrize(("words", "make", "doubtful", "sound"), DOUBTS, ids=range(len(DOUBTS)))
def test_inputs_that_disagree_or_have_no_effect(solve, words, make, doubtful, sound):
    assert words in solve(*make(doubtful)).warnings
    assert solve(*make(sound)).warnings == ""


@pytest.mark.parametrize(
    ("calculation", "words"),
    [
        (samples.wear("позиция: 2.1б, защита: одна поверхность"), "Защита от коррозии"),
        (samples.wear("позиция: 2.1б, ремонтопригоден: да"), "середины этого срока"),
        (samples.wear("позиция: 2.1б"), ""),
        (samples.ice(f"{BELT_PLATE}, защита: обе поверхности"), "«Лист 1»"),
        (samples.steel(f"{OPEN_DECK}, изоляция: нет, подогрев: да"), "подогрев"),
        (samples.steel(f"{OPEN_DECK}, изоляция: да, подогрев: нет"), ""),
        (samples.steel("температура: -30 °C, напряжения_по_толщине: да"), "Зет-сталь"),
        (("веса", "палубы: [{палуба: а, назначение: жилая, площадь: 9 м²}]"), "нагрузки на палубы"),
        (samples.fatigue(IN_AIR.replace("доступ: нет", "доступ: плохой")), "для осмотра"),
        (samples.fatigue(IN_AIR.replace("воздух", "вода с катодной защитой")), "Катодная защита"),
        (samples.fatigue(), "сверить с официальным изданием"),
        (samples.wear("позиция: 2.1б, толщина: 30 мм, толщина_по_прочности: 9 мм"), "при заданной толщине"),
    ],
)
def test_limits_on_operation(solve, calculation, words):
    r = solve(*calculation)
    assert (words in r.restrictions, bool(r.restrictions), r.warnings) == (True, bool(words), "")
