"""Runs the trials that a folder doesn't hold yet."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, as_completed

from .store import Store
from .trial import Record, Trial, measure


def run(
    trials: Iterable[Trial],
    folder: str | os.PathLike[str],
    *,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> list[Record]:
    """Run the trials that ``folder`` lacks, and return a record for each distinct one, in order.

    Each result is on disk as soon as it arrives. An error or an interruption cancels the trials
    that have not started, and loses none that has finished.

    Args:
        executor: runs the trials, and is left open. Only the caller touches ``folder``, so its
            workers may be on other machines. By default the trials run here, one by one.
        progress: is called with the numbers of finished and of all trials: first, and after each.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     records = run([Trial("uniform", 20, seed) for seed in range(3)], folder)
    >>> [record.split_complexity for record in records]
    [1, 1, 1]
    """
    store = Store(folder)
    stored = store.load()
    wanted = list(dict.fromkeys(trials))
    records = {trial: stored[trial] for trial in wanted if trial in stored}
    missing = [trial for trial in wanted if trial not in records]

    def keep(record: Record) -> None:
        """Store a finished trial."""
        store.add(record)
        records[record.trial] = record

    def report() -> None:
        """Tell the caller how far the run is."""
        if progress is not None:
            progress(len(records), len(wanted))

    report()
    if executor is None:
        for trial in missing:
            keep(measure(trial))
            report()
    else:
        _distribute(missing, executor, keep, report)
    return [records[trial] for trial in wanted]


def _distribute(
    trials: list[Trial],
    executor: Executor,
    keep: Callable[[Record], None],
    report: Callable[[], None],
) -> None:
    """Run the trials on the executor. On an error, keep what has finished and cancel the rest."""
    waiting: set[Future[Record]] = set()
    try:
        for trial in trials:
            waiting.add(executor.submit(measure, trial))
        for future in as_completed(waiting):
            keep(future.result())
            waiting.remove(future)
            report()
    finally:
        for future in [future for future in waiting if not future.cancel()]:
            if future.done() and future.exception() is None:
                keep(future.result())
