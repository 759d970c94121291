"""The mortar between a rod and the wall of its hole."""

from dataclasses import replace

import numpy as np

from fem.arrays import Flags
from fem.meshing.edges import among, edges_of
from fem.meshing.mesh import Mesh


def with_mortar(mesh: Mesh, mortar: Flags, unbonded_length: float) -> Mesh:
    """Turn these cells of the steel into mortar with nodes of its own, so that the rod can slip in it."""
    steel = mesh.steel & ~mortar
    edges = edges_of(mesh.cells[steel])
    rod = edges[among(edges, edges_of(mesh.cells[mortar]))]
    depths = mesh.nodes[rod, 1].mean(axis=1)
    rod, depths = rod[np.argsort(depths)], np.sort(depths)
    doubled, in_mortar = np.unique(rod), np.arange(len(mesh.nodes))
    in_mortar[doubled] = len(mesh.nodes) + np.arange(len(doubled))
    wall = mesh.interface.copy()
    of_mortar = among(wall[:, :2], edges_of(mesh.cells[mortar]))
    wall[of_mortar, :2] = in_mortar[wall[of_mortar, :2]]
    return replace(
        mesh,
        nodes=np.vstack([mesh.nodes, mesh.nodes[doubled]]),
        cells=np.where(mortar[:, None], in_mortar[mesh.cells], mesh.cells),
        steel=steel,
        mortar=np.flatnonzero(mortar),
        interface=np.vstack([np.hstack([rod, in_mortar[rod]]), wall]),
        bonded=np.r_[depths > unbonded_length, mesh.bonded],
    )
