"""A small `сп38/причал` project whose fields a test replaces. Its ship has δ = 0,8 and μ = 1."""

from tests.support import calculate, refusal

SHIP = {
    "флот": "морской",
    "тип": "сухогрузное",
    "загрузка": "в грузу",
    "водоизмещение": "20000 т",
    "длина": "125 м",
    "ширина": "25 м",
    "осадка": "8 м",
    "парусность": "1000 м²",
    "лобовая_парусность": "300 м²",
    "подводная_лобовая_площадь": "200 м²",
    "длина_контакта": "50 м",
}
RIVER = {
    "флот": "речной",
    "тип": "грузовое самоходное",
    "водоизмещение": "1500 т",
    "длина": "80 м",
    "ширина": "12 м",
    "осадка": "2 м",
    "парусность": "200 м²",
    "лобовая_парусность": "60 м²",
    "подводная_лобовая_площадь": "24 м²",
}
# 2000 кН/м up to 2 m: it takes 4000 кДж at 4000 кН.
LINEAR = "[{деформация: 2 м, нагрузка: 4000 кН}]"
SITE = {
    "класс": "III",
    "группа_условий": "2",
    "глубина": "16 м",
    "плотность_воды": "1 т/м³",
    "конструкция": "сквозная",
    "акватория": "закрытая",
    "условия_швартовки": "средние",
    "способ_подхода": "лагом",
    "ветер": "{поперёк: 20 м/с, вдоль: 10 м/с}",
    "течение": "{поперёк: 0 м/с, вдоль: 0 м/с}",
    "волнение": "{высота: 0 м}",
    "тумбы": "{расположение: на кордоне}",
}
# With these the ship has Q_w = 73,6e-5·1000·20²·0,6125 and E_n = 1,5·20000·0,15²/2.
Q_W, E_N = 180.32, 337.5


def mapping(fields):
    return "{" + ", ".join(f"{key}: {value}" for key, value in fields.items() if value is not None) + "}"


def curve(*points):
    return "[" + ", ".join(f"{{деформация: {x} м, нагрузка: {force} кН}}" for x, force in points) + "]"


def sized(tonnes, **fields):
    """A ship of that displacement, with the same length and fullness."""
    side = f"{(tonnes / 100) ** 0.5:.6f} м"
    sizes = {"водоизмещение": f"{tonnes} т", "ширина": side, "осадка": side}
    return sizes | {"длина": "125 м", "подводная_лобовая_площадь": None} | fields


def project(*ships, fenders=None, **fields):
    """The ships are named «с», «с1» and so on. A field set to None is left out."""
    rows = [
        mapping({"название": f"с{index or ''}"} | SHIP | ship) for index, ship in enumerate(ships or [{}])
    ]
    devices = mapping({"материал": "резина", "количество": 1, "кривая": LINEAR} | (fenders or {}))
    site = SITE | {"отбойные_устройства": devices, "суда": f"[{', '.join(rows)}]"} | fields
    lines = [f"  {key}: {value}" for key, value in site.items() if value is not None]
    return "\n".join(["п:", "  вид: сп38/причал", *lines])


class Solved:
    """`solved["удар/F_n"]` is that value of the ship «с»; a full name after «п/» works too."""

    def __init__(self, folder, *ships, files=None, **fields):
        self.result = calculate(folder, project(*ships, **fields), files)
        self.index = self.result._log.index
        self.warnings = " ".join(self.result.warnings)
        self.restrictions = " ".join(self.result.restrictions)
        self.omitted = {item.id.rpartition("/")[2] for item in self.result.omitted}
        checks = self.result._log.checks
        self.failed = {check["id"].removeprefix("п/") for check in checks if not check["holds"]}

    def _record(self, name):
        group, _, rest = name.partition("/")
        places = (name, f"{group}/с/{rest}", f"суда/с/{rest}")  # a given value stays with the ship
        return next((self.index[f"п/{place}"] for place in places if f"п/{place}" in self.index), None)

    def __contains__(self, name):
        return self._record(name) is not None

    def __getitem__(self, name):
        return self._record(name)["value"]

    def of_each(self, group, name, count):
        return [self[f"{group}/с{index or ''}/{name}"] for index in range(count)]


def refused(folder, *ships, **fields):
    return refusal(folder, project(*ships, **fields))
