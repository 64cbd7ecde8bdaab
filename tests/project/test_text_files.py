import pytest

from reportgen.core.errors import Unreadable
from reportgen.project.decoding import decode
from reportgen.project.folder import Folder
from reportgen.project.yaml_reader import read_yaml

TABLE = "название;водоизмещение, т;ледовые подкрепления\n{};3200;нет\n"


@pytest.mark.parametrize("page", ["mac-cyrillic", "cp866", "koi8-r", "iso8859-5"])
@pytest.mark.parametrize("capital", "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ")
def test_one_capital_is_enough_to_refuse_another_code_page(page, capital):
    with pytest.raises(Unreadable, match="кодировка"):
        decode(TABLE.format(f"{capital}анкер").encode(page))


@pytest.mark.parametrize(
    "name",
    [
        "танкер",
        "«Волга» № 5 — 20° ± 1",
        "„река–море“",
        "“волга”",
        "МорНефтеГаз, кН·м, кПа",
        "Кривий Ріг",
        "прочие…",
        "Д’Артаньян",
        "• буксир",
        "ЯХТА",
    ],
)
def test_windows_text_is_read_whatever_signs_it_has(name):
    assert decode(TABLE.format(name).encode("cp1251")) == TABLE.format(name)


@pytest.mark.parametrize(
    ("wanted", "present", "said"),
    [
        ("project.yaml", "project.yaml.txt", "есть «project.yaml.txt» — уберите лишнее расширение"),
        ("project.yaml", "project.yml", "похожий файл «project.yml»"),
        ("project.yaml", "причал/project.yaml", "похожий файл «причал/project.yaml»"),
        ("суда.csv", "Суда.xlsx", "похожий файл «Суда.xlsx»"),
        ("усилия.csv", "усилия (1).csv", "похожий файл «усилия (1).csv»"),
        ("суда.csv", "кранец.csv", "исходных данных"),
        ("нет/суда.csv", "суда.xlsx", "исходных данных"),
    ],
)
def test_a_missing_file_names_the_one_that_was_meant(tmp_path, wanted, present, said):
    (tmp_path / present).parent.mkdir(exist_ok=True)
    (tmp_path / present).touch()
    with pytest.raises(Unreadable) as caught:
        Folder(tmp_path).read(wanted)
    assert said in str(caught.value) and ("есть" in str(caught.value)) == ("«" in said)


@pytest.mark.parametrize(
    ("line", "doubted"),
    [
        ("объект: Причал # 5 на палах", True),
        ("объект: Причал # А", True),
        ("объект: 5-й причал #2", True),
        ("имя: Свая # 12", True),
        ("объект: Причал  # по заданию", False),
        ("объект: 'Причал # 5'", False),
        ("длина: 60 мм # 2 пролёта", False),
        ("флот: морской # по заданию", False),
        ("суда: суда.csv # 5 судов", False),
    ],
)
def test_a_text_cut_by_a_comment_is_doubted(line, doubted):
    faults, warnings = [], []
    read_yaml(line, "project.yaml", faults, warnings)
    assert (
        not faults
        and ["начинается комментарий" in warning.message for warning in warnings] == [True] * doubted
    )
