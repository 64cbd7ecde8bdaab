"""In every kind, edition and branch, an input changes the outcome or is reported as unused, never both."""

import copy
import json
import re

import pytest

import reportgen
from tests.support import write_project

SEA = {
    "флот": "морской",
    "тип": "сухогрузное",
    "водоизмещение": "9000 т",
    "длина": "130 м",
    "парусность": "2500 м²",
    "прямолинейная_вставка": "50 м",
    "борт_в_грузу": "2 м",
    "борт_порожнем": "2.02 м",
    "ледовые_подкрепления": "нет",
}
RIVER = SEA | {"флот": "речной", "тип": "баржа", "водоизмещение": "2000 т", "сплошная_надстройка": "нет"}
SITE = {"район": "6а", "высота_волны": "1 м", "метод_расчёта": "по предельным состояниям"}
LEVELS = {
    "наивысший_уровень": "1 м",
    "наинизший_уровень": "0.5 м",
    "верх_отбойных_устройств": "3.05 м",
    "низ_отбойных_устройств": "2.4 м",
}
WIND = {"скорость_ветра": "25 м/с", "скорость_течения": "0.4 м/с", "длина_причала": "45 м"}
DOLPHINS = {"схема": "палы", "шаг_палов": "12 м", "всего_палов": 3, "коэффициент_неравномерности": 1.2}
BOLLARDS = {"расположение": "тыловые", "количество": 3, "мощность": "60 тс"}
QUAY = {"возвышение_кордона": "2 м", "тумбы": BOLLARDS, "наибольший_угол_наклона": "20°"}
ANGLED_QUAY = QUAY | {"тумбы": BOLLARDS | {"угол_в_плане": "25°", "угол_наклона": "35°"}}
FENDERS = {"податливость": "0.002 м/тс", "количество": 1, "материал": "дерево"}
IMPACT = {
    "акватория": "защищённая",
    "течение_к_кордону": "0.1 м/с",
    "способ_подхода": "лагом",
    "сооружение": {"тип": "пал", "податливость": "0.001 м/тс"},
    "отбойные_устройства": FENDERS,
}
GIVEN = {
    "акватория": "незащищённая",
    "скорость_подхода": "0.8 м/с",
    "угол_подхода": "25°",
    "отбойные_устройства": FENDERS | {"коэффициент_трения": 0.7},
}
LEANING = SITE | WIND | {"вид": "сн144/навал", "отметки": LEVELS}
MOORING = SITE | WIND | {"вид": "сн144/швартовка", "швартовка": QUAY}
STRIKING = SITE | IMPACT | {"вид": "сн144/удар", "отметки": LEVELS}
BERTH = LEANING | MOORING | STRIKING | {"вид": "сн144/причал", "навал": DOLPHINS}
SPACED = {"навал": {"схема": "сплошная стенка"}, "отбойные_устройства": FENDERS | {"шаг": "5 м"}}
APPROACHING = {"название": "А", "скорость_подхода": "0.3 м/с", "способ_подхода": "под углом"}
PROJECTS = {
    "leaning, sea": LEANING | {"судно": SEA, "навал": DOLPHINS},
    "leaning, rough": LEANING | {"судно": SEA, "навал": {"схема": "сплошная стенка"}, "высота_волны": "3 м"},
    "leaning, river": LEANING | {"судно": RIVER, "навал": {"схема": "сплошная стенка"}},
    "mooring, sea": MOORING | {"судно": SEA, "швартовка": ANGLED_QUAY},
    "mooring, river": MOORING | {"судно": RIVER},
    "mooring, given force": MOORING | {"судно": RIVER | {"швартовное_усилие": "30 тс"}},
    "impact, sea": STRIKING | {"судно": SEA},
    "impact, rough": STRIKING | {"судно": SEA, "акватория": "незащищённая", "высота_волны": "3 м"},
    "impact, given": STRIKING | GIVEN | {"судно": SEA},
    "impact, river": STRIKING | {"судно": RIVER},
    "berth, sea": BERTH | {"суда": [SEA | APPROACHING], "отбойные_устройства": SPACED["отбойные_устройства"]},
    "berth, river": BERTH | SPACED | {"суда": [RIVER | {"название": "А"}]},
}
OTHER_WORDS = {
    "район": ["6б"],
    "метод_расчёта": ["по разрушающим усилиям"],
    "акватория": ["защищённая", "незащищённая"],
    "способ_подхода": ["лагом", "под углом"],
    "расположение": ["прикордонные"],
    "материал": ["резина"],
    "ледовые_подкрепления": ["да"],
    "сплошная_надстройка": ["да"],
}


def leaves(value, path=()):
    items = value.items() if isinstance(value, dict) else enumerate(value)
    for key, item in items:
        if isinstance(item, dict | list):
            yield from leaves(item, (*path, key))
        else:
            yield (*path, key), item


def alternatives(key, value):
    if number := re.fullmatch(r"([\d.]+)(.*)", str(value)) if key not in OTHER_WORDS else None:
        scaled = [float(number[1]) * factor for factor in (0.9, 1.1, 4, 0)]
        return [f"{int(item) if isinstance(value, int) else item:g}{number[2]}" for item in scaled]
    return [word for word in OTHER_WORDS.get(key, ()) if word != value]


def replaced(project, path, value):
    changed = parent = copy.deepcopy(project)
    for key in path[:-1]:
        parent = parent[key]
    parent[path[-1]] = value
    return changed


def numbers(said):
    return [(identity, value) for identity, value, *_ in said if value is not None]


def outcome(folder, project):
    """What is worked out or said, and the fields that are called unused. None if the input is refused."""
    try:
        result = reportgen.check(write_project(folder, "р: " + json.dumps(project, ensure_ascii=False)))
    except reportgen.InputError:
        return None, None
    said = [
        (entry["id"], entry.get("value"), entry.get("text"), entry.get("reason"), entry.get("panels"))
        for entry in result._log.index.values()
        if entry["kind"] != "input" and "input_warning" not in entry["id"]
    ]
    unused = re.findall(r"«([^»]*)»: [^.]* не используется", " ".join(result.warnings))
    return said, set(unused)


@pytest.mark.parametrize("edition", [1960, 1969])
@pytest.mark.parametrize("name", PROJECTS)
def test_an_input_counts_or_is_reported(tmp_path, name, edition):
    project = PROJECTS[name] | {"редакция": edition}
    before, unused = outcome(tmp_path, project)
    assert before
    silent, slandered = [], []
    for path, value in leaves(PROJECTS[name]):
        field = ".".join(key for key in path if isinstance(key, str))
        others = alternatives(path[-1], value)
        outcomes = filter(None, (outcome(tmp_path, replaced(project, path, other))[0] for other in others))
        if any(field == name or field.startswith(name + ".") for name in unused):
            if any(numbers(after) != numbers(before) for after in outcomes):
                slandered.append(field)
        elif others and all(after == before for after in outcomes):
            silent.append(field)
    assert (silent, slandered) == ([], [])
