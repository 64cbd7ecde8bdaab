"""A small `сп38/лёд` project whose fields a test replaces."""

from tests.support import calculate, refusal

SITE = {
    "класс": "III",
    "плотность_воды": "1000 кг/м³",
    "период": "зима",
    "толщина": "1 м",
    "наименьшая_скорость": "0 м/с",
    "наибольшая_скорость": "1 м/с",
    "площадь_поля": "1000000 м²",
    "прочность_при_сжатии": "2 МПа",
    "прочность_при_изгибе": "0.5 МПа",
}
PILE = "тип: опора, форма: круглая, ширина: 3 м"
BLOCK = "тип: опора, форма: прямоугольная, ширина: 3 м"
WALL = "тип: протяжённое, ширина: 20 м"
CONE = "тип: конус, ширина: 10 м, верхний_диаметр: 4 м, угол: 60°"
SLOPE = "тип: откос, ширина: 10 м, угол: 50°, трение: 0.2"


def project(*structures, **fields):
    """The structures are named «с», «с1» and so on. A field set to None is left out."""
    rows = ", ".join(f"{{название: с{index or ''}, {row}}}" for index, row in enumerate(structures or [PILE]))
    lines = [f"  {key}: {value}" for key, value in (SITE | fields).items() if value is not None]
    return "\n".join(["л:", "  вид: сп38/лёд", *lines, f"  сооружения: [{rows}]"])


def at_speed(speed):
    return {"наименьшая_скорость": f"{speed} м/с", "наибольшая_скорость": f"{speed} м/с"}


class Solved:
    """Indexing gives a value of the structure «с», or else of the calculation."""

    def __init__(self, folder, *structures, **fields):
        self.result = calculate(folder, project(*structures, **fields))
        self.index = self.result._log.index
        self.warnings = " ".join(self.result.warnings)
        self.restrictions = " ".join(self.result.restrictions)
        self.omitted = {item.id.rpartition("/")[2].removeprefix("ice_") for item in self.result.omitted}

    def __contains__(self, name):
        return f"л/сооружения/с/{name}" in self.index or f"л/{name}" in self.index

    def __getitem__(self, name):
        return (self.index.get(f"л/сооружения/с/{name}") or self.index[f"л/{name}"])["value"]


def refused(folder, *structures, **fields):
    return refusal(folder, project(*structures, **fields))
