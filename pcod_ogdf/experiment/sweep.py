"""Runs the trials that a folder doesn't hold yet."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, as_completed
from typing import Any

from .store import Store
from .trial import Record, Trial, measure

_Outcome = tuple[Record, dict[str, Any] | None]


def run(
    trials: Iterable[Trial],
    folder: str | os.PathLike[str],
    *,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> list[Record]:
    """A record for each distinct trial, in their order; those in ``folder`` are not run again.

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

    def keep(outcome: _Outcome) -> None:
        store.add(*outcome)
        records[outcome[0].trial] = outcome[0]

    def report() -> None:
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
    keep: Callable[[_Outcome], None],
    report: Callable[[], None],
) -> None:
    waiting: set[Future[_Outcome]] = set()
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
