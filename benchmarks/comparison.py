"""Runs several engines on the same graphs, and sets their figures against each other."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from statistics import geometric_mean, median

import igraph
from engines import Engine, EngineError, boxes
from geometry import Figures, measure

Trial = dict[str, Figures]  # one graph, by engine

SIZES = ("area", "zoom", "length")
COUNTS = {
    "crossing points": "crossing_points",
    "crossing pairs": "crossing_pairs",
    "false edges": "false_edges",
    "backward edges": "backward",
}
BENDS = ("one bend", "bends per edge", "most bends")


def trials(
    graphs: Iterable[igraph.Graph], engines: dict[str, Engine]
) -> Iterator[tuple[igraph.Graph, Trial]]:
    """The engines take turns on each graph, so that a change in the machine's speed hits all."""
    for graph in graphs:
        edges, sizes = graph.get_edgelist(), boxes(graph)
        try:
            trial = {name: measure(edges, sizes, engine(graph)) for name, engine in engines.items()}
        except EngineError as error:
            print(f"{graph['name']} is left out, since a peer failed: {error}")
            continue
        yield graph, trial


def ratios(chosen: Sequence[Trial], figure: str, engine: str, base: str) -> list[float]:
    return [getattr(trial[engine], figure) / getattr(trial[base], figure) for trial in chosen]


def size_ratio(chosen: Sequence[Trial], figure: str, engine: str, base: str) -> float:
    """The geometric mean, in which each graph weighs the same."""
    return geometric_mean(ratios(chosen, figure, engine, base))


def time_ratio(chosen: Sequence[Trial], engine: str, base: str) -> float:
    return median(ratios(chosen, "seconds", engine, base))


def total(chosen: Sequence[Trial], figure: str, engine: str) -> float:
    return sum(getattr(trial[engine], figure) for trial in chosen)


def bend_cells(chosen: Sequence[Trial], engine: str) -> list[object]:
    """Under the headings `BENDS`."""
    bends = [count for trial in chosen for count in trial[engine].bends]
    if not bends:
        return [None] * len(BENDS)
    return [f"{bends.count(1) / len(bends):.1%}", sum(bends) / len(bends), max(bends)]


def exit_on_faults(results: Iterable[tuple[igraph.Graph, Trial]]) -> None:
    faults = [
        f"{graph['name']}: the drawing by {engine} is faulty"
        for graph, trial in results
        for engine, figures in trial.items()
        if figures.is_faulty
    ]
    if faults:
        raise SystemExit("\n".join(faults))
    print("\nNone of our drawings is faulty.")
