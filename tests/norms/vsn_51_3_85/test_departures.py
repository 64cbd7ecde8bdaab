"""Values more favourable than the norm's, limits on operation, and inputs that contradict each other."""

import pytest
from pytest import approx

from tests.norms.vsn_51_3_85.test_marine_operations import PADEYE, launch, lift, tow
from tests.norms.vsn_51_3_85.test_members import member
from tests.norms.vsn_51_3_85.test_piles import CLOSED, pile
from tests.norms.vsn_51_3_85.test_site_and_loads import WIND, project, quake
from tests.norms.vsn_51_3_85.test_waves import ONE_LENGTH, sea
from tests.support import calculate, record, refusal

BARE = WIND.replace(", экранирование: 0.5", "")
FOULED = "диаметр: 1 м, обрастание: да, "
ELEMENT = (
    "элементы: [{имя: Э, диаметр: 0.5 м, обрастание: нет, высота_над_дном: %s м, "
    "наклон: 0°, угол_к_лучу: 90°}]"
)
# The words of the message, a project with a gap, the favourable value, and the norm's own.
DEPARTURES = [
    ("меньше 0,9", member(more="коэффициент_длины: %s"), 0.89, 0.9),
    ("меньше единицы", member(more="коэффициент_длины: %s").replace("раскос", "стойка"), 0.95, 1),
    ("больше единицы", pile(CLOSED + ", m_R: %s"), 1.1, 1),
    ("больше единицы", pile(CLOSED + ", m_f: %s"), 1.1, 1),
    ("больше 0,8", pile(CLOSED + ", коэффициент_выдёргивания: %s"), 0.9, 0.8),
    ("экранирования", project("ветер", WIND.replace("0.5", "%s")), 0.5, 1),
    (
        "корреляции",
        project(
            "ветер", BARE + "период_сооружения: 1 с, доля_надводной_массы: 0.8, коэффициент_корреляции: %s"
        ),
        0.7,
        0.8,
    ),
    ("одной длине", sea(more="перебор_длин: %s"), "нет", "да"),
    ("против волны", sea(more="течение: {у_поверхности: %s м/с, у_дна: 0 м/с}"), -0.5, 0),
    ("Обрастание", sea(support="диаметр: 1 м, обрастание: %s"), "нет", "да"),
    ("Обрастание", sea(more=ELEMENT), 29, 31),
    ("Толщина обрастания", sea(support=FOULED + "толщина_обрастания: %s мм"), 20, 25),
    ("формы", sea(support=FOULED + "скоростной_коэффициент_формы: %s"), 0.9, 1),
    ("формы", sea(support=FOULED + "инерционный_коэффициент_формы: %s"), 0.9, 1),
    ("Е.1", sea(support=FOULED + "коэффициент_размера: %s"), 0.95, 1),
    ("0,65", project("сейсмика", quake("сейсмичность_площадки: 7, грунты: плотные, K_1: %s", 1)), 0.25, 0.65),
    ("М.1", project("судно", "водоизмещение: 2000 т, скорость_подхода: %s м/с"), 0.44, 0.45),
    (
        "меньше 1,1",
        lift("место: берег, разрушающая_нагрузка_траверсы: 9000 кН, коэффициент_динамичности: %s"),
        1,
        1.1,
    ),
    (
        "6 %",
        lift(
            f"место: море, разрушающая_нагрузка_траверсы: 9000 кН, {PADEYE[:-1]}, доля_бокового_усилия: %s}}"
        ),
        0.05,
        0.06,
    ),
    (
        "одним знаком",
        project("сочетания", "нагрузки: [{имя: З, нагрузка: сейсмическая, сила: 9 кН, знакопеременная: %s}]"),
        "нет",
        "да",
    ),
]


def said(texts, words):
    return any(words in text.replace("\xa0", " ") for text in texts)


@pytest.mark.parametrize(("words", "text", "favourable", "normal"), DEPARTURES, ids=range(len(DEPARTURES)))
def test_a_favourable_value_needs_a_reason(tmp_path, words, text, favourable, normal):
    assert said(calculate(tmp_path, text % favourable).warnings, words)
    justified = calculate(tmp_path, (text % favourable).replace("{вид:", "{обоснование: опыт, вид:"))
    assert not said(justified.warnings, words)
    assert any(words in line and line.endswith("Обоснование: опыт.") for line in justified.restrictions)
    assert not said(calculate(tmp_path, text % normal).warnings, "Обоснование не приведено")


@pytest.mark.parametrize(("factor", "favourable"), [(0.86, False), (0.85, True)])
def test_the_size_factor_is_held_against_the_table(tmp_path, factor, favourable):
    support = f"диаметр: 11.95 м, обрастание: да, коэффициент_размера: {factor}"  # a/λ = 0,2
    assert said(calculate(tmp_path, sea(4, 60, 30, support, ONE_LENGTH)).warnings, "Е.1") == favourable


