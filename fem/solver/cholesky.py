"""Multifrontal sparse Cholesky that factorises again only the fronts whose entries changed.

Each front keeps the Schur complement that it hands to its parent, so whatever stays elastic is condensed
once, wherever it lies. No library solver offers that, and it is most of what a crack leaves untouched.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fem.arrays import Flags, Floats, Ints
from fem.compiled import kernel, piece
from fem.lanes import eight_zeros, store
from fem.solver.dissection import Tree, dissect
from fem.solver.fronts import (
    LANES,
    backward,
    eliminate,
    factor_lengths,
    forward,
    keep_factor,
    padded,
    widths_of,
)

# A body that has lost all contact has no stiffness; this share of the diagonal holds it while iterating.
ANCHORING = 1e-11


class Fronts(NamedTuple):
    """Each `*_at` holds where a front's share of the array before it starts.

    A front's members are its pivots and then its boundary. Its complement is packed row by row.
    """

    pivots: Ints
    parents: Ints
    children: Ints
    children_at: Ints
    members: Ints  # the unknowns of each front, by their place in the elimination
    members_at: Ints
    in_parent: np.ndarray  # for each member, its row in the parent's front
    entries: np.ndarray  # the entries of the sparse matrix that are assembled into each front
    entries_at: Ints
    places: np.ndarray  # for each of those, its place in the front
    complement_at: Ints
    factor_at: Ints


class Cholesky:
    """Factorises lower triangles with the pattern of the first, whose unknowns are at `positions`."""

    def __init__(self, lower: sparse.csc_array, positions: Floats, precision: type = np.float64) -> None:
        """Substitution is bound by memory, so a factor that only guides an iteration is kept in float32."""
        rows = lower.indices.astype(np.int64)
        columns = np.repeat(np.arange(lower.shape[0]), np.diff(lower.indptr))
        tree = dissect(rows, columns, positions)
        rank = np.argsort(tree.order)
        self._fronts = fronts = _analyse(tree, *np.sort([rank[rows], rank[columns]], axis=0))
        self._complements, self._known = np.empty(fronts.complement_at[-1]), np.full(lower.nnz, np.nan)
        self._factor = np.zeros(fronts.factor_at[-1], precision)
        self._stale = np.ones(len(tree.parents), dtype=bool)
        width = np.diff(fronts.members_at).max() + 2 * LANES
        self._front, self._work = np.empty(width**2), np.zeros(width, precision)
        self._unknowns = tree.order[fronts.members].astype(np.uint32)

    def factorise(self, lower: sparse.csc_array) -> None:
        """Raises ArithmeticError if the matrix is not positive definite."""
        arrays = self._known, self._stale, self._front, self._complements, self._factor
        if not _factorise(self._fronts, lower.data, *arrays):
            raise ArithmeticError("the matrix is not positive definite")

    def solve(self, right: Floats) -> Floats:
        vector, fronts = right.astype(self._factor.dtype), self._fronts
        _substitute(
            fronts.pivots,
            fronts.members_at,
            self._unknowns,
            fronts.factor_at,
            self._factor,
            vector,
            self._work,
        )
        return vector.astype(float)


def _analyse(tree: Tree, first: Ints, second: Ints) -> Fronts:
    """The symbolic factorisation. Each entry couples two unknowns, of which `first` is eliminated first."""
    count, size = len(tree.parents), len(tree.order)
    owner = np.searchsorted(tree.pivots, first, side="right") - 1
    entries, children = np.argsort(owner, kind="stable"), np.argsort(tree.parents, kind="stable")
    entries_at = np.searchsorted(owner[entries], np.arange(count + 1))
    children_at = np.searchsorted(tree.parents[children], np.arange(count + 1))
    members: list[Ints] = []
    for front in range(count):
        coupled = [second[entries[entries_at[front] : entries_at[front + 1]]]]
        coupled += [members[child] for child in children[children_at[front] : children_at[front + 1]]]
        found = np.unique(np.concatenate(coupled))
        members.append(found[found >= tree.pivots[front]])
    sizes = np.array([len(each) for each in members])
    members_at, flat = np.r_[0, np.cumsum(sizes)], np.concatenate(members)
    keys = np.repeat(np.arange(count), sizes) * size + flat

    def row_in(front: Ints, unknown: Ints) -> Ints:
        return np.searchsorted(keys, front * size + unknown) - members_at[front]

    owner = owner[entries]
    row, column = first[entries] - tree.pivots[owner], row_in(owner, second[entries])
    places = row * widths_of(sizes)[owner] + column
    in_parent, pivots = row_in(np.repeat(tree.parents, sizes), flat), np.diff(tree.pivots)
    lengths = (sizes - pivots) * (sizes - pivots + 1) // 2, factor_lengths(sizes, pivots)
    starts = (np.r_[0, np.cumsum(each)] for each in lengths)
    links = tree.pivots, tree.parents, children, children_at
    assembly = in_parent.astype(np.uint32), entries.astype(np.uint32), entries_at, places.astype(np.uint32)
    return Fronts(*links, flat, members_at, *assembly, *starts)


@kernel
def _factorise(
    fronts: Fronts,
    values: Floats,
    known: Floats,
    stale: Flags,
    own: Floats,
    complements: Floats,
    factor: np.ndarray,
) -> bool:
    """Unsigned indices spare the inner loops a test for signs."""
    for front in range(len(stale)):
        first, last = np.uint64(fronts.entries_at[front]), np.uint64(fronts.entries_at[front + 1])
        changed = stale[front]
        for entry in range(first, last):
            value = values[fronts.entries[entry]]
            changed |= value != known[entry]
            known[entry] = value
        if not changed:
            continue
        stale[front] = True
        if fronts.parents[front] >= 0:
            stale[fronts.parents[front]] = True
        size = fronts.members_at[front + 1] - fronts.members_at[front]
        pivots, width = fronts.pivots[front + 1] - fronts.pivots[front], padded(size)
        for row in range(width):
            for column in range(row & -LANES, width, LANES):
                store(own, row * width + column, eight_zeros(own))
        for entry in range(first, last):
            own[fronts.places[entry]] = known[entry]
        for row in range(pivots):
            own[row * width + row] *= 1 + ANCHORING
        for place in range(fronts.children_at[front], fronts.children_at[front + 1]):
            child = fronts.children[place]
            boundary = fronts.members_at[child] + fronts.pivots[child + 1] - fronts.pivots[child]
            rows = fronts.in_parent[boundary : fronts.members_at[child + 1]]
            _add_child(complements[fronts.complement_at[child] :], rows, own, width)
        if not eliminate(own, width, size, pivots):
            return False
        keep_factor(own, width, pivots, factor[fronts.factor_at[front] :])
        at = np.uint64(fronts.complement_at[front])
        for row in range(pivots, size):
            source, length = np.uint64(row * width + row), np.uint64(size - row)
            for column in range(length):
                complements[at + column] = own[source + column]
            at += length
        stale[front] = False
    return True


@piece
def _add_child(complement: Floats, rows: np.ndarray, own: Floats, width: int) -> None:
    at, count = np.uint64(0), np.uint64(len(rows))
    for row in range(count):
        target = np.uint64(rows[row]) * np.uint64(width)
        for column in range(row, count):
            own[target + rows[column]] += complement[at]
            at += np.uint64(1)


@kernel
def _substitute(
    pivots: Ints,
    members_at: Ints,
    unknowns: np.ndarray,
    factor_at: Ints,
    factor: np.ndarray,
    vector: np.ndarray,
    work: np.ndarray,
) -> None:
    """Forward through the fronts, then backward."""
    count = len(pivots) - 1
    for turn in range(2 * count):
        front = turn if turn < count else 2 * count - 1 - turn
        first, size = np.uint64(members_at[front]), members_at[front + 1] - members_at[front]
        own, width = pivots[front + 1] - pivots[front], padded(size)
        store(work, width - LANES, eight_zeros(work))
        for k in range(np.uint64(size)):
            work[k] = vector[unknowns[first + k]]
        if turn < count:
            forward(factor, factor_at[front], width, own, work)
        else:
            backward(factor, factor_at[front + 1], width, own, work)
        for k in range(np.uint64(size if turn < count else own)):
            vector[unknowns[first + k]] = work[k]
