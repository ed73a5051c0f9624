"""The ILP against the appendix as printed, and in the styles that the appendix lacks."""

import _thread
import threading

import numpy as np
import pytest
from helpers import assert_draws, plane
from interrupts import ctrl_c_raises
from printed_ilp import printed_optimum

import pcod_ogdf as pcod
from pcod_ogdf import generators
from pcod_ogdf.deadline import NEVER, Deadline
from pcod_ogdf.shape.ilp import ilp, solver
from pcod_ogdf.shape.ilp.program import IntegerProgram


def only_plane(instance):
    graph, embedding = instance
    return embedding.planes(graph)[0]


def hard_instance(n, seed):
    graph = generators.flip_edges(*generators.ogdf_triangulation(n, seed=seed), seed=seed)
    return generators.add_two_cycles(*graph, seed=seed)


def five_and_three(shape):
    return int((shape.edge_bends == 5).sum()), int((shape.edge_bends == 3).sum())


@pytest.mark.parametrize("seed", range(80))
def test_multigraphs_get_the_optimum_of_the_printed_formulation(seed):
    n = 1 + seed % 10
    graph = only_plane(generators.random_multigraph(n, n + seed % 17, seed=seed))
    split, fewest = ilp(graph), ilp(graph, objective="bends")
    assert five_and_three(split.representation) == printed_optimum(graph)
    assert fewest.representation.bends <= split.representation.bends
    for solution in split, fewest:
        assert solution.optimal
        assert_draws(solution.representation)


@pytest.mark.parametrize("seed", range(4))
def test_branch_and_cut_agrees_with_the_dive(seed, monkeypatch):
    graph = only_plane(hard_instance(30, seed))
    dived = five_and_three(ilp(graph).representation)
    monkeypatch.setattr(solver, "_dive", lambda *_, **__: None)
    assert five_and_three(ilp(graph).representation) == dived == printed_optimum(graph)


def test_a_relaxation_that_is_not_tight_does_not_fool_the_dive():
    """A vertex cover of two triangles: 3 in halves, but 4 in integers."""
    program = IntegerProgram()
    x = program.variables([True] * 6, cost=1)
    program.require([True] * 6, (1, x), (1, x[[1, 2, 0, 4, 5, 3]]), low=1)
    outcome = solver.solve(program, NEVER)
    assert (outcome.values.sum(), outcome.finished) == (4, True)
    dived = solver.solve(program, NEVER, most_nodes=0)
    assert (dived.values.sum(), dived.finished) == (4, False)


@pytest.mark.parametrize("seed", range(20))
def test_each_style_is_kept_and_costs_no_less_than_a_freer_one(seed):
    graph = only_plane(generators.upward_graph(12, seed=seed))
    free, quasi, upward = (
        assert_draws(ilp(graph, style=style, objective="bends").representation)
        for style in ("free", "quasi-upward", "upward")
    )
    assert quasi.quasi_upward and upward.upward
    assert free.bends <= quasi.bends <= upward.bends


def test_quasi_upward_covers_loops_and_two_cycles():
    loop = plane([(0, 0)], [[0, 1]], 0)
    two_cycle = plane([(0, 1), (1, 0)], [[0, 3], [1, 2]], 0)
    for graph, bends in (loop, 3), (two_cycle, 4):
        report = assert_draws(ilp(graph, style="quasi-upward").representation)
        assert (report.quasi_upward, report.bends) == (True, bends)


def test_the_stage_alone_explains_what_it_cannot_draw():
    loop = only_plane(generators.loop_example())
    with pytest.raises(pcod.GraphClassError, match="split complexity at most 1"):
        ilp(loop, max_split=1)
    with pytest.raises(pcod.NotUpwardError, match="loop"):
        ilp(plane([(0, 0)], [[0, 1]], 0), style="upward")
    with pytest.raises(pcod.BudgetError):
        ilp(loop, deadline=Deadline.after(0))


def test_without_time_the_best_drawing_so_far_is_not_called_optimal():
    graph, embedding = hard_instance(80, 0)
    rushed = pcod.layout_pcod(graph, method="ilp", embedding=embedding, time_limit=0)
    assert pcod.verify(graph, rushed).bends > graph.ecount()
    assert (rushed.method, rushed.optimal) == ("flow", False)


def test_ctrl_c_stops_the_solver():
    """A market split problem, which branch and bound would not finish in a day."""
    weights = np.random.default_rng(0).integers(100, size=(7, 60))
    program = IntegerProgram()
    x = program.variables([True] * 60)
    term = weights.reshape(-1), np.tile(x, 7), np.repeat(np.arange(7), 60)
    program.equate([True] * 7, term, to=weights.sum(axis=1) // 2)
    with ctrl_c_raises(), pytest.raises(KeyboardInterrupt):
        threading.Timer(0.3, _thread.interrupt_main).start()
        solver.solve(program, Deadline.after(120))
    for thread in threading.enumerate():
        if thread.name == "pcod-ilp":
            thread.join(60)
            assert not thread.is_alive()
