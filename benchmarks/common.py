"""What the benchmarks share: the corpus, the independent checker, clocks and tables."""

from __future__ import annotations

import importlib.util
import json
import multiprocessing
import resource
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

import igraph

_T = TypeVar("_T")


def load_checker(path: str | Path) -> ModuleType:
    """``pcod_check.py``, with its functions ``check`` and ``keeps_embedding``."""
    spec = importlib.util.spec_from_file_location("pcod_check", path)
    if spec is None or spec.loader is None:
        raise SystemExit(f"{path} is not a Python file")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def judge(checker: ModuleType, graph: igraph.Graph, layout: Any) -> Any:
    """The checker's report on a layout."""
    return checker.check(graph.get_edgelist(), layout.coords, layout.edge_routing)


def read_corpus(path: str | Path) -> list[igraph.Graph]:
    """One digraph for each JSON line; its other keys become graph attributes."""
    rows = map(json.loads, Path(path).read_text(encoding="utf-8").splitlines())
    return [
        igraph.Graph(row.pop("n"), row.pop("edges"), directed=True, graph_attrs=row) for row in rows
    ]


def timed(function: Callable[..., _T], *args: Any, **kwds: Any) -> tuple[_T, float]:
    """The result, and the seconds that it took."""
    start = time.perf_counter()
    return function(*args, **kwds), time.perf_counter() - start


def in_new_process(function: Callable[..., _T], *args: Any) -> tuple[_T, float]:
    """The result of a module-level function, and the peak megabytes of its own process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_peak_memory, function, *args).result()


def _with_peak_memory(function: Callable[..., _T], *args: Any) -> tuple[_T, float]:
    return function(*args), peak_megabytes()


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, ru_maxrss starts at the parent's peak
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024**2


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As Markdown, each row as soon as it is known."""
    print("\n| " + " | ".join(header) + " |\n|" + "---|" * len(header), flush=True)
    for row in rows:
        print("| " + " | ".join(map(_cell, row)) + " |", flush=True)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return f"{value:,}" if type(value) is int else str(value)
