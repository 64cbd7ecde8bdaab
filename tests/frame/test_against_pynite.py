import numpy as np

from reportgen.frame.model import Loads
from reportgen.frame.statics import Solver
from tests.frame.peer import in_pynite
from tests.studies.jackets import clamped_frame


def test_the_example_jacket_within_a_thousandth():
    frame, rng = clamped_frame(), np.random.default_rng(0)
    assert len(frame.ends) >= 100
    loads = Loads.zeros(frame, 2)
    loads.nodal[0] = rng.normal(0, 100, loads.nodal[0].shape)
    loads.distributed[0, ..., 2] = -3
    loads.distributed[1] = rng.normal(2, 3, loads.distributed[1].shape)
    ours, peer = Solver(frame).solve(loads), in_pynite(frame, loads)
    peer.analyze_linear(check_statics=False)
    for case, name in enumerate(("c0", "c1")):
        theirs = np.array(
            [
                [getattr(node, key)[name] for key in ("DX", "DY", "DZ", "RX", "RY", "RZ")]
                for node in peer.nodes.values()
            ]
        )
        np.testing.assert_allclose(ours.displacements[case], theirs, rtol=1e-3, atol=1e-10)
        for index, member in enumerate(peer.members.values()):
            for section in (0, 3, 8):
                at, forces = (
                    frame.lengths[index] * section / 8 * (1 - 1e-12),
                    ours.section_forces(index)[case, section],
                )
                # The programs turn a tube's local axes differently, so resultants are compared.
                expected = [
                    -member.axial(at, name),
                    np.hypot(member.shear("Fy", at, name), member.shear("Fz", at, name)),
                    abs(member.torque(at, name)),
                    np.hypot(member.moment("My", at, name), member.moment("Mz", at, name)),
                ]
                found = [forces.N, forces.Q, abs(forces.torque), forces.M]
                np.testing.assert_allclose(found, expected, rtol=1e-3, atol=1e-5)
