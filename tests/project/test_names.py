from reportgen.project import Names


def test_a_name_is_found_regardless_of_case_spacing_and_alphabet():
    names = Names(["Свая С1", "Свая С11"])
    assert [names.find(text) for text in ("свая с 1", "СВАЯ C1", "свая с2")] == ["Свая С1", "Свая С1", None]


def test_names_that_differ_only_in_case_stay_apart_when_both_are_declared():
    names = Names(["а1", "А1"])
    assert [names.find(text) for text in ("а1", "А1", "А 1")] == ["а1", "А1", None]


def test_a_group_keeps_its_first_spelling():
    names = Names()
    assert [names.gather(text) for text in ("Вода", "вода ", "Лёд")] == ["Вода", "Вода", "Лёд"]
