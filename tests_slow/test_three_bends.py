"""The theorem of docs/three-bends.md on every small case that the quick tests leave out."""

import pytest
from shape import small_planes as small


@pytest.mark.parametrize("m", [4, 5])
@pytest.mark.timeout(3600)
def test_only_an_obstacle_keeps_a_multigraph_from_three_bends(m):
    for plane, angle in small.all_cases(m, simple=False):
        assert (small.matched(plane, angle) is None) == small.has_obstacle(plane, angle)


@pytest.mark.timeout(3600)
def test_every_simple_digraph_with_six_edges_has_a_matching():
    assert all(small.matched(*case) for case in small.all_cases(6, simple=True))
