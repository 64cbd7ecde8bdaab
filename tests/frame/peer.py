"""The same frame in PyNiteFEA, an independent program."""

from Pynite import FEModel3D

from reportgen.frame.model import SEGMENTS


def in_pynite(frame, loads):
    """A model that is ready to analyse, with a combination «c<n>» for each load case."""
    model = FEModel3D()
    for node, point in enumerate(frame.coordinates.tolist()):
        model.add_node(f"n{node}", *point)
        model.def_support(f"n{node}", *map(bool, frame.fixed[node]))
    for member, (start, end) in enumerate(frame.ends):
        torsion, about_y, about_z = frame.inertia[member]
        model.add_material(f"m{member}", frame.modulus[member], frame.shear_modulus[member], 0.3, 0)
        model.add_section(f"m{member}", frame.area[member], about_y, about_z, torsion)
        model.add_member(f"m{member}", f"n{start}", f"n{end}", f"m{member}", f"m{member}")
    for case, (nodal, spread) in enumerate(zip(loads.nodal, loads.distributed, strict=True)):
        name = f"c{case}"
        model.add_load_combo(name, {name: 1})
        for node, direction in zip(*nodal.nonzero(), strict=True):
            model.add_node_load(
                f"n{node}", ("FX", "FY", "FZ", "MX", "MY", "MZ")[direction], nodal[node, direction], name
            )
        for member, axis in zip(*spread.any(axis=1).nonzero(), strict=True):
            values, length = spread[member, :, axis], frame.lengths[member]
            parts = 1 if (values == values[0]).all() else SEGMENTS
            for part in range(parts):
                span = (length * part / parts, length * (part + 1) / parts * (1 - 1e-14))
                model.add_member_dist_load(
                    f"m{member}", f"F{'XYZ'[axis]}", values[part], values[part], *span, name
                )
    return model
