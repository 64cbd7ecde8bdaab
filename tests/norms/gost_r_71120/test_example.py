import reportgen
from tests.support import INPUTS, assert_calculator_rule, formulas_used, records_of

FORMULAS_IN_SECTION = {7: 3, 8: 9, 9: 2, 10: 1, 11: 38}


def test_the_example_uses_every_numbered_formula_and_holds():
    result = reportgen.check(INPUTS / "ice-platform")
    numbered = {
        f"{section}.{n}" for section, count in FORMULAS_IN_SECTION.items() for n in range(1, count + 1)
    }
    assert formulas_used("ГОСТ Р 71120-2023", result) == numbered
    assert result.holds
    assert result.warnings == []
    assert {item.id.replace("/omitted", "") for item in result.omitted} == {
        "сочетания/other_directions",
        "сочетания/overturning_moment",
        "сталь/arctic_steel",
        "прочность/hull_accidental",
        "фермы/tubes_accidental",
        "фермы/tubular_joints",
        "балки/beam_shear",
        "балки/beam_local_buckling",
        "сваи/piles_accidental",
        "сваи/overall_stability",
        "сваи/pile_scour",
        "сваи/pile_bending",
    }
    assert_calculator_rule(records_of(result))
