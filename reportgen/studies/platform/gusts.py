"""The pulsation of the wind as inertia forces in the sway modes: ВСН 51.3-85, п. 3.2.7."""

import numpy as np

from reportgen.core import Array, Formula, Omission, Rows, Symbol, Worksheet
from reportgen.frame.model import PLAN, Loads, X, Y
from reportgen.frame.modes import Modes
from reportgen.norms.vsn_51_3_85 import wind
from reportgen.studies.platform.site import RAYS, Site
from reportgen.studies.structure.results import PERIODS, solved

ratio = Symbol("κ_д", "", "доля пульсационной нагрузки, переходящая в инерционные силы", name="inertia_ratio")
INERTIA = Formula(wind.Q_dynamic, ratio * wind.xi * wind.nu * wind.Q_pulse, wind.INERTIA_FORCE.source)
NO_SWAY = Omission(
    "gusts",
    "действие динамической составляющей ветровой нагрузки",
    "все вычисленные низшие формы колебаний местные, и по ним она занижена",
    INERTIA.source,
)
_SWAY_SHARE = 0.1  # of the mass; a mode that moves less is one of some slender part


def _first_mode(site: Site, modes: Modes) -> Array:
    """(headings, points, 3): the mixture of the two sway modes that moves the deck by one along each ray."""
    shares = modes.shares
    along_x = int(np.argmax(shares[:, X]))
    shares[along_x] = -1  # so that the second mode is another one
    pair = modes.shapes[[along_x, int(np.argmax(shares[:, Y]))]]
    deck_shifts = pair[:, site.deck, PLAN].mean(axis=1)
    return np.asarray(np.tensordot(RAYS[:, PLAN] @ np.linalg.pinv(deck_shifts), pair, 1))


def gust_loads(sheet: Worksheet, site: Site, parts: Rows, modes: Modes) -> Loads:
    """Log the dynamic part of the wind load, and return it with a case for each heading."""
    sheet.bind(wind.T_c, sheet[PERIODS[0]])
    wind.gust_factors(sheet, parts)
    if modes.shares[:, PLAN].max(axis=0).min() < _SWAY_SHARE:
        sheet.omit(NO_SWAY)
    shapes = _first_mode(site, modes)
    modal = np.einsum("p,hpa,hpa->h", modes.masses, shapes, shapes)
    moved = np.einsum("p,hpa,ha->h", modes.masses, shapes, RAYS)
    method = "по первой форме как наибольшее по направлениям отношение Σ⟦M_k⟧·⟦α_k⟧ к Σ⟦M_k⟧·⟦α_k⟧²"
    solved(sheet, ratio, (moved / modal).max(), site.causes, method, 6)
    sheet.compute(INERTIA)
    pulse = sheet[wind.xi].value * sheet[wind.nu].value * sheet[wind.Q_pulse].value
    return modes.inertia_loads(site.frame, shapes * (pulse / modal)[:, None, None])
