"""A mesh as plain arrays. Coordinates are (r, depth) in mm; depth runs down from the loaded face."""

from dataclasses import dataclass, field

import numpy as np

from fem.arrays import Flags, Floats, Ints, cross


@dataclass(frozen=True)
class Mesh:
    nodes: Floats  # (nodes, 2)
    cells: Ints  # (cells, 4), of positive area in (r, depth); a triangle repeats its last node
    steel: Flags  # (cells,)
    interface: Ints  # (segments, 4): two nodes of steel or mortar, then those that face them
    bonded: Flags  # (segments,): carries bond stress as well as contact pressure
    load: Ints  # (edges, 2): pulled toward negative depth
    support: Ints  # (edges, 2): held axially
    mortar: Ints = field(default_factory=lambda: np.zeros(0, int))  # the cells of a drilled hole's filling

    @property
    def concrete(self) -> Flags:
        """(cells,)"""
        concrete = ~self.steel
        concrete[self.mortar] = False
        return concrete

    @property
    def on_steel(self) -> Flags:
        """(segments,): those of the interface that are not between mortar and concrete."""
        return ~np.isin(self.interface[:, 0], self.cells[self.mortar])


def signed_areas(nodes: Floats, cells: Ints) -> Floats:
    """Half the cross product of each cell's diagonals: negative if its nodes run backward."""
    first, second = nodes[cells[:, 2]] - nodes[cells[:, 0]], nodes[cells[:, 3]] - nodes[cells[:, 1]]
    return cross(first, second) / 2
