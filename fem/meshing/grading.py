"""How a specimen is cut into intervals along each axis, and each interval into elements."""

import math
from dataclasses import dataclass
from itertools import pairwise

from fem.case.defaults import MeshValues
from fem.meshing.specimen import Specimen

GROWTH = 0.12  # element size gained for each unit of distance from the fine zone


@dataclass(frozen=True)
class Interval:
    start: float
    end: float
    elements: int
    ratio: float  # of each element's length to the one before


def intervals(specimen: Specimen, sizes: MeshValues) -> tuple[list[Interval], list[Interval]]:
    """The intervals in r and in depth."""
    boxes = [
        specimen.block,
        specimen.shank,
        *specimen.steel,
        *specimen.mortar,
        *(box for named in specimen.curves.values() for box in named),
    ]
    radii = [r for box in boxes for r in (box.r0, box.r1)]
    depths = [depth for box in boxes for depth in (box.top, box.bottom)]
    across = _axis(radii, sorted({box.r1 for box in specimen.fine}), sizes)
    if sizes.far_size > sizes.size:
        # The stress under a head is many times fc, and one element across it is too few.
        size, face = sizes.size / 2, specimen.bearing
        across = [
            _interval(each.start, each.end, size, size)
            if face.holds((each.start + each.end) / 2, face.top)
            else each
            for each in across
        ]
    return across, _axis(depths, sorted({box.bottom for box in specimen.fine}), sizes)


def _axis(corners: list[float], fine_ends: list[float], sizes: MeshValues) -> list[Interval]:
    fine_end = fine_ends[-1]

    def size_at(x: float) -> float:
        return min(sizes.far_size, sizes.size + GROWTH * max(x - fine_end, 0))

    cuts = sorted({round(x, 9) for x in corners})
    if sizes.far_size > sizes.size:
        for x in (*fine_ends, fine_end + (sizes.far_size - sizes.size) / GROWTH):
            if x < cuts[-1] and min(abs(x - cut) for cut in cuts) > 1.5 * size_at(x):
                cuts = sorted([*cuts, x])
    return [_interval(start, end, size_at(start), size_at(end)) for start, end in pairwise(cuts)]


def _interval(start: float, end: float, first: float, last: float) -> Interval:
    mean = first if math.isclose(first, last) else (last - first) / math.log(last / first)
    elements = max(1, math.ceil((end - start) / mean - 0.25))
    return Interval(start, end, elements, (last / first) ** (1 / elements))