def test_a_reason_for_one_member_does_not_excuse_another(tmp_path):
    head = "имя;назначение;сталь;диаметр, мм;толщина, мм;длина, м;N, кН;коэффициент_длины;обоснование\n"
    rows = [
        f"{name};раскос;12ХГДАФ;500;12;9;-5;0,7;{why}\n"
        for name, why in (("А", "опыт"), ("Б", ""), ("В", ""))
    ]
    result = calculate(
        tmp_path, "э: {вид: всн51.3/элементы, элементы: t.csv}", {"t.csv": head + "".join(rows)}
    )
    [warning], [restriction] = result.warnings, result.restrictions
    assert ": «Б», «В»." in warning
    assert ": «А»." in restriction


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lift("место: море"), "высоте волны до 0,75 м и скорости ветра до 7,4 м/с"),
        (lift("место: берег, коэффициент_динамичности: 1.2"), "при скорости ветра до 7,4 м/с"),
        (launch(), "0,75 м"),
        (tow(), "1,25 м"),
        (project("судно", "водоизмещение: 900 т, скорость_подхода: 0.6 м/с"), "900 т"),
    ],
    ids=range(5),
)
def test_limits_on_operation_reach_the_conclusions(tmp_path, text, words):
    assert said(calculate(tmp_path, text).restrictions, words)


SHACKLE = "место: море, скоба: {грузоподъёмность: %s т, разрушающая_нагрузка: 9000 кН}"
TWO_MASSES = (
    "сейсмичность_площадки: 7, грунты: плотные, формы: {1: {период: 1 с, перемещения: [1, 1]}}, массы: "
    "[{имя: А, масса: 9 т, вытесненный_объём: 5 м³, высота_над_дном: 20 м}, "
    "{имя: Б, масса: 9 т, высота_над_дном: %s м}]"
)
STORM = "район: 2, подрайон: 2, глубина: 30 м, наблюдения: {%s}"
DOUBTS = [
    ("Ни один элемент не сжат", member(N="%s"), 900, -900),
    ("грузоподъёмности скобы", lift(SHACKLE), 101, 103),  # the sling carries 1000 кН, or 101,9 тс
    ("уравновеситься", lift("место: море").replace("90°", "%s°"), 60, 30),
    # A wave of 100 м in 30 м of water has a period of 8,19 с.
    ("Средний период", sea(more="период_сооружения: 1 с, средний_период: %s с"), 9.1, 8.9),
    (
        "0,4 длины",
        sea(2, 30, 30, "диаметр: %s м, обрастание: да, коэффициент_размера: 1", ONE_LENGTH),
        13,
        11,
    ),
    ("не выше подводных", project("сейсмика", TWO_MASSES), 10, 40),
    ("«высота_1»", project("каспий", STORM % "средняя_высота: %s м"), 4.3, 4.1),
    ("«гребень_01»", project("каспий", STORM % "гребень_1: %s м"), 8, 5),
]


@pytest.mark.parametrize(("words", "text", "doubtful", "sound"), DOUBTS, ids=range(len(DOUBTS)))
def test_inputs_are_held_against_each_other(tmp_path, words, text, doubtful, sound):
    assert said(calculate(tmp_path, text % doubtful).warnings, words)
    assert not said(calculate(tmp_path, text % sound).warnings, words)


def test_a_floating_block_fails_though_its_moments_pass(tmp_path):
    fields = (
        "опрокидывание: {вес: 1000 кН, плечо_веса: 20 м, подъёмная_сила: 1500 кН, плечо_подъёмной_силы: 5 м, "
        "момент_от_ветра: 0 кН·м, момент_от_волн_и_течения: 100 кН·м}"
    )
    result = calculate(tmp_path, project("устойчивость", fields))
    assert record(result, "р/overturning")["holds"]
    assert (result.value("р/grounded"), result.holds) == (approx(1.5), False)


def test_modes_that_no_earthquake_needs_draw_no_warning(tmp_path):
    calm = quake("сейсмичность_площадки: 6, грунты: плотные, K_1: 0.7", 1)
    assert calculate(tmp_path, project("сейсмика", calm)).warnings == []


def test_rings_need_water_pressure(tmp_path):
    assert "без напора воды" in refusal(tmp_path, member(more="напор_воды: 0 м, шаг_колец: 2 м"))


@pytest.mark.parametrize(
    ("capacity", "verdict"), [(220, "220 кДж недостаточна"), (320, "320 кДж достаточна")]
)
def test_a_slow_approach_is_told_with_what_the_usual_speed_would_do(tmp_path, capacity, verdict):
    ship = "водоизмещение: 1800 т, скорость_подхода: 0.3 м/с, жёсткость: 4000 кН/м"
    result = calculate(tmp_path, project("судно", f"{ship}, энергоёмкость: {capacity} кДж"))
    energy = 1.6 * 1800 * 0.464**2 / 2
    assert result.value("р/E_norm") == pytest.approx(energy)
    assert result.value("р/F_norm") == pytest.approx(1.1 * (2 * energy * 4000) ** 0.5)
    assert result.holds
    assert said(result.warnings, verdict)
