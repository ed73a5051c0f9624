"""One seeded case of the property tests: any graph and options, and what must hold of the result.

python tests/random_cases.py FIRST LAST [SIZE]    runs many, and prints the seeds that fail

SIZE bounds the vertices, and is 10 by default. A generator's instance may have two more.
"""

import math
import random
import sys
import traceback
import warnings
from collections import Counter

import igraph
from helpers import against, assert_layout
from picture_geometry import assert_frames, assert_picture, swapped_pairs
from random_looks import assert_clear, random_picture

import pcod_ogdf as pcod
from pcod_ogdf import generators
from pcod_ogdf.options import DIRECTIONS, METHODS, OBJECTIVES, SOLVERS, STYLES

SIZE = 10
BOUNDS = {"tree": 0, "incremental": 2, "rectangular-dual": 1, "l-drawing": 1, "bitonic": 1}


def any_multigraph(rng, size):
    n = rng.randint(0, size)
    edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 3 * n))]
    if rng.random() < 0.4:
        edges = [sorted(edge) for edge in edges if edge[0] != edge[1]]
    graph = igraph.Graph(n, edges, directed=True)
    return (graph.simplify() if rng.random() < 0.3 else graph), None


def any_instance(rng, size):
    n, seed = rng.randint(5, size + 2), rng.randrange(10**9)
    makers = [
        lambda: generators.random_multigraph(n - 4, n - 4 + rng.randint(0, size + 4), seed=seed),
        lambda: generators.random_tree(n, seed=seed),
        lambda: generators.irreducible_triangulation(n, seed=seed),
        lambda: generators.bimodal_graph(n, seed=seed),
        lambda: generators.upward_graph(n, seed=seed),
        lambda: generators.st_graph(n, seed=seed),
    ]
    graph, embedding = rng.choice(makers)()
    return graph, embedding if rng.random() < 0.7 else None


def damaged(embedding, rng):
    """Usually no longer an embedding of its graph, or not a planar or 4-modal one."""
    rotation, outer = [list(darts) for darts in embedding.rotation], embedding.outer_dart
    darts, other = rng.choice(rotation), rng.choice(rotation)
    damage = rng.randrange(7)
    if damage <= 1:
        rng.shuffle(darts)
    elif damage == 2:
        other.append(darts.pop() if darts else 0)
    elif damage == 3:
        darts.append(rng.choice([-1, 0, 1, 99, 2**70]))
    elif damage == 4:
        darts.clear()
    elif damage == 5:
        rotation.pop()
    else:
        outer = rng.choice([-1, 0, 1, 99, None, [0, 1]])
    return pcod.Embedding(rotation, outer)


def make_case(seed, size):
    rng = random.Random(seed)
    graph, embedding = rng.choice([any_multigraph, any_instance])(rng, size)
    is_damaged = embedding is not None and rng.random() < 0.2
    method = rng.choice([*METHODS, *SOLVERS])
    options = {
        "method": method,
        "style": rng.choice(METHODS[method] if rng.random() < 0.95 else STYLES),
        "objective": rng.choice(OBJECTIVES),
        "embedding": damaged(embedding, rng) if is_damaged else embedding,
        "allow_crossings": rng.random() < 0.8,
        "compact": rng.random() < 0.5,
        "seed": rng.randrange(100),
    }
    if rng.random() < 0.1:
        options["vertex_size"] = [
            (rng.randint(0, 60), rng.randint(0, 30)) for _ in graph.vs
        ] or None
    if rng.random() < 0.05:
        options["time_limit"] = 0
    if embedding is None and rng.random() < 0.15:
        graph = igraph.Graph(graph.vcount(), graph.get_edgelist())
    if rng.random() < 0.4:
        options |= {"direction": rng.choice(DIRECTIONS), "junctions": rng.random() < 0.5}
        if rng.random() < 0.9:
            options |= {"method": "auto", "embedding": None, "allow_crossings": True}
            options["style"] = rng.choice([*STYLES, "free", "free", "free"])
            is_damaged = False
    return graph, options, is_damaged


