"""Newton's method on a small patch around the largest out-of-balance forces, with all else held still.

A crack that opens or closes upsets only a few nodes. Settling those among themselves costs a small part of an
iteration of the whole system, and spares most such iterations. Like them, it leads downhill in energy.
"""

from functools import partial

import numpy as np
from scipy import sparse

from fem.arrays import Floats, Ints
from fem.solver.envelope import solve_among, surroundings
from fem.solver.line_search import Iterate, search
from fem.solver.system import Region, System

_SEEDS = 100  # at most so many unknowns start a patch
_FAINT = 0.05  # of the largest out-of-balance force: a smaller one starts none
_RINGS = 2  # of elements around them, whose nodes move too
_ITERATIONS, _REDUCTION = 4, 0.25  # it ends after so many, or when this share of its imbalance is left
_ENVELOPE = 2**19  # numbers, many times what such a patch needs


class Relaxation:
    def __init__(self, system: System) -> None:
        self.system = system
        # The vertices of the graph are the unknowns, and then the elements of each part in turn.
        self._firsts = np.cumsum([system.unknowns, *(len(part.equations) for part in system.parts)])
        graph = _graph(system, self._firsts)
        self._links = graph.indptr.astype(np.int32), graph.indices.astype(np.int32)
        self._marks = np.zeros(self._firsts[-1], np.int8)
        self._queue, self._order = np.zeros((2, self._firsts[-1]), np.int32)
        self._places = np.full(system.unknowns, -1, np.int32)
        self._scratch = np.empty((2, system.unknowns), np.int64), np.empty(_ENVELOPE)

    def relax(self, point: Iterate, external: Floats) -> Iterate:
        """`point` is the last that the system has evaluated, and so is the one that comes back."""
        unknowns, region = self._patch(point.gradient)
        u, external = point.u.copy(), external[unknowns]
        evaluate = partial(self._evaluate, u, unknowns, region, external)
        before = now = _on_patch(unknowns, external, u[unknowns], *self.system.recall(region))
        self._places[unknowns] = np.arange(len(unknowns))
        for _ in range(_ITERATIONS):
            matrix, direction = self.system.stiffness(region=region), -now.gradient
            lower = matrix.indptr, matrix.indices, matrix.data
            if not solve_among(*lower, unknowns, self._places, *self._scratch, direction):
                break
            now, _ = search(evaluate, now, direction)
            self.system.accept()
            if now.imbalance < _REDUCTION * before.imbalance:
                break
        self._places[unknowns] = -1
        return point.altered(u, now.energy - before.energy, now.force - before.force)

    def _evaluate(
        self, u: Floats, unknowns: Ints, region: Region, external: Floats, values: Floats
    ) -> Iterate:
        u[unknowns] = values
        return _on_patch(unknowns, external, values, *self.system.evaluate(u, region))

    def _patch(self, gradient: Floats) -> tuple[Ints, Region]:
        """Its unknowns, and all the elements that they move."""
        sizes = np.abs(gradient)
        seeds = np.flatnonzero(sizes >= _FAINT * sizes.max())
        if len(seeds) > _SEEDS:
            seeds = seeds[np.argpartition(sizes[seeds], -_SEEDS)[-_SEEDS:]]
        self._queue[: len(seeds)] = seeds
        count = surroundings(*self._links, len(seeds), 2 * _RINGS + 1, self._marks, self._queue, self._order)
        found, firsts = self._order[:count], self._firsts
        ascending = np.sort(found)
        ends = ascending.searchsorted(firsts)
        region = [
            (number, (ascending[ends[number] : ends[number + 1]] - firsts[number]).astype(np.uint32))
            for number in np.flatnonzero(ends[1:] > ends[:-1]).tolist()
        ]
        return found[found < firsts[0]].astype(np.int64), region


def _on_patch(unknowns: Ints, external: Floats, values: Floats, energy: float, force: Floats) -> Iterate:
    return Iterate(values, energy - float(external @ values), force, force[unknowns] - external)


def _graph(system: System, firsts: Ints) -> sparse.csr_array:
    """Links each element with its unknowns, both ways."""
    pairs = []
    for part, first in zip(system.parts, firsts, strict=False):
        free = part.equations < system.unknowns
        pairs.append([part.equations[free], first + np.nonzero(free)[0]])
    links = np.hstack(pairs)
    links = np.hstack([links, links[::-1]])
    return sparse.csr_array((np.ones(links.shape[1], bool), tuple(links)), shape=(firsts[-1], firsts[-1]))
