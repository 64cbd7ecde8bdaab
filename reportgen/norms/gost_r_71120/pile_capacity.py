"""The allowable axial load on a pile: (11.26)."""

from reportgen.core import Check, Formula, Symbol
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import gamma_n

Q_d = Symbol("Q_d", "кН", "предельная несущая способность сваи на задавливание")
Q_du = Symbol("Q_d,u", "кН", "предельная несущая способность сваи на выдёргивание", name="Q_du")
Q_allowed = Symbol(
    "Q_доп", "кН", "допускаемая несущая способность сваи на задавливание", name="Q_allowed", digits=4
)
U_allowed = Symbol(
    "Q_доп,u", "кН", "допускаемая несущая способность сваи на выдёргивание", name="U_allowed", digits=4
)
N_c = Symbol("N_с", "кН", "расчётная вдавливающая нагрузка на сваю", name="N_c", digits=4)
N_u = Symbol("N_u", "кН", "расчётная выдёргивающая нагрузка на сваю", digits=4)

_ALLOWED = GOST.clause("11.5.2.7", formula="11.26")
ALLOWED_PUSH = Formula(Q_allowed, Q_d / gamma_n, _ALLOWED)
ALLOWED_PULL = Formula(U_allowed, Q_du / gamma_n, _ALLOWED)
PUSH = Check("push", "несущая способность сваи на задавливание", N_c <= Q_allowed, GOST.clause("11.5.2.7"))
PULL = Check("pull", "несущая способность сваи на выдёргивание", N_u <= U_allowed, GOST.clause("11.5.2.7"))
