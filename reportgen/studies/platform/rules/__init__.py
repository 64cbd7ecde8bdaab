"""The design rules of a platform: one object for each norm that it can be checked by."""

from reportgen.studies.platform.inputs import VSN, Platform
from reportgen.studies.platform.rules.base import Rules
from reportgen.studies.platform.rules.gost import GostRules
from reportgen.studies.platform.rules.vsn import VsnRules

__all__ = ["Rules", "rules_for"]


def rules_for(data: Platform) -> Rules:
    """The rules of the chosen norm, with the inputs that only they need."""
    if data.norm == VSN:
        assert data.vsn
        return VsnRules(data.vsn)
    assert data.gost
    return GostRules(data.gost)
