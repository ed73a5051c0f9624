"""The experiment's command line."""

from __future__ import annotations

import argparse
import multiprocessing
import signal
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from datetime import timedelta
from importlib.util import find_spec
from pathlib import Path

from ..model.errors import InstallationError, PCODError
from .report import save_plot, table
from .sweep import run
from .trial import PAPERS_SAMPLERS, SAMPLERS, Record, Trial

_RESUME = "Finished instances are kept; run the same command to go on."


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the experiment, and return the exit status."""
    given = _parser().parse_args(arguments)
    try:
        # Seed by seed, so that an unfinished sweep covers all sizes evenly.
        trials = [
            Trial(sampler, n, seed)
            for seed in range(given.count)
            for sampler in given.samplers
            for n in given.sizes
        ]
        with _executor(given.workers, given.dask) as executor:
            records = run(trials, given.folder, executor=executor, progress=_Progress())
        _summarise(records, given.folder)
    except KeyboardInterrupt:
        print(f"\nInterrupted. {_RESUME}", file=sys.stderr)
        return 130
    except BrokenExecutor:
        print(f"\nerror: a worker died. {_RESUME}", file=sys.stderr)
        return 1
    except (PCODError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


def _parser() -> argparse.ArgumentParser:
    """Return the parser of the command's arguments."""
    parser = argparse.ArgumentParser(
        prog="python -m pcod_ogdf.experiment",
        description="Find the split complexity of random 4-modal triangulations with 2-cycles. "
        "Run it again to resume, or to add sizes or instances.",
    )
    add = parser.add_argument
    default = " (default: %(default)s)"
    add("folder", nargs="?", type=Path, default="experiment", help="for the results" + default)
    sizes = [10, 20, 50, 100, 200, 500]
    add("--sizes", nargs="+", type=int, default=sizes, metavar="N", help="vertices" + default)
    add("--count", type=_positive, default=200, help="instances per sampler and size" + default)
    add(
        "--samplers",
        nargs="+",
        choices=SAMPLERS,
        default=list(PAPERS_SAMPLERS),
        help="nested has separating 2-cycles (default: the paper's two, uniform and ogdf)",
    )
    add("--workers", type=_positive, help="local processes (default: one for each core)")
    add(
        "--dask",
        nargs="?",
        const="",
        metavar="ADDRESS",
        help="run on the Dask scheduler at this address, or on a new local cluster",
    )
    return parser


def _positive(text: str) -> int:
    """Parse a positive integer."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive integer")
    return int(text)


@contextmanager
def _executor(workers: int | None, dask: str | None) -> Iterator[Executor | None]:
    """Yield the executor that the flags ask for, or None to work in this process."""
    if dask is not None:
        if find_spec("distributed") is None:
            raise InstallationError("--dask needs Dask: pip install distributed")
        from distributed import Client

        local = {"n_workers": workers, "threads_per_worker": 1, "dashboard_address": None}
        with Client(dask) if dask else Client(**local) as client:
            yield client.get_executor()
    elif workers == 1:
        yield None
    else:
        # A forked copy of a process that has threads, or cppyy's compiler, can deadlock.
        context = multiprocessing.get_context("spawn")
        leave_ctrl_c_to_us = signal.SIGINT, signal.SIG_IGN
        with ProcessPoolExecutor(workers, context, signal.signal, leave_ctrl_c_to_us) as pool:
            yield pool


class _Progress:
    """One line that is rewritten on a terminal, and otherwise a line for each percent."""

    def __init__(self) -> None:
        self.started = time.monotonic()
        self.resumed: int | None = None

    def __call__(self, done: int, total: int) -> None:
        """Show the progress, and the time left at this run's pace."""
        if self.resumed is None:
            self.resumed = done
        line = f"{done} of {total} instances"
        if self.resumed < done < total:
            pace = (time.monotonic() - self.started) / (done - self.resumed)
            line += f", about {timedelta(seconds=round(pace * (total - done)))} left"
        if sys.stderr.isatty():
            print(f"\r{line:60}", end="\n" if done == total else "", file=sys.stderr, flush=True)
        elif done == self.resumed or 100 * done // total > 100 * (done - 1) // total:
            print(line, file=sys.stderr, flush=True)


def _summarise(records: list[Record], folder: Path) -> None:
    """Print the table and the totals, and save the table and the plot in the folder."""
    text = table(records)
    (folder / "table.md").write_text(text, encoding="utf-8")
    print(text)
    proven = sum(record.optimal for record in records)
    hard = sum(record.split_complexity > 1 for record in records)
    print(f"Proven optimal: {proven} of {len(records)}. Split complexity two: {hard}.")
    if find_spec("matplotlib") is None:
        print("For the plot, pip install matplotlib and run the same command again.")
    else:
        save_plot(records, folder / "plot.png")
        print(f"The plot is {folder / 'plot.png'}.")
