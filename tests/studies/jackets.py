"""The example jacket, as a project to edit and as a bare frame."""

import shutil

from reportgen.core import Worksheet
from reportgen.core.annotations import Annotations
from reportgen.core.errors import Origin
from reportgen.project.folder import Folder
from reportgen.project.model import Context
from reportgen.project.raw import Mapping
from reportgen.project.yaml_reader import read_yaml
from reportgen.studies.platform.inputs import Platform
from reportgen.studies.structure.building import Structure
from tests.support import INPUTS

JACKET = INPUTS / "jacket"
BY_GOST = ("нормы: ВСН 51.3-85", "нормы: ГОСТ Р 71120-2023")


def edited(folder, *replacements, file="project.yaml"):
    if not folder.exists():
        shutil.copytree(JACKET, folder)
    text = (folder / file).read_text("utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    (folder / file).write_text(text, encoding="utf-8")
    return folder


def clamped_frame(folder=JACKET):
    """The jacket on clamped feet, with shear deformation off."""
    raw = read_yaml((folder / "project.yaml").read_text("utf-8"), "project.yaml", []).items[-1][1].items[0][1]
    context = Context(Folder(folder), None, annotations=Annotations())
    data = Platform.read(Mapping(1, raw.items[1:]), Origin("project.yaml"), context)
    structure = Structure(Worksheet("a"), data)
    frame, _ = structure.frame([structure.node_index[name] for name in structure.layout.feet], [], {})
    frame.shear_area[:] = 0
    return frame
