"""The experiment's table and plot."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np

from ..model.arrays import FloatArray
from .trial import Record

_Quantity = Callable[[Record], float]
# What is shown of each instance, and the range that the paper gives for it.
_QUANTITIES: dict[str, tuple[_Quantity, tuple[float, float] | None]] = {
    "separating triangles / n": (lambda r: r.separating_triangles / r.trial.n, (0.5, 1)),
    "2-cycles / n": (lambda r: r.two_cycles / r.trial.n, (1, 1)),
    "split edges / edges": (lambda r: r.split_edges / r.edges, None),
}
_MARKERS = "ox+"  # one for each sampler


def table(records: Iterable[Record]) -> str:
    """Return a Markdown table with a row for each sampler and size: means, and their ranges."""
    header = ["sampler", "n", "instances", "split complexity 0 / 1 / 2", "separating 2-cycles"]
    rows: list[list[object]] = [[*header, *_QUANTITIES]]
    rows.append(["---"] * len(rows[0]))
    for sampler, sizes in _grouped(records).items():
        for n, group in sizes.items():
            splits = Counter(record.split_complexity for record in group)
            row = [sampler, n, len(group), " / ".join(str(splits[k]) for k in range(3))]
            row.append(sum(record.separating_two_cycles for record in group))
            for quantity, _ in _QUANTITIES.values():
                row.append("{:.2f} ({:.2f} to {:.2f})".format(*_spread(group, quantity)))
            rows.append(row)
    return "".join("| " + " | ".join(map(str, row)) + " |\n" for row in rows)


def save_plot(records: Iterable[Record], path: Path) -> None:
    """Plot the table's figures against n, with the paper's claims in grey. Needs matplotlib."""
    from matplotlib.figure import Figure

    groups = _grouped(records)
    figure = Figure(figsize=(9, 6.5), layout="constrained")
    first, *others = figure.subplots(2, 2, sharex=True).flat
    for i, (sampler, sizes) in enumerate(groups.items()):
        for split, line in (0, ":"), (1, "-"), (2, "--"):
            share = [np.mean([r.split_complexity == split for r in g]) for g in sizes.values()]
            if any(share):
                first.plot(
                    list(sizes), share, f"C{i}{_MARKERS[i]}{line}", label=f"{sampler}: {split}"
                )
    first.set(title="share of instances by split complexity", xscale="log", ylim=(-0.05, 1.05))
    for axes, (title, (quantity, claim)) in zip(others, _QUANTITIES.items(), strict=True):
        if claim is not None:
            axes.axhspan(*claim, facecolor="0.92", edgecolor="0.6", label="the paper")
        for i, (sampler, sizes) in enumerate(groups.items()):
            mean, low, high = np.transpose([_spread(group, quantity) for group in sizes.values()])
            axes.plot(list(sizes), mean, f"C{i}{_MARKERS[i]}-", label=sampler)
            axes.fill_between(list(sizes), low, high, color=f"C{i}", alpha=0.2, linewidth=0)
        axes.set(title=f"{title}: mean and range")
        axes.set_ylim(bottom=0)
    ticks = sorted({n for sizes in groups.values() for n in sizes})
    for axes in figure.axes:
        axes.set_xticks(ticks, list(map(str, ticks)))
        axes.minorticks_off()
        axes.legend()
    figure.supxlabel("vertices, n")
    figure.savefig(path, dpi=100)


def _grouped(records: Iterable[Record]) -> dict[str, dict[int, list[Record]]]:
    """Return the records by sampler, and then by rising size."""
    groups: dict[str, dict[int, list[Record]]] = defaultdict(lambda: defaultdict(list))
    for record in sorted(records, key=lambda record: record.trial.n):
        groups[record.trial.sampler][record.trial.n].append(record)
    return groups


def _spread(group: list[Record], quantity: _Quantity) -> FloatArray:
    """Return the mean, the least and the greatest value of a quantity."""
    values = np.array(list(map(quantity, group)))
    return np.array([values.mean(), values.min(), values.max()])