def any_look(graph, seed):
    """The keywords of a picture, or None for a bare layout."""
    rng = random.Random(-seed)
    if rng.random() < 0.8:
        return None
    share = rng.choice([0, 0.3, 1])
    return {
        "vertex_label": ["v" * rng.randint(0, 9) + "\nw" * (rng.random() < 0.2) for _ in graph.vs],
        "edge_label": ["e" * rng.randint(1, 9) * (rng.random() < share) for _ in graph.es],
        "spacing": rng.choice([None, None, 4, 40]),
    }


def any_groups(rng, n):
    """Nested up to three deep, with some vertices in none."""
    width = rng.randint(1, 3)
    return [tuple(rng.choices("abc"[:width], k=rng.randint(0, 3))) for _ in range(n)]


def edited(graph, rng):
    """With vertices and edges added, removed and listed in another order. Names tell who is who."""
    names = [name for name in graph.vs["name"] if rng.random() < 0.9]
    names += [f"new {rng.random()}" for _ in range(rng.choice([0, 0, 1, 4]))]
    edges = [graph.vs[edge]["name"] for edge in graph.get_edgelist() if rng.random() < 0.9]
    edges += [rng.choices(names, k=2) for _ in range(rng.choice([0, 1, 3]) if names else 0)]
    rng.shuffle(names)
    rng.shuffle(edges)
    edges = [[names.index(end) for end in edge] for edge in edges if set(edge) <= set(names)]
    return igraph.Graph(len(names), edges, graph.is_directed(), vertex_attrs={"name": names})


def assert_direction(graph, layout, direction, ran_on=None):
    """In a fresh drawing only edges on cycles run back. After an edit, none that ``ran_on`` does.

    Returns the edges that run on, by the names of their ends.
    """
    names, back = graph.vs["name"], set(against(graph, layout, direction))
    if ran_on is None:
        cycle = graph.connected_components("strong").membership
        assert all(cycle[u] == cycle[v] for u, v in back)
    else:
        assert not ran_on & {(names[u], names[v]) for u, v in back}
    return {(names[u], names[v]) for u, v in set(graph.get_edgelist()) - back}


def run_diagram_case(seed, size=SIZE):
    """A diagram with or without groups, drawn again unchanged and then after some edits."""
    rng = random.Random(seed)
    graph = any_multigraph(rng, size)[0]
    graph = graph if rng.random() < 0.8 else igraph.Graph(graph.vcount(), graph.get_edgelist())
    graph.vs["name"] = [f"v{v}" for v in range(graph.vcount())]
    options = {
        "direction": rng.choice(DIRECTIONS),
        "style": rng.choice([*STYLES, *["free"] * 8]),
        "compact": rng.random() < 0.7,
        "junctions": rng.random() < 0.5,
        "seed": rng.randrange(100),
    }
    is_picture, has_groups, has_labels = (rng.random() < share for share in (0.6, 0.6, 0.3))
    if not is_picture and rng.random() < 0.3:
        options["vertex_size"] = (40, 20)
    paths, before, was_at, ran_on = {}, None, {}, None
    for step in range(4):
        graph = edited(graph, rng) if step > 1 else graph
        is_regrouped = has_groups and step > 1 and rng.random() < 0.3
        for name, path in zip(graph.vs["name"], any_groups(rng, graph.vcount()), strict=True):
            if name not in paths or (is_regrouped and rng.random() < 0.3):
                paths[name] = path if has_groups else ()
                ran_on = ran_on and {edge for edge in ran_on if name not in edge}  # it may move
        more = {"groups": [paths[name] for name in graph.vs["name"]], "previous": before}
        labels = ["label" if has_labels and e % 2 else None for e in range(graph.ecount())]
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "previous shares no vertex")
                if is_picture:
                    picture = pcod.draw(graph, **options, **more, edge_label=labels)
                layout = (
                    picture.layout if is_picture else pcod.layout_pcod(graph, **options, **more)
                )
        except pcod.PCODError as error:
            assert options["style"] != "free", error
            assert not isinstance(error, pcod.InvalidDrawingError), error
            return type(error).__name__
        report = assert_layout(graph, layout)
        assert_frames(graph, layout, more["groups"], picture if is_picture else None)
        assert report.distinct or options["compact"]
        assert options["junctions"] or not report.junctions
        assert report.upward or options["style"] != "upward" or not graph.is_directed()
        assert report.quasi_upward or options["style"] == "free" or not graph.is_directed()
        if is_picture:
            assert_picture(graph, picture)
        direction = options["direction"] if graph.is_directed() else "any"
        is_crossed = layout.crossings and graph.is_connected("weak")
        if direction not in ("any", "auto"):
            ran_on = assert_direction(graph, layout, direction, ran_on)
        elif direction == "auto" and options["style"] == "free" and is_crossed and not step:
            assert_direction(graph, layout, "down")  # "auto" gives way only to avoid all crossings
        at = dict(zip(graph.vs["name"], layout.coords, strict=True))
        if step == 1:
            assert (layout.coords, layout.edge_routing, layout.groups) == (
                before.coords,
                before.edge_routing,
                before.groups,
            )
        elif step and not has_groups and options["style"] == "free":
            assert swapped_pairs(was_at, at) <= 0.04 * math.comb(len(at), 2)
        before, was_at = layout, at
    return "diagram"


