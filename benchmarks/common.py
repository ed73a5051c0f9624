"""What the benchmarks share: clocks, processes and tables."""

from __future__ import annotations

import multiprocessing
import resource
import subprocess
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

_T = TypeVar("_T")


def timed(function: Callable[..., _T], *args: Any, **kwds: Any) -> tuple[_T, float]:
    """The result, and the seconds that it took."""
    start = time.perf_counter()
    return function(*args, **kwds), time.perf_counter() - start


def cpu_timed(function: Callable[..., _T], *args: Any, **kwds: Any) -> tuple[_T, float]:
    """The result, and the CPU seconds of this process and of the programs that it waited for."""

    def used() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    start = used()
    return function(*args, **kwds), used() - start


def process_seconds(command: Sequence[Any], folder: Path) -> tuple[float, float]:
    """What a program takes on the clock, and of the CPU together with its children."""
    options: dict[str, Any] = {"cwd": folder, "check": True, "capture_output": True}
    (_, cpu), wall = timed(cpu_timed, subprocess.run, command, **options)
    return wall, cpu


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
    if value is None:
        return ""
    return f"{value:,}" if type(value) is int else str(value)
