"""A project that began as an example is reminded of the example's invented documents."""

import pytest

import reportgen
from tests.support import INPUTS

OWN_SITE = {"документ/объект": "Причал № 4"}


def reminders(example, overrides):
    warnings = reportgen.check(INPUTS / example, overrides=overrides).warnings
    return [warning for warning in warnings if "остались от примера" in warning]


@pytest.mark.parametrize("example", ["workbook-berth", "river-quay"])
def test_only_a_project_with_its_own_object_is_reminded(example):
    assert reminders(example, {}) == []
    (reminder,) = reminders(example, OWN_SITE)
    assert "«задание»" in reminder


def test_the_reminder_names_what_is_left_and_ends_when_that_is_replaced():
    def titled(*keys):
        return OWN_SITE | {f"исходные_документы/{key}": f"Том 77-{key}" for key in keys}

    (reminder,) = reminders("workbook-berth", titled("задание", "изыскания", "чертежи"))
    assert "документов «эстакада», «каталог» остались от примера, как и описание" in reminder
    assert reminders("workbook-berth", titled("задание", "изыскания", "чертежи", "каталог")) == []
