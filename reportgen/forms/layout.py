"""Lays a project out as forms: a row for every field of its models, filled with what the project gives.

What does not fit the rows, such as a field type that this module has never met, goes into one cell as YAML.
"""

from dataclasses import dataclass, replace
from typing import Any

from reportgen.calculation.conditions import Conditions
from reportgen.calculation.kinds import load_kind
from reportgen.calculation.outline import Models, content_of, field_among, kind_of, label_of, models_of
from reportgen.core.annotations import JUSTIFICATION, SOURCE
from reportgen.core.markup import capitalised
from reportgen.forms.sheets import FormRow, FormSheet, SheetNames, TableSheet, split_quantity
from reportgen.forms.tables import free_columns, modelled_columns
from reportgen.forms.wording import hint_of, options_of, takes_number, units_of
from reportgen.project.annotating import VALUE, annotated_value, annotation_key
from reportgen.project.book import marks
from reportgen.project.fields import Choice, Group, Named, Number, Several, Text
from reportgen.project.model import Field, Model
from reportgen.project.project_file import Abridged, CommonFields, MarkdownField, ProjectFile
from reportgen.project.raw import Mapping, Raw, Scalar, Sequence, is_blank
from reportgen.project.read_table import ReadTable
from reportgen.project.spelling import match
from reportgen.project.yaml_writer import yaml_cell

_SPARE_ENTRIES, _SPARE_ITEMS = 3, 2
_EXPLANATION, _UNIT = "пояснение", "единица"  # the fields of an entry that have columns of their own
_TABLE_HINT = "Таблица — на своём листе. Вместо листа можно назвать файл CSV или XLSX"
_NEW_TABLE_HINT = "Создайте лист с таблицей и впишите сюда его имя или имя файла"
_FOLDED_HINT = "Если нужно, разверните раздел знаком «+» слева"
_ENTRIES_HINT = "Имя — в столбце «Обозначение». Строки можно добавлять и удалять"
_BLOCKS_HINT = "Имя — в столбце «Обозначение». Чтобы добавить ещё, скопируйте все строки блока"


@dataclass(frozen=True)
class _Place:
    """Where rows are being laid."""

    path: str = ""
    depth: int = 0
    is_folded: bool = False
    is_spare: bool = False  # within a blank entry
    is_needed: bool = True  # every group around is required or filled

    def key(self, step: str) -> str:
        return f"{self.path}/{step}" if self.path else step

    def inside(self, step: str, **changes: Any) -> "_Place":
        return replace(self, path=self.key(step), depth=self.depth + 1, **changes)


def lay_out(project: Raw, tables: dict[int, ReadTable]) -> list[FormSheet | TableSheet]:
    """The sheets of a project. `tables` are those that become sheets, by the `id` of their nodes."""
    names = SheetNames()
    calculations = content_of(project, (ProjectFile,), ProjectFile.calculations)
    entries = calculations.items if isinstance(calculations, Mapping) else []
    front = _Form("проект", (ProjectFile,), names, tables)
    sheets: list[FormSheet | TableSheet] = [FormSheet(names.take("Проект"), "Проект", front.rows, True)]
    sheet_names = [names.take(name.text) for name, _ in entries]
    for sheet_name, (name, fields) in zip(sheet_names, entries, strict=True):
        kind = kind_of(fields)
        assert kind is not None
        form = _Form(name.text, models_of(kind), names, tables)
        form.calculation(kind, fields)
        filled_first = sorted(form.sheets, key=lambda table: not table.has_rows)
        sheets += [FormSheet(sheet_name, load_kind(kind).title, form.rows), *filled_first]
    front.project(project)
    return [*sheets, *front.sheets]


def _is_block(field: Field[Any]) -> bool:
    return isinstance(field, Group | Named)


def _annotations(raw: Raw | None, models: Models) -> dict[str, str]:
    """The sources and justifications among the fields of a group."""
    items = raw.items if isinstance(raw, Mapping) else []
    return {
        annotation: value.text
        for key, value in items
        if (annotation := annotation_key(key.text))
        and isinstance(value, Scalar)
        and not field_among(models, key.text)
    }


def _annotate(row: FormRow, annotations: dict[str, str]) -> None:
    row.source, row.justification = annotations.get(SOURCE, ""), annotations.get(JUSTIFICATION, "")


