"""A row of a catalogue: its name and its values become inputs of the calculation."""

from reportgen.core import Given, Worksheet
from reportgen.core.errors import Unreadable
from reportgen.core.given import Chosen
from reportgen.project.spelling import match, suggestion
from reportgen.studies.own.inputs import OwnCatalogue
from reportgen.studies.own.items import Item
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.quantities import Symbols, take, take_word


class Catalogue:
    def __init__(self, item: Item, fields: OwnCatalogue, plan: Plan, symbols: Symbols) -> None:
        self.item, self.fields = item, fields
        scope = item.rows.items if item.rows else plan.common
        self.columns = {name: scope[name] for name in fields.columns if name in scope}
        self.read = fields.table.rows(
            [fields.name_column], {name: column.holds_texts for name, column in fields.columns.items()}
        )
        self.indices = {name: index for index, (name,) in enumerate(self.read.names)}
        item.is_text = True
        self.word = item.symbol = symbols.named(
            item.name, "", "", fields.meaning or item.name.replace("_", " ")
        )
        for name, column in self.columns.items():
            first, described = self.read.columns[name][0], fields.columns[name]
            column.is_text = isinstance(first, Chosen)
            column.symbol = (
                symbols.make(name, described, first.symbol.unit)
                if isinstance(first, Given)
                else symbols.word(name, described)
            )

    def name_of(self, index: int) -> str:
        return self.read.names[index][0]

    def named_on(self, sheet: Worksheet) -> int:
        """The index of the row that `строка` names, itself or through a text."""
        name = self.fields.row or ""
        if holder := self.item.uses.get(name):
            if not holder.is_text or holder.symbol is None:
                raise Unreadable(f"«{name}» — не текст; у столбца с именами из цифр укажите «текст: да»")
            if holder.rows and not self.item.rows:
                raise Unreadable(f"«{name}» своё в каждой строке; перенесите каталог в раздел «по_строкам»")
            name = str(sheet[holder.symbol].value)
        found = match(name, self.indices)
        if found is None:
            raise Unreadable(f"в каталоге нет строки «{name}»" + suggestion(name, self.indices))
        return self.indices[found]

    def take(self, sheet: Worksheet, index: int) -> None:
        """Log that row's name and values as inputs."""
        name = Chosen.of(self.name_of(index), self.item.name, "", self.read.places[index])
        self.item.keep(sheet, take_word(sheet, name, self.word, self.fields.source))
        for key, column in self.columns.items():
            described = self.fields.columns[key]
            assert column.symbol is not None
            step = take(sheet, self.read.columns[key][index], column.symbol, described)
            step.source = described.source or self.fields.source or step.source
            column.keep(sheet, step)
