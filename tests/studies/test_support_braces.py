"""Table 1 of ВСН 51.3-85: 100 for the braces that pass the reactions to the piles, 120 for the others."""

import math

import pytest

from tests.studies.portal import BY_GOST, FILES, portal

# Legs 10 m apart have joints at 8 and 16 m, so each diagonal is √164 = 12,81 m long. The tube 340 × 10 has
# i = √(340² + 320²)/4 = 116,7 mm, which makes λ = 109,7: between the two limits.
SLENDERNESS = math.sqrt(164) / (math.hypot(0.34, 0.32) / 4)
SECTIONS = FILES["sections.csv"] + "р;0,34;10;;;;;7850;300;345;490\n"
NODES = FILES["nodes.csv"] + "а1;0;0;8\nа2;0;10;8\nб1;0;0;16\nб2;0;10;16\n"
LEGS = "к2;н2;а2;т;\nк3;а1;б1;т;\nк4;а2;б2;т;\nк5;б1;в1;т;\nк6;б2;в2;т;\nб;в1;в2;б;\n"
UPPER = "верхний;б2;в1;р;\n"


def braced(folder, members, *replacements, nodes="", foot="к1;н1;а1;т;\n"):
    files = {
        "sections.csv": SECTIONS,
        "nodes.csv": NODES + nodes,
        "members.csv": "стержень;начало;конец;сечение;назначение\n" + foot + LEGS + UPPER + members,
    }
    return portal(folder, *replacements, files=files)


def limit(result, member):
    return result.value(f"п/элементы/стержни/{member}/slenderness_limit")


def test_of_two_like_braces_only_the_one_on_a_pile_fails(tmp_path):
    result = braced(tmp_path, "нижний;н1;а2;р;\nраспорка;н1;н2;р;\n")
    used = {check.id.split("/")[3]: check for check in result.checks if check.id.endswith("/slender")}
    assert used["нижний"].utilisation == pytest.approx(SLENDERNESS / 100) and not used["нижний"].holds
    assert used["верхний"].utilisation == pytest.approx(SLENDERNESS / 120) and used["верхний"].holds
    assert limit(result, "распорка") == 120


@pytest.mark.parametrize("height", ["4", "4,4"], ids=["straight", "bent"])
def test_both_halves_of_a_split_brace_count(tmp_path, height):
    result = braced(tmp_path, "низ;н1;х;р;\nверх;х;а2;р;\n", nodes=f"х;0;5;{height}\n")
    assert limit(result, "низ") == limit(result, "верх") == 100


def test_a_bare_stub_of_leg_passes_the_support_on_to_its_first_joint(tmp_path):
    result = braced(tmp_path, "нижний;а1;б2;р;\nраспорка;а1;а2;р;\n")
    assert [limit(result, name) for name in ("нижний", "распорка", "верхний")] == [100, 120, 120]


@pytest.mark.parametrize(("height", "expected"), [("5,9", 100), ("6,1", 120)])  # the leg is 2 m wide
def test_a_brace_may_be_offset_from_the_strut_at_the_pile(tmp_path, height, expected):
    members, foot = "нижний;х;б2;р;\nраспорка;н1;н2;р;\n", "к0;н1;х;т;\nк1;х;а1;т;\n"
    assert limit(braced(tmp_path, members, nodes=f"х;0;0;{height}\n", foot=foot), "нижний") == expected


def test_an_easier_role_typed_for_a_support_brace_is_a_departure(tmp_path):
    members = "нижний;н1;а2;р;раскос\nсредний;а2;б1;р;раскос\nраспорка;н1;н2;р;раскос\n"
    result = braced(tmp_path, members)
    (warning,) = [text for text in result.warnings if "назначение" in text]
    assert "как опорный раскос" in warning and "120 вместо 100" in warning
    assert "нижний" in warning and "средний" not in warning
    assert not [text for text in braced(tmp_path, members, BY_GOST).warnings if "вместо 100" in text]
