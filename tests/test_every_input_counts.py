"""For every field of every example: changing it changes a result or draws a message, or it is descriptive."""

import re
from dataclasses import dataclass, field

import pytest

from reportgen.calculation.runner import Runner
from reportgen.core.errors import Origin, Unreadable
from reportgen.core.step import Passage, Step
from reportgen.core.worksheet import Worksheet
from reportgen.project.fields import Choice, EitherUnit, Label, Number, Several
from reportgen.project.folder import Folder
from reportgen.project.model import Context, Model
from reportgen.project.quantities import parse_quantity
from reportgen.project.raw import Scalar, Sequence
from reportgen.project.tables import TableRows
from reportgen.project.yaml_reader import read_yaml
from reportgen.studies.own.inputs import AnyQuantity
from tests.studies.portal import changed
from tests.support import INPUTS

EXAMPLES = sorted(path.parent.name for path in INPUTS.glob("*/project.yaml"))
# An input may matter only beyond some bound, so it is moved a little and then far, both ways.
FACTORS = (1.07, 0.3, 4, 30)


def scaled(text, factor):
    try:
        value, unit = parse_quantity(text)
    except Unreadable:
        return text
    moved = value * factor if value else factor
    return f"{round(moved) + 1 if not unit and value == int(value) and value > 1 else moved:.6e} {unit}"


def changes(kind, texts):
    """Other contents for a field, or for all the cells of a column."""
    kind = kind.item if isinstance(kind, Several) else kind
    if isinstance(kind, Choice):
        return [[option] * len(texts) for option in kind.options]
    if isinstance(kind, Label):
        return [[text and text + "ъ" for text in texts]]
    if isinstance(kind, Number | EitherUnit | AnyQuantity):
        return [
            ["; ".join(scaled(part, factor) for part in text.split(";")) for text in texts]
            for factor in FACTORS
        ]
    return []


@dataclass
class Tampering:
    """Notes every field and column as it is read, and replaces the content of one."""

    found: dict = field(default_factory=dict)
    target: tuple = ()
    content: list = field(default_factory=list)

    def meet(self, calculation, origin, kind, texts):
        key = (calculation.partition(".")[2], origin.file, origin.field)
        if key == self.target:
            return self.content
        if not kind.descriptive and not any(text.startswith("=") for text in texts):
            self.found.setdefault(key, [new for new in changes(kind, texts) if new != texts])
        return texts


@pytest.fixture
def tampering(monkeypatch):
    tampering, read_field, read_column = Tampering(), Model._read_field, TableRows._read_column

    def field_read(model, kind, raw, context):
        items = raw.items if isinstance(raw, Sequence) else [raw]
        if all(isinstance(item, Scalar) for item in items):
            texts = tampering.meet(context.root, model.place(kind.attribute), kind, [i.text for i in items])
            items = [Scalar(text, raw.line) for text in texts]
            raw = Sequence(raw.line, items) if isinstance(raw, Sequence) else items[0]
        return read_field(model, kind, raw, context)

    def column_read(rows, name, kind):
        columns = rows.cells.columns
        if any(columns.get(kind.key, ())):
            place = rows.cells.origin(None, kind.key)
            columns[kind.key] = tampering.meet(rows.context.root, place, kind, columns[kind.key])
        return read_column(rows, name, kind)

    monkeypatch.setattr(Model, "_read_field", field_read)
    monkeypatch.setattr(TableRows, "_read_column", column_read)
    return tampering


def child(raw, key):
    return next((value for name, value in raw.items if name.text == key), None)


# The same fields and sections on a third of the members, with a coarser search of the waves.
LIGHTER_JACKET = {
    "-40 м; -25 м; -11 м; 2 м; 12 м": "-40 м; -11 м; 12 м",
    "стойка нижняя, стойка нижняя, стойка верхняя, стойка верхняя": "стойка нижняя, стойка верхняя",
    "раскос опорный, раскос нижний, раскос верхний, раскос верхний": "раскос опорный, раскос верхний",
    "распорки: распорка": "распорки: [раскос нижний, распорка, распорка]",
    "решётка: крестовая": "решётка: раскосная",
    "узел: А3": "узел: А2",
    "АБ1, ВГ1, АБ2, ВГ2, АБ3, ВГ3, АБ4, ВГ4": "А1, Б1, В1, А2, Б2, В2",
    "А3, Б3": "А1, Б1, А2, Б2",
    "В3, Г3": "В1, Г1, В2, Г2",
    "      глубина: 40 м\n": "      глубина: 40 м\n      положений_гребня: 12\n",
}


def calculations_of(example):
    text = (INPUTS / example / "project.yaml").read_text("utf-8")
    if example == "jacket":
        text = changed(text, *LIGHTER_JACKET.items())
    if example == "ice-jacket":
        text = changed(
            text,
            ("полураскосная", "раскосная"),
            ("глубина: 20 м\n", "глубина: 20 м\n      положений_гребня: 12\n"),
        )
    return child(read_yaml(text, "project.yaml", []), "расчёты")


def results(entries):
    """Everything that a sheet has worked out or said, apart from the inputs themselves."""
    for entry in entries:
        if isinstance(entry, Step):
            if entry.kind != "input":
                yield entry.id, entry.value, entry.source
        elif isinstance(entry, Passage):
            yield entry.id, entry.fields
        else:
            yield from results(getattr(entry, "entries", entry))


def outcome(example, calculations, name):
    context = Context(Folder(INPUTS / example), None)
    worked = Runner(calculations, Origin("project.yaml", 1, "расчёты"), context).run(name)
    if worked is None:
        return "refused"
    return [*results(worked.sheet.entries), worked.sheet.journal.omitted]


class Changed(Exception):
    """A result differs from what it was, so the rest of the calculation need not run."""


def stop_at_first_change(monkeypatch, before):
    """Most inputs of a platform show in a result long before its frame is solved."""
    values = {entry[0]: entry[1] for entry in before if isinstance(entry, tuple)}
    keep = Worksheet._keep

    def watching(sheet, step):
        if values.get(step.id, step.value) != step.value:
            raise Changed
        return keep(sheet, step)

    monkeypatch.setattr(Worksheet, "_keep", watching)


def differs(example, calculations, name, before):
    with pytest.MonkeyPatch.context() as monkeypatch:
        stop_at_first_change(monkeypatch, before)
        try:
            return outcome(example, calculations, name) != before
        except Changed:
            return True


def is_set_aside(example, calculation, place):
    """A platform may keep the data of the other norm, and its note says that they are not applied."""
    return example == "jacket" and re.search(r"\.гост\.|^предел_текучести|^временное_сопротивление", place)


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_input_counts(tampering, example):
    calculations = calculations_of(example)
    before = {name.text: outcome(example, calculations, name.text) for name, _ in calculations.items}
    candidates = {key: contents for key, contents in tampering.found.items() if contents}
    assert candidates
    assert "refused" not in before.values()
    ignored = []
    for key, contents in candidates.items():
        name, file, place = key
        if is_set_aside(example, name, place):
            continue
        for content in contents:
            tampering.target, tampering.content = key, content
            if differs(example, calculations, name, before[name]):
                break
        else:
            ignored.append(f"{file}: {place}")
    assert ignored == []
