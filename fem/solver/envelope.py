"""A few unknowns out of a large sparse system: finding them, and solving for them with the rest held."""

import numpy as np

from fem.arrays import Floats
from fem.compiled import kernel, piece
from fem.lanes import load_eight as load
from fem.lanes import store
from fem.solver.cholesky import ANCHORING
from fem.solver.fronts import LANES

_OUTSIDE, _INSIDE, _VISITED = range(3)


@kernel
def surroundings(
    starts: np.ndarray,
    links: np.ndarray,
    seeds: int,
    levels: int,
    marks: np.ndarray,
    queue: np.ndarray,
    order: np.ndarray,
) -> int:
    """How many vertices of a graph lie within `levels` links of the first `seeds` in `queue`.

    They are put into `order` as Cuthill and McKee number them, which keeps neighbours close together.
    `marks` are zero before and after.
    """
    # Plain constants would each compile a copy of `_spread`.
    outside, inside, visited = np.int64(_OUTSIDE), np.int64(_INSIDE), np.int64(_VISITED)
    count, done = _spread(starts, links, queue, seeds, levels, marks, outside, inside), 0
    for seed in range(seeds):
        if marks[queue[seed]] == inside:
            # The first sweep only finds a far end of this cluster, from which the second starts.
            cluster, one = order[done:], min(seeds, 1)
            cluster[0] = queue[seed]
            cluster[0] = cluster[_spread(starts, links, cluster, one, count, marks, inside, visited) - 1]
            done += _spread(starts, links, cluster, one, count, marks, visited, outside)
    return count


@piece
def _spread(
    starts: np.ndarray,
    links: np.ndarray,
    queue: np.ndarray,
    end: int,
    levels: int,
    marks: np.ndarray,
    old: np.int64,
    new: np.int64,
) -> int:
    """Breadth first from `queue[:end]`, through vertices marked `old`. Returns where the queue ends."""
    for at in range(end):
        marks[queue[at]] = new
    at, level_end = 0, end
    while at < end and levels:
        for link in range(starts[queue[at]], starts[queue[at] + 1]):
            if marks[links[link]] == old:
                marks[links[link]], queue[end] = new, links[link]
                end += 1
        at += 1
        if at == level_end:
            levels, level_end = levels - 1, end
    return end


@kernel
def solve_among(
    starts: np.ndarray,
    rows: np.ndarray,
    values: Floats,
    unknowns: np.ndarray,
    places: np.ndarray,
    bounds: np.ndarray,
    envelope: Floats,
    vector: Floats,
) -> bool:
    """Solves, in place, the rows and columns `unknowns` of a matrix, given as its lower triangle by columns.

    `places` numbers those unknowns and is -1 at all others. `bounds` (2, unknowns) and `envelope` are
    scratch. False if the factor does not fit, or the matrix is not positive definite.
    """
    count, width, origin = len(unknowns), bounds[0], bounds[1]
    for i in range(count):
        width[i] = 1
    for i in range(count):
        for entry in range(starts[unknowns[i]], starts[unknowns[i] + 1]):
            j = places[rows[entry]]
            if j >= 0:
                width[min(i, j)] = max(width[min(i, j)], abs(i - j) + 1)
    # Row i of the upper triangle starts at its diagonal. Zeros follow, so that lanes may overrun it.
    length = 0
    for i in range(count):
        width[i] = max(width[i], width[max(i - 1, 0)] - 1)
        origin[i], length = length, length + width[i] + LANES
    if length > len(envelope):
        return False
    for at in range(length):
        envelope[at] = 0.0
    for i in range(count):
        for entry in range(starts[unknowns[i]], starts[unknowns[i] + 1]):
            j = places[rows[entry]]
            if j >= 0:
                envelope[origin[min(i, j)] + abs(i - j)] = values[entry] * (1 + ANCHORING * (i == j))
    for i in range(count):
        row = envelope[origin[i] :]
        if not row[0] > 0:
            return False
        per = 1 / row[0]
        for below in range(1, width[i]):
            factor, target = row[np.uint64(below)] * per, origin[np.uint64(i + below)] - below
            vector[np.uint64(i + below)] -= factor * vector[i]
            for at in range(below, width[i], LANES):
                store(envelope, target + at, load(envelope, target + at) - factor * load(row, at))
    for i in range(count - 1, -1, -1):
        rest = vector[i]
        for below in range(1, width[i]):
            rest -= envelope[np.uint64(origin[i] + below)] * vector[np.uint64(i + below)]
        vector[i] = rest / envelope[origin[i]]
    return True
