"""Settling a patch by itself must leave the system just as an evaluation of the whole would."""

import numpy as np
import pytest
from cracked_bar import cracked_bar
from grids import elastic, grid, rod, whole
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from fem.solver.envelope import solve_among, surroundings
from fem.solver.line_search import Iterate
from fem.solver.relaxation import Relaxation
from fem.solver.system import System


def elastic_rod():
    solid, unknowns = rod(*grid(np.arange(15), np.arange(21)), elastic(1.0, 0.2))
    return System([solid], unknowns, unknowns + 2)


def solved(lower, unknowns, vector, room=10**6):
    places = np.full(lower.shape[0], -1, np.int32)
    places[unknowns] = np.arange(len(unknowns))
    scratch = np.empty((2, len(places)), np.int64), np.full(room, np.nan)
    return solve_among(lower.indptr, lower.indices, lower.data, unknowns, places, *scratch, vector)


@pytest.mark.parametrize("count", [1, 2, 9, 150, 500])
def test_any_unknowns_in_any_order_are_solved_as_a_dense_solver_does(count):
    lower, random = elastic_rod().stiffness(), np.random.default_rng(count)
    unknowns, right = random.permutation(lower.shape[0])[:count], random.normal(size=count)
    expected = np.linalg.solve(whole(lower).toarray()[np.ix_(unknowns, unknowns)], right)
    assert solved(lower, unknowns, right)
    assert right == pytest.approx(expected, rel=1e-6)


def test_a_patch_that_is_too_large_or_indefinite_is_refused():
    lower, unknowns = elastic_rod().stiffness(), np.arange(100)
    assert not solved(lower, unknowns, np.ones(100), room=1000)
    lower.data[lower.indptr[50]] *= -1
    assert not solved(lower, unknowns, np.ones(100))


@pytest.mark.parametrize("levels", [0, 1, 3, 1000])
def test_the_surroundings_are_those_that_shortest_paths_give(levels):
    pairs = np.random.default_rng(0).integers(0, 300, (2, 250))
    graph = sparse.csr_array((np.ones(500), tuple(np.hstack([pairs, pairs[::-1]]))), shape=(300, 300))
    marks, (queue, order) = np.zeros(300, np.int8), np.zeros((2, 300), np.int32)
    queue[:3] = seeds = 5, 120, 17
    links = graph.indptr.astype(np.int32), graph.indices.astype(np.int32)
    count = surroundings(*links, 3, levels, marks, queue, order)
    graph = sparse.csr_array((graph.data, links[1], links[0]))
    distances = dijkstra(graph, indices=seeds, unweighted=True, min_only=True)
    assert sorted(order[:count]) == np.flatnonzero(distances <= levels).tolist()
    assert not marks.any()


def relaxed(system, u, external):
    energy, force = system.evaluate(u)
    before = Iterate(u, energy - external @ u, force, (force - external)[: system.unknowns])
    system.accept()
    return before, Relaxation(system).relax(before, external)


def test_one_displaced_node_of_an_elastic_body_goes_straight_back():
    system = elastic_rod()
    u = np.eye(system.size)[300]
    before, after = relaxed(system, u, np.zeros(system.size))
    assert np.abs(after.u).max() < 1e-8 and after.imbalance < 1e-8 * before.imbalance
    assert u[300] == 1


@pytest.mark.parametrize("load", [{}, {"velocity": 5000}], ids=["static", "transient"])
def test_a_cracked_anchor_has_the_energy_and_the_forces_that_the_patch_reports(load):
    model, u = cracked_bar(load)
    system = model.system
    external = np.zeros(system.size)
    external[model.interface.equations[3]] = 2000.0
    before, after = relaxed(system, u, external)
    assert 0 < np.count_nonzero(after.u != before.u) < system.unknowns / 2
    assert after.energy < before.energy
    energy, force = system.evaluate(after.u)
    assert after.energy == pytest.approx(energy - external @ after.u, rel=1e-8)
    assert after.force == pytest.approx(force, abs=0.1)
    assert after.gradient == pytest.approx((force - external)[: system.unknowns], abs=0.1)
