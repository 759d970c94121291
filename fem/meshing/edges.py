"""Edges as pairs of node indices."""

import math

import numpy as np

from fem.arrays import Flags, Floats, Ints


def sides_of(cells: Ints) -> Ints:
    """Four to a cell, each in the direction that its cell runs through it."""
    return np.stack([cells, np.roll(cells, -1, axis=1)], axis=-1).reshape(-1, 2)


def edges_of(cells: Ints) -> Ints:
    """The sides, without the one of no length that a triangle has."""
    edges = sides_of(cells)
    return edges[edges[:, 0] != edges[:, 1]]


def keys(edges: Ints) -> Ints:
    """One number for each directed edge."""
    return edges[:, 0].astype(np.int64) << 32 | edges[:, 1]


def among(edges: Ints, others: Ints) -> Flags:
    """In either direction."""
    return _is_in(np.sort(edges), np.sort(others))


def outline(cells: Ints) -> Ints:
    """The edges with a cell on one side only."""
    edges = edges_of(cells)
    return edges[~_is_in(edges, edges[:, ::-1])]


def _is_in(edges: Ints, others: Ints) -> Flags:
    """In the same direction. `np.isin` takes over twice as long."""
    wanted, known = keys(edges), np.sort(keys(others))
    return known.searchsorted(wanted) < known.searchsorted(wanted, side="right")


def faces_up(nodes: Floats, edges: Ints) -> Flags:
    """Whether the outward normal of each edge's cell points, in part, toward the loaded face."""
    along = nodes[edges[:, 1]] - nodes[edges[:, 0]]
    return along[:, 0] > 1e-6 * np.abs(along[:, 1])


def edge_areas(ends: Floats) -> Floats:
    """The share of each end in the surface that an edge (edges, 2, 2) sweeps around the axis."""
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    return 2 * math.pi * length[:, None] * (2 * ends[:, :, 0] + ends[:, ::-1, 0]) / 6