def _has_fields(raw: Raw, model: type[Model]) -> bool:
    items = raw.items if isinstance(raw, Mapping) else []
    return any(model.field_for(key.text) and not is_blank(value) for key, value in items)


class _Form:
    def __init__(self, name: str, models: Models, names: SheetNames, tables: dict[int, ReadTable]) -> None:
        self.name, self.models, self.names, self.tables = name, models, names, tables
        self.conditions = Conditions(models[-1])
        self.rows: list[FormRow] = []
        self.sheets: list[TableSheet] = []

    def project(self, raw: Raw) -> None:
        fields = [field for field in ProjectFile.fields.values() if field is not ProjectFile.calculations]
        self._fields(list(filter(_is_block, fields)), raw, self.models, _Place(), keeps_order=True)
        self.rows.append(FormRow("", "Свой текст и приложения", "section"))
        rest = [field for field in fields if not _is_block(field) and field is not ProjectFile.format]
        self._fields([*rest, ProjectFile.format], raw, self.models, _Place(depth=1))

    def calculation(self, kind: str, raw: Raw) -> None:
        name_hint = "По этому имени на расчёт ссылаются другие: '= имя/величина"
        self.rows += [
            FormRow(marks.NAME, marks.NAME_LABEL, value=self.name, hint=name_hint, required=True),
            FormRow(CommonFields.kind.key, "Вид расчёта", value=kind, hint="Не меняйте", required=True),
        ]
        self._fields([CommonFields.title], raw, self.models, _Place())
        whole = FormRow(marks.WHOLE, "Исходные данные", "section")
        whole.hint = "Источник в строке раздела относится ко всем его значениям"
        _annotate(whole, _annotations(raw, self.models))
        self.rows.append(whole)
        fields = list(self.models[-1].fields.values())
        self._fields([field for field in fields if not _is_block(field)], raw, self.models, _Place(depth=1))
        self._fields(list(filter(_is_block, fields)), raw, self.models, _Place())
        self.rows.append(FormRow("", "Раздел записки", "section"))
        shown = (CommonFields.kind, CommonFields.title)
        common = [field for field in CommonFields.fields.values() if field not in shown]
        self._fields(common, raw, self.models, _Place(depth=1))

    def _fields(
        self,
        fields: list[Field[Any]],
        raw: Raw | None,
        models: Models,
        place: _Place,
        keeps_order: bool = False,
    ) -> None:
        """Single values come before blocks, so that none seems to belong to the block above it."""
        typed = [field_among(models, key.text) for key, _ in raw.items] if isinstance(raw, Mapping) else []

        def rank(field: Field[Any]) -> tuple[bool, int, bool]:
            if keeps_order or not _is_block(field):
                return _is_block(field), 0, False
            holds_givens = isinstance(field, Named) and getattr(field.item, "main", "") == VALUE
            position = typed.index(field) if field in typed else len(typed)
            return True, position, not (field.required or holds_givens)

        for field in sorted(fields, key=rank):
            content = content_of(raw, models, field)
            self._field(field, None if is_blank(content) else content, place)

    def _field(self, field: Field[Any], raw: Raw | None, place: _Place) -> None:
        row = self._row(field, place)
        if isinstance(field, Group):
            self._group(row, field, raw, place)
        elif isinstance(field, Named):
            self._named(row, field, raw, place)
        else:
            raw = self._without_annotations(row, field, raw)
            if field.is_table:
                self._table(row, field, raw, place)
            elif isinstance(field, Several):
                self._list(row, field, raw)
            else:
                self._single(row, field, raw)

    def _row(self, field: Field[Any], place: _Place) -> FormRow:
        row = FormRow(place.key(field.key), label_of(field), depth=place.depth, is_folded=place.is_folded)
        row.required = field.required and place.is_needed
        conditions = self.conditions.of(field)
        if field.required and not place.is_needed:
            conditions = ["нужно, если этот раздел заполняется", *conditions]
        row.hint = hint_of(field, conditions)
        self.rows.append(row)
        return row

    def _without_annotations(self, row: FormRow, field: Field[Any], raw: Raw | None) -> Raw | None:
        if raw is None or field.reads_mapping or not (annotated := annotated_value(raw)):
            return raw
        value, annotations = annotated
        _annotate(row, {key: text.text for key, text in annotations.items() if isinstance(text, Scalar)})
        return None if is_blank(value) else value

    def _as_yaml(self, row: FormRow, raw: Raw | None) -> None:
        row.key, row.style, row.is_text = row.key + marks.YAML, "field", True
        row.value = "" if raw is None else yaml_cell(raw)
        row.hint = ". ".join(filter(None, [row.hint, "Записывается как в YAML: [а, б] или {поле: значение}"]))

    def _single(self, row: FormRow, field: Field[Any], raw: Raw | None) -> None:
        if raw is not None and not isinstance(raw, Scalar):
            self._as_yaml(row, raw)
            return
        row.value = text = raw.text.strip() if raw else ""
        row.options, row.units = options_of(field), units_of(field)
        row.is_text = not (
            takes_number(field) or isinstance(field, Choice | MarkdownField) or type(field) is Text
        )
        if isinstance(field, Choice) and (word := match(text, field.words)):
            row.value = field.words[word]
        if isinstance(field, Number):
            row.symbol, row.unit = field.symbol.text, field.symbol.unit
        if takes_number(field) and text:
            row.value, row.unit = split_quantity(text)

    def _list(self, row: FormRow, field: Several[Any], raw: Raw | None) -> None:
        items: list[Raw] = [] if raw is None else [raw]
        if isinstance(raw, Sequence):
            items = list(raw.items)
        if isinstance(raw, Scalar) and isinstance(field.item, Number):
            items = [Scalar(part, raw.line) for part in raw.text.split(";")]
        if (field.item.reads_mapping and not items and field.nested()) or any(
            not isinstance(item, Scalar) or is_blank(item) for item in items
        ):
            self._as_yaml(row, raw)
        else:
            row.key += f"/{marks.ITEM}"
            further = replace(row, source="", justification="", hint="", required=False, depth=row.depth + 1)
            row.hint = ". ".join(
                filter(None, [row.hint, "Список: по значению в строке; строки можно копировать"])
            )
            spare: list[Raw | None] = [None] if items else [None] * (_SPARE_ITEMS + 1)
            for count, item in enumerate([*items, *spare], 1):
                if count > 1:
                    row = replace(further, label="то же, следующее значение")
                    self.rows.append(row)
                self._single(row, field.item, item)

    def _table(self, row: FormRow, field: Field[Any], raw: Raw | None, place: _Place) -> None:
        row.key += marks.TABLE
        table, model = self.tables.get(id(raw)), field.nested()
        if raw is not None and table is None:
            row.value = raw.text.strip() if isinstance(raw, Scalar) else yaml_cell(raw)
            return
        if table and model is None:
            columns = free_columns(table)
        elif model and (table or not place.is_spare):
            columns = modelled_columns(model, table, self.conditions, CommonFields in self.models)
        else:
            row.hint = ". ".join(filter(None, [row.hint, _NEW_TABLE_HINT]))
            return
        row.sheet = self.names.take(field.key, f"{self.name} – {field.key}")
        row.value, row.hint = marks.sheet_link(row.sheet), row.hint or _TABLE_HINT
        self.sheets.append(TableSheet(row.sheet, f"{label_of(field)} ({self.name})", columns))
        if isinstance(raw, Mapping) and (annotations := _annotations(raw, ())):
            _annotate(row, annotations)

    def _group(self, row: FormRow, field: Group[Any], raw: Raw | None, place: _Place) -> None:
        raw = _in_full(raw, field)
        if raw is not None and not _has_fields(raw, field.model):  # blank rows could not say that it is given
            self._as_yaml(row, raw)
            return
        row.style = "section"
        _annotate(row, _annotations(raw, (field.model,)))
        is_needed = raw is not None or row.required
        is_folded = place.is_folded or (not is_needed and place.depth > 0)
        if is_folded and not place.is_folded:
            row.hint = ". ".join(filter(None, [row.hint, _FOLDED_HINT]))
        inner = place.inside(field.key, is_folded=is_folded, is_needed=is_needed)
        self._fields(list(field.model.fields.values()), raw, (field.model,), inner)

    def _named(self, row: FormRow, field: Named[Any], raw: Raw | None, place: _Place) -> None:
        item, entries = field.item, raw.items if isinstance(raw, Mapping) else []
        is_plain = not (item.reads_mapping and item.nested()) and not item.is_table
        fits = all(isinstance(value, Scalar) for _, value in entries) if is_plain else isinstance(item, Group)
        if not fits or (raw is not None and not entries):
            self._as_yaml(row, raw)
            return
        is_block = isinstance(item, Group) and not isinstance(item, Abridged)
        row.style = "section"
        row.hint = ". ".join(filter(None, [row.hint, _BLOCKS_HINT if is_block else _ENTRIES_HINT]))
        inner = place.inside(field.key, is_folded=place.is_folded or (is_block and not entries))
        if inner.is_folded and not place.is_folded:
            row.hint = f"{_FOLDED_HINT}. {row.hint}"
        columns = self._captions(item, inner) if isinstance(item, Group) else {}
        for name, content in entries:
            self._entry(item, name.text, content, columns, inner, is_whole=is_block)
        spare = 1 if place.is_spare or place.depth > 1 else _SPARE_ENTRIES
        if is_block:
            spare = 0 if entries else 1
        for count in range(1, spare + 1):
            blank = replace(inner, is_spare=True, is_needed=False)
            self._entry(item, "", None, columns, blank, is_whole=count == spare)

    def _captions(self, item: Group[Any], place: _Place) -> dict[str, Field[Any]]:
        """Give the usual fields of an entry the form's own columns. Returns them by heading."""
        wished = {marks.VALUE: getattr(item, "main", ""), marks.LABEL: _EXPLANATION, marks.SOURCE: SOURCE}
        main = item.model.field_for(wished[marks.VALUE])
        has_unit = main is not None and takes_number(main)
        if not has_unit:
            wished[marks.UNIT] = _UNIT
        columns: dict[str, Field[Any]] = {}
        for heading, key in wished.items():
            if (found := item.model.field_for(key)) and found not in columns.values():
                columns[heading] = found
        words = {heading: capitalised(field.key.replace("_", " ")) for heading, field in columns.items()}
        row = FormRow(place.key(marks.CAPTIONS), words.get(marks.LABEL, ""), "captions", "Имя")
        row.value, row.source = words.get(marks.VALUE, ""), words.get(marks.SOURCE, "")
        row.unit = marks.UNIT_OF_VALUE if has_unit else words.get(marks.UNIT, "")
        row.depth, row.is_folded = place.depth, place.is_folded
        self.rows.append(row)
        return columns

    def _entry(
        self,
        item: Field[Any],
        name: str,
        raw: Raw | None,
        columns: dict[str, Field[Any]],
        place: _Place,
        is_whole: bool,
    ) -> None:
        """An entry that is not whole shows only the fields that it gives."""
        row = FormRow(place.key(marks.ENTRY), style="entry", depth=place.depth, is_folded=place.is_folded)
        self.rows.append(row)
        if not isinstance(item, Group):
            self._single(row, item, raw)
            row.symbol, row.captions = name, (marks.VALUE,)
            return
        raw, models = _in_full(raw, item), (item.model,)
        _annotate(row, _annotations(raw, models))
        contents = {heading: content_of(raw, models, field) for heading, field in columns.items()}
        in_row = {heading: field for heading, field in columns.items() if _is_text(contents[heading])}
        if marks.VALUE in in_row:
            self._single(row, in_row[marks.VALUE], contents[marks.VALUE])
        texts = {heading: text.text.strip() for heading, text in contents.items() if isinstance(text, Scalar)}
        row.symbol, row.captions = name, tuple(columns)
        row.label, row.unit = texts.get(marks.LABEL, ""), texts.get(marks.UNIT, row.unit)
        row.source = texts.get(marks.SOURCE, row.source)
        rest = [field for field in item.model.fields.values() if field not in in_row.values()]
        shown = [field for field in rest if is_whole or not is_blank(content_of(raw, models, field))]
        is_folded = place.is_folded or (isinstance(item, Abridged) and raw is None)
        if is_folded and shown:
            row.hint = "Другие поля записи открывает знак «+» слева"
        self._fields(shown, raw, models, place.inside(marks.ENTRY, is_folded=is_folded))


def _is_text(raw: Raw | None) -> bool:
    return raw is None or isinstance(raw, Scalar)


def _in_full(raw: Raw | None, field: Group[Any]) -> Raw | None:
    if isinstance(field, Abridged) and isinstance(raw, Scalar):
        return Mapping(raw.line, [(Scalar(field.main, raw.line), raw)])
    return raw
