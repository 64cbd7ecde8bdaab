"""One calculation as its template sees it: its records by name, and the plan of its section."""

from functools import cached_property

from reportgen.core.completion import completed
from reportgen.core.errors import Unreadable
from reportgen.core.log import Log, verdict_of
from reportgen.core.records import Calculation, CheckRecord, FigureRecord, Record
from reportgen.core.records.head import Detail
from reportgen.note.builder import Builder
from reportgen.note.plan import findings
from reportgen.note.plan.citing import Bibliography, Citer, main_norm
from reportgen.note.plan.inputs import row_inputs, single_inputs
from reportgen.note.plan.setting import Setting
from reportgen.note.plan.weights import Weights
from reportgen.note.plan.working import Working
from reportgen.note.released.working import ReleasedWorking


class Section(ReleasedWorking):
    """`doubted` holds the unconfirmed places that earlier sections have marked."""

    def __init__(
        self,
        builder: Builder,
        calculation: Calculation,
        checks: list[CheckRecord],
        bibliography: Bibliography,
        detail: Detail,
        doubted: set[str],
    ) -> None:
        log: Log = builder.log
        super().__init__(log, builder, calculation["id"])
        self._units = builder.units
        self.id = calculation["id"]
        self.kind = calculation["kind"]
        self.title = calculation["title"]
        self.template = calculation["template"]
        self.annex = calculation["annex"]
        self.facts = calculation["facts"]
        self.program = calculation.get("program", "")
        self.records = log.by_calculation[self.id]
        norm = calculation["norm"] if "norm" in calculation else main_norm(self.records)
        self.norm = bibliography.find(norm)

        self._weights = Weights(log, calculation, self.records, checks)
        cite = Citer(bibliography, norm, doubted)
        setting = Setting(log, builder, detail, self.id, self.records, self._weights, cite)
        self.given = single_inputs(setting)
        self.given_rows = row_inputs(setting)
        self.assumed = findings.assumptions(log, self.records)
        self.steps = Working(setting).plan()
        shared = [record for record in log.omitted() if self.id in record.get("also", ())]
        self.limits = findings.limits([*self.records, *shared], Citer(bibliography, norm))
        self.checked = findings.like_checks(log, checks)
        self.results = [
            findings.Result(log.value(result["id"]), result["title"], result["remark"])
            for result in calculation.get("results", ())
        ]

    @cached_property
    def governing(self) -> findings.Checked | None:
        """The check of the structure that fails worst, or comes closest to failing."""
        return next((entry for entry in self.checked if not entry.record.get("of_model")), None)

    @cached_property
    def failures(self) -> list[findings.Checked]:
        """Each kind of check that fails."""
        return [entry for entry in self.checked if not entry.record["holds"]]

    def sides(self, check: CheckRecord) -> str:
        """Prints as «193 МПа ≤ 216 МПа»."""
        whole = completed(self._log, check)
        assert whole["kind"] == "check"
        return self._units.inequality(whole)

    def schemes(self) -> list[FigureRecord]:
        """The figures that stand before the working."""
        return [record for record in self.records if record["kind"] == "figure" and record["scheme"]]

    def record(self, name: str) -> Record | None:
        """By its name within the calculation, or by the whole id that a fact holds."""
        return self._log.index.get(f"{self.id}/{name}") or self._log.index.get(name)

    def has(self, name: str) -> bool:
        """Whether the calculation logged such a record."""
        return self.record(name) is not None

    def _found(self, name: str) -> Record:
        record = self.record(name)
        if record is None:
            raise Unreadable(f"в расчёте «{self.id}» нет величины «{name}»")
        return record

    def value(self, name: str) -> str:
        """Prints as «N_у = 382 кН (39,0 тс)»."""
        return f"⟦={self._found(name)['id']}⟧"

    def number(self, name: str) -> str:
        """Prints as «382 кН (39,0 тс)»."""
        return f"⟦#{self._found(name)['id']}⟧"

    def holds(self, name: str) -> bool:
        """The verdict of a check."""
        return bool(verdict_of(self._found(name)))
