"""Replaces inputs for one run, in the project as it was read. The files stay as they are."""

from typing import Any

from reportgen.calculation.outline import Models, field_among, kind_of, models_of
from reportgen.core.annotations import SOURCE
from reportgen.core.errors import Cell, Fault, InputError, Origin, Unreadable
from reportgen.project.annotating import VALUE, annotated_value, annotation_key
from reportgen.project.fields import Group, Named, Several
from reportgen.project.model import Field
from reportgen.project.project_file import Abridged, CommonFields, ProjectFile
from reportgen.project.raw import (
    REPLACED_SOURCE,
    CellEdit,
    EditedTable,
    Mapping,
    Raw,
    Scalar,
    Sequence,
    is_blank,
    one_line,
    shorten,
)
from reportgen.project.spelling import match, suggestion
from reportgen.project.yaml_reader import read_yaml_cell

_PLACE = Cell(0, "замена при запуске")


def override(project: Raw, overrides: dict[str, str]) -> Raw:
    """A copy of the project with these values in it. What YAML shares by an anchor changes in one place."""
    faults = []
    for path, text in overrides.items():
        try:
            project = _Replacement(one_line(path), one_line(text)).in_project(project)
        except Unreadable as error:
            faults.append(Fault(str(error), Origin("", _PLACE, shorten(path))))
    if faults:
        raise InputError(faults)
    return project


def _with(mapping: Raw | None, position: int | None, key: str, value: Raw, line: int = _PLACE) -> Mapping:
    """A copy of a mapping with one item replaced or added."""
    if not isinstance(mapping, Mapping):
        return Mapping(_PLACE, [(Scalar(key, line), value)])
    items = list(mapping.items)
    if position is None:
        items.append((Scalar(key, line), value))
    else:
        items[position] = (Scalar(key, line), value)
    return Mapping(mapping.line, items)


def _items(raw: Raw | None) -> list[tuple[Scalar, Raw]]:
    return raw.items if isinstance(raw, Mapping) else []


