"""Numbers on scales: widths, sizes and colours, and their digits in labels."""

import math

import igraph
import numpy as np
import pandas
import pytest
from matplotlib import colormaps, colors

from pcod_ogdf import PCODError, draw
from pcod_ogdf.style.palettes import Palette

pytestmark = pytest.mark.filterwarnings("error")


def chain(weights):
    graph = igraph.Graph([(e, e + 1) for e in range(len(weights))], directed=True)
    graph.es["weight"] = weights
    return graph


def edges(picture):
    return sorted(picture._scene.edges, key=lambda edge: edge.number)


def widths(picture):
    return [edge.line.width for edge in edges(picture)]


def heights(picture):
    return [round(top - bottom, 6) for _, bottom, _, top in picture.boxes]


def words(picture):
    return [text.text for text in picture._scene.heading]


def colored(numbers, **options):
    picture = draw(igraph.Graph(len(numbers)), vertex_color=list(numbers), **options)
    return [vertex.shapes[0].fill for vertex in picture._scene.vertices], words(picture)


def test_one_heavy_edge():
    picture = draw([("a", "b", 5000)], edge_width="weight")
    assert max(picture.size) < 300 and words(picture) == ["weight", "5000"]


@pytest.mark.parametrize(
    ("weights", "samples"),
    [
        ([1, 3, 20, 150, 4000, 10000], "10000 5000 1000 1"),
        ([0.01, 0.02, 0.07, 0.11, 0.2], "0.2 0.1 0.05 0.01"),
        ([0, 50], "50 0"),
        ([0.02, 3.5], "3.5 0.02"),
        (["30", "200"], "200 30"),
        ([1 / 30, 2 / 3], "0.667 0.0333"),
        ([2001, 2005, 2010, 2015, 2024], "2024 2015 2010 2001"),
        ([1e-300, 1e308], "1e+308 1e-300"),
    ],
)
def test_widths_from_data(weights, samples):
    picture = draw(chain(weights), edge_width="weight")
    found = widths(picture)
    assert found == sorted(set(found)) and found[0] >= 1 and 2.5 * found[0] < found[-1] <= 8
    assert words(picture) == ["weight", *samples.split()]
    assert picture._scene.trim[0].width <= found[-1] and picture.layout._record.spacing < 19
    for edge in edges(picture):
        assert np.ptp(edge.arrow.pieces[0], axis=0).max() > edge.line.width + 5


def test_odd_widths():
    picture = draw(chain([1] * 6), edge_width=[-90, 90, 4, math.nan, None, math.inf])
    negative, positive, small, *missing, infinite = widths(picture)
    assert negative == positive == infinite > small and missing == [1.4, 1.4]
    assert words(picture) == ["|value|", "90", "4"]
    assert words(draw(chain([1]), edge_width=pandas.Series([70], name="tons"))) == ["tons", "70"]
    assert not words(draw(chain([70]), edge_width="weight", legend=False))
    for bad in [70, "wide"], -1:
        with pytest.raises(PCODError, match="edge_width"):
            draw(chain([1, 1]), edge_width=bad)


def test_what_is_plausible_stays_pixels():
    for weights in [1, 2, 12], [0.5, 1], [0, 0.3, 3]:
        picture = draw(chain(weights), edge_width="weight")
        assert widths(picture) == weights and not words(picture)
    assert widths(draw(chain([1]), edge_width=40)) == [40]
    assert widths(draw(chain([1, 1]), edge_width=[0.1, 5])) == [0.1, 5]
    for options in {}, {"edge_width": "width"}:
        dot = "digraph { a -> b [penwidth=40]; b -> c [penwidth=0.1] }"
        assert widths(draw(dot, **options)) == [40, 0.1]
    assert heights(draw(igraph.Graph(3), vertex_size=[4, 20, 200])) == [4, 20, 200]


@pytest.mark.parametrize("sizes", [[0.01, 0.1, 0.4], [500, 9000, 120_000], [0, 1, 2]])
@pytest.mark.parametrize("label", [None, "two\nlines"])
def test_sizes_from_data(sizes, label):
    picture = draw(igraph.Graph(3), vertex_size=sizes, vertex_label=label)
    found = heights(picture)
    assert found == sorted(set(found)) and found[0] >= 8 and found[-1] < 100
    swatches = [np.ptp(shape.pieces[0], axis=0)[1] for shape in picture._scene.trim]
    assert np.allclose(swatches[::-1], found) and words(picture) == list(map(str, sizes[::-1]))


