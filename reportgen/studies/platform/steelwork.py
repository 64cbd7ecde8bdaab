"""What the checks of members, joints and piles share: the zones of wear and the factors of each state."""

from dataclasses import dataclass

from reportgen.core import Constant, Step, Worksheet, assumption
from reportgen.norms.vsn_51_3_85 import tube
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.rules.base import ABOVE, BELOW, SPLASH

BETWEEN_NODES = Constant(
    tube.mu, 1, assumption("защемление концов стержня в запас не сокращает его расчётную длину")
)


@dataclass
class Steelwork:
    """The splash zone reaches a crest's height above and below still water."""

    surface: float
    crest: Step
    wear: dict[str, Step]  # by zone; a zone may have none
    factors: dict[str, Worksheet]  # the sheet that holds those of each limit state

    def most_worn_zone(self, low: float, high: float) -> str | None:
        """Of the zones that these heights touch, the one with the largest wear, if any has wear."""
        top, bottom = self.surface + self.crest.value, self.surface - self.crest.value
        touched = {ABOVE: high > top, SPLASH: low <= top and high >= bottom, BELOW: low < bottom}
        zones = [zone for zone in self.wear if touched[zone]]
        return max(zones, key=lambda zone: self.wear[zone].to("мм"), default=None)


def take_steelwork(sheet: Worksheet, analysis: Analysis) -> Steelwork:
    """Log the wear and the factors on the sheet of the members."""
    wear = analysis.rules.take_wear(sheet)
    sheet.take(None, BETWEEN_NODES)
    factors = analysis.rules.steel_factors(sheet, list(analysis.by_state))
    return Steelwork(analysis.site.surface, analysis.cases.storm.highest_crest, wear, factors)