def must_be_drawn(graph, options, is_damaged):
    if is_damaged or options["method"] not in SOLVERS:
        return False
    if options.get("direction", "any") not in ("any", "auto"):
        is_free = options["method"] == "auto" and options["allow_crossings"]
        if not is_free or options["embedding"] is not None:
            return False
        if options["direction"] == "down" and options["style"] != "free":
            return False
    if options["embedding"] is not None:
        return options["style"] == "free"
    is_acyclic = graph.is_dag() if graph.is_directed() else not any(graph.is_loop())
    return options["allow_crossings"] and (options["style"] != "upward" or is_acyclic)


def run_case(seed, size=SIZE):
    """The name of the method that drew the case, or of the error that refused it."""
    graph, options, is_damaged = make_case(seed, size)
    before = graph.get_edgelist()
    look = any_look(graph, seed)
    try:
        picture = None if look is None else pcod.draw(graph, **options, **look)
        layout = picture.layout if picture else pcod.layout_pcod(graph, **options)
    except pcod.PCODError as error:
        assert not isinstance(error, pcod.InvalidDrawingError), error
        assert not must_be_drawn(graph, options, is_damaged), error
        return type(error).__name__
    assert graph.get_edgelist() == before
    report = assert_layout(graph, layout, options["embedding"])
    method, style = options["method"], options["style"]
    assert report.distinct or options["compact"]
    assert report.upward or style != "upward"
    assert report.quasi_upward or style == "free"
    assert report.crossings == 0 or (options["allow_crossings"] and method in SOLVERS)
    assert report.split_complexity <= BOUNDS.get(method, report.split_complexity)
    assert layout.method == method or method == "auto" or "time_limit" in options
    assert not report.junctions or options.get("junctions", picture is not None)
    if picture:
        assert_picture(graph, picture)
    direction = options.get("direction", "any")
    if direction not in ("any", "auto"):
        assert report.split_complexity <= 1
        assert not (graph.is_dag() and against(graph, layout, direction))
    elif direction == "auto" and report.crossings and style == "free":
        assert pcod.layout_pcod(graph, seed=options["seed"]).crossings or "time_limit" in options
    return layout.method


def run_any_case(seed, size=SIZE):
    """Diagrams and looks are several drawings each, so they are one seed in a hundred."""
    if seed % 100 == 1:
        assert_clear(*random_picture(seed))
        return "look"
    return run_case(seed, size) if seed % 100 else run_diagram_case(seed, size)


if __name__ == "__main__":
    outcomes = Counter()
    first, last, *size = map(int, sys.argv[1:])
    for case in range(first, last):
        try:
            outcomes[run_any_case(case, *size)] += 1
        except Exception:
            outcomes["FAILED"] += 1
            print(f"seed {case}\n{traceback.format_exc(limit=-3)}", flush=True)
    print(dict(outcomes))
    sys.exit(outcomes["FAILED"] > 0)
