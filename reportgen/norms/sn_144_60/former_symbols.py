"""The symbols that version 0.1 printed otherwise. `verify` finds a rule by its symbol, in old logs too."""

from reportgen.core.formula import Definition
from reportgen.norms.sn_144_60 import (
    elastic_impact,
    energy_impact,  # noqa: F401 - declares rules for these symbols
    examples,  # noqa: F401
    hull,
    leaning,
    sea_mooring,
    wind,
)

_FORMER = {
    leaning.n: "n",
    sea_mooring.n: "n",
    hull.alpha: "α",
    elastic_impact.ANGLE.symbol: "α^норм",
    wind.v_ordinary: "v",
    wind.v_storm: "v",
    wind.v_region: "v_шт",
}


def _register() -> None:
    for rule in [rule for rules in Definition.installed.values() for rule in rules]:
        if text := _FORMER.get(rule.result):
            Definition.installed[Definition.signature(rule.source.to_log(), text)].append(rule)


_register()
