"""What stands in the ice: the legs and hung tubes that cross a level, and other members near it."""

from typing import NamedTuple

import numpy as np

from reportgen.core import Array
from reportgen.frame.model import Z
from reportgen.studies.platform.site import UPRIGHT, Attached, Site, upright


class Post(NamedTuple):
    """A steep tube where it crosses a level. It is a member of the frame, or hangs on it."""

    name: str
    diameter: float
    point: Array
    share: float  # of its length, from its start
    member: int | None = None
    hung: Attached | None = None

    @property
    def tubes(self) -> int:
        """How many it stands for."""
        return self.hung.count if self.hung else 1


def _crossing(start: Array, end: Array, level: float) -> tuple[Array, float] | None:
    """A level that meets a node belongs to the member under it."""
    low, high = sorted((round(start[Z], 6), round(end[Z], 6)))
    if not low < round(level, 6) <= high:
        return None
    share = float(np.clip((level - start[Z]) / (end[Z] - start[Z]), 0, 1))
    return start + share * (end - start), share


def _may_be_legs(site: Site) -> list[int]:
    steep = upright(site.frame)
    bars = enumerate(site.structure.bars)
    return [member for member, bar in bars if bar.is_tube and (steep[member] or bar.role == "leg")]


def _is_steep(tube: Attached) -> bool:
    span = tube.stations[-1] - tube.stations[0]
    return bool(span[Z] > UPRIGHT * np.linalg.norm(span))


def posts_at(site: Site, level: float) -> list[Post]:
    """The legs first, then what hangs on the frame."""
    posts = []
    for member in _may_be_legs(site):
        start, end = site.frame.coordinates[site.frame.ends[member]]
        if crossing := _crossing(start, end, level):
            posts.append(Post(site.structure.bars[member].name, site.diameters[member], *crossing, member))
    for tube in filter(_is_steep, site.attached):
        if crossing := _crossing(tube.stations[0], tube.stations[-1], level):
            posts.append(Post(tube.name, tube.diameter, *crossing, hung=tube))
    return posts


def others_between(site: Site, low: float, high: float) -> list[str]:
    """The names of the members and hung tubes that reach between these levels and are no posts."""
    legs = set(_may_be_legs(site))
    heights = {
        bar.name: site.frame.heights[list(bar.ends)]
        for member, bar in enumerate(site.structure.bars)
        if member not in legs
    }
    heights |= {tube.name: tube.stations[:, Z] for tube in site.attached if not _is_steep(tube)}
    return [name for name, ends in heights.items() if ends.min() <= high and ends.max() >= low]