@pytest.mark.parametrize(
    ("numbers", "shown"),
    [
        ([1 / 3, 200 / 3, 1e6 / 3, 1e-9 / 3], "0.333 66.7 333333.3 3.33e-10"),
        ([1 / 3, 1 / 3 + 1e-5, 0.333, 2 / 3], "0.33333 0.33334 0.333 0.667"),
        ([1 / 7, math.nextafter(1 / 7, 1)], "0.143 0.143"),
        ([10**20 + 1, 52.520008, "0.3333333333333333"], f"{10**20 + 1} 52.520008 {1 / 3}"),
        (np.array([1 / 3, 0.1], dtype=np.float32), "0.333 0.1"),
    ],
)
def test_labels_have_few_digits(numbers, shown):
    picture = draw(chain([1] * len(numbers)), edge_label=numbers)
    assert [edge.label[0].text for edge in edges(picture)] == shown.split()


def test_a_triple_has_few_digits():
    assert edges(draw([("a", "b", 1 / 3)]))[0].label[0].text == "0.333"


def test_counts_get_a_scale_and_clusters_do_not():
    fills, ticks = colored([10, 200, 3000], legend=True)
    assert fills == colored([10, 200, 3000])[0] and ticks[::4] == ["3000", "10"]
    assert min(math.dist(fills[1], other) for other in (fills[0], fills[2])) > 0.3
    clusters = colored(range(-1, 40))[0]
    assert clusters[:10] == clusters[10:20] and len(set(clusters)) == 10
    gray = igraph.palettes["gray"]
    assert np.allclose(colored([10, 200], palette=gray)[0], [gray[10], gray[200]])


def test_diverging_palettes_centre_on_zero():
    for palette in "RdBu", "coolwarm", ["blue", "white", "red"], "red-black-green":
        fills, ticks = colored([-1, 0, 5], palette=palette, legend=True)
        assert np.allclose(fills[1], Palette.of(palette).ramp(0.5), atol=0.02)
        assert ticks == ["5", "0", "-5"]
    assert colored([1990, 2000], palette="RdBu", legend=True)[1] == ["2000", "1995", "1990"]
    diverging = "PiYG PRGn BrBG PuOr RdGy RdBu RdYlBu RdYlGn Spectral coolwarm bwr seismic"
    assert all(Palette.of(name).is_diverging for name in diverging.split())
    others = "viridis magma Blues jet turbo terrain hsv heat rainbow cubehelix tab10 Set3"
    assert not any(Palette.of(name).is_diverging for name in others.split())


@pytest.mark.parametrize(
    "norm",
    [
        colors.Normalize(0, 50),
        colors.Normalize(vmin=-100),
        colors.LogNorm(),
        colors.SymLogNorm(1),
        colors.PowerNorm(0.5),
        colors.CenteredNorm(10),
        colors.TwoSlopeNorm(10),
        colors.BoundaryNorm([0, 5, 20, 100], 256),
    ],
)
def test_norms_of_matplotlib(norm):
    numbers, was_scaled = np.array([1, 4, 10, 30, 99]), norm.scaled()
    fills, ticks = colored(numbers, palette=("magma", norm), legend=True)
    assert norm.scaled() == was_scaled
    assert np.allclose(fills, colormaps["magma"](norm(numbers)), atol=0.02)
    assert (float(ticks[-1]), float(ticks[0])) == (norm.vmin, norm.vmax)


def test_odd_norms():
    assert colored([1, 1e4], palette=colors.LogNorm(), legend=True)[1][2] == "100"
    assert colored([5], palette=colors.Normalize(0, 10))[0] == colored([0.5, 1, 1.5, 1, 1])[0][1:2]
    assert len(set(colored([7, 7], palette=colors.LogNorm())[0])) == 1
    with pytest.warns(UserWarning, match="no place for 0"):
        fills = colored([0, 1, 10, 10, 10], palette=colors.LogNorm())[0]
    assert fills[0] == colored([None])[0][0]
    for norm in colors.LogNorm(), colors.Normalize(vmin=5), colors.LogNorm(-1, 1):
        with pytest.raises(PCODError, match="palette: "):
            colored([-2, -1], palette=norm)


def test_many_edges_get_steps_on_a_logarithmic_scale():
    star = igraph.Graph.Star(14, mode="out")
    loads = [2**e for e in range(13)]
    picture = draw(star, edge_color=loads, palette=colors.LogNorm(), legend=True)
    bounds = list(map(float, words(picture)[::-1]))
    assert len(bounds) == 6 and bounds[1] < 10
    for edge, load in zip(edges(picture), loads, strict=True):
        step = sum(load >= bound for bound in bounds[1:-1])
        assert edge.line.stroke == picture._scene.trim[step].fill