class _Replacement:
    def __init__(self, path: str, text: str) -> None:
        self.path, self.text = path, text
        self.in_calculation = False

    def in_project(self, project: Raw) -> Raw:
        steps = [step.strip() for step in self.path.split("/")]
        if len(steps) < 2 or not all(steps):
            raise Unreadable("ожидается запись «расчёт/поле=значение»")
        for position, (key, calculations) in enumerate(_items(project)):
            if ProjectFile.field_for(key.text) is not ProjectFile.calculations:
                continue
            names = [name.text for name, _ in _items(calculations)]
            if found := match(steps[0], names):
                self.in_calculation = True
                name, fields = _items(calculations)[names.index(found)]
                fields = self._in_fields(fields, models_of(kind_of(fields)), steps[1:])
                changed = _with(calculations, names.index(found), found, fields, name.line)
                return _with(project, position, key.text, changed, key.line)
            if ProjectFile.field_for(steps[0]) in (None, ProjectFile.calculations):
                raise Unreadable(f"нет расчёта «{shorten(steps[0])}»" + suggestion(steps[0], names))
        return self._in_fields(project, (ProjectFile,), steps)

    def _in_fields(self, raw: Raw | None, models: Models, steps: list[str]) -> Raw:
        field, items = field_among(models, steps[0]), _items(raw)
        if field is None and len(steps) == 1 and (annotation := annotation_key(steps[0])):
            return self._annotated(raw, annotation, self.text)
        if field is None:
            keys = [known.key for model in models for known in model.fields.values()]
            raise Unreadable(f"нет поля «{shorten(steps[0])}»" + suggestion(steps[0], keys))
        named = [place for place, (key, _) in enumerate(items) if field_among(models, key.text) is field]
        position = named[0] if named else None
        content = self._in_field(items[named[0]][1] if named else None, field, steps[1:])
        if len(steps) > 1 and named:
            return _with(raw, position, field.key, content, items[named[0]][0].line)
        is_input = self.in_calculation and field not in CommonFields.fields.values()
        if is_input and len(steps) == 1 and not field.reads_mapping and not is_blank(content):
            content = self._cited(content)
        return _with(raw, position, field.key, content)

    def _in_field(self, raw: Raw | None, field: Field[Any], steps: list[str]) -> Raw:
        if isinstance(field, Abridged):
            return self._in_abridged(raw, field, steps)
        if not steps:
            return self._value()
        if field.is_table:
            return self._in_table(raw, steps)
        if isinstance(field, Named):
            return self._in_named(raw, field, steps)
        if isinstance(field, Group):
            return self._in_fields(raw, (field.model,), steps)
        if isinstance(field, Several) and isinstance(raw, Sequence):
            return self._in_list(raw, field, steps)
        raise Unreadable(f"у поля «{field.key}» нет вложенных полей; замените его целиком")

    def _in_abridged(self, raw: Raw | None, field: Abridged[Any], steps: list[str]) -> Raw:
        """The bare name stands for the main field, and the explanation stays."""
        if isinstance(raw, Scalar):
            raw = Mapping(raw.line, [(Scalar(field.main, raw.line), raw)])
        changed = self._in_fields(raw, (field.model,), steps or [field.main])
        if field.model.field_for(steps[0] if steps else field.main) is field.model.field_for(field.main):
            return self._annotated(changed, SOURCE, REPLACED_SOURCE)
        return changed

    def _in_named(self, raw: Raw | None, field: Named[Any], steps: list[str]) -> Raw:
        names = [name.text for name, _ in _items(raw)]
        found = match(steps[0], names)
        # `match` forgives the case, but d and D are two quantities.
        if found is None or (found != steps[0] and found.casefold() == steps[0].casefold()):
            raise Unreadable(f"в «{field.key}» нет имени «{shorten(steps[0])}»" + suggestion(steps[0], names))
        name, content = _items(raw)[names.index(found)]
        return _with(
            raw, names.index(found), found, self._in_field(content, field.item, steps[1:]), name.line
        )

    def _in_list(self, raw: Sequence, field: Several[Any], steps: list[str]) -> Raw:
        counts = [f"№{count}" for count in range(1, len(raw.items) + 1)]
        if steps[0] not in counts:
            raise Unreadable("элемент списка называется по счёту" + suggestion("", counts))
        items, position = list(raw.items), counts.index(steps[0])
        items[position] = self._in_field(items[position], field.item, steps[1:])
        return Sequence(raw.line, items)

    def _in_table(self, raw: Raw | None, steps: list[str]) -> Raw:
        if raw is None or is_blank(raw) or len(steps) < 2:
            raise Unreadable("ячейка заданной таблицы называется так: «расчёт/таблица/строка/столбец»")
        if annotated := annotated_value(raw):
            position = [value is annotated[0] for _, value in _items(raw)].index(True)
            return _with(raw, position, VALUE, self._in_table(annotated[0], steps))
        edit = CellEdit("/".join(steps[:-1]), steps[-1], self.text, Origin("", _PLACE, self.path))
        if isinstance(raw, EditedTable):
            return EditedTable(raw.text, raw.line, raw.table, [*raw.edits, edit])
        return EditedTable("таблица", raw.line, raw, [edit])

    def _annotated(self, raw: Raw | None, key: str, text: str) -> Raw:
        keys = [annotation_key(name.text) for name, _ in _items(raw)]
        return _with(raw, keys.index(key) if key in keys else None, key, Scalar(text, _PLACE))

    def _cited(self, value: Raw) -> Raw:
        """No document gives the new value, so it must not inherit the source of its group."""
        if annotated_value(value):
            return value
        return self._annotated(_with(None, None, VALUE, value), SOURCE, REPLACED_SOURCE)

    def _value(self) -> Raw:
        if not self.text.startswith(("[", "{")):
            return Scalar(self.text, _PLACE)
        return read_yaml_cell(self.text, _PLACE)
