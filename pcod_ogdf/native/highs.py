"""HiGHS, on a thread of its own.

HiGHS keeps a scheduler for each thread, and refuses a solve that asks it for another number of
threads. On a fresh thread our solves and the caller's never meet. Python sees Ctrl-C meanwhile.
"""

from __future__ import annotations

import threading
from typing import Any

import highspy


def new_solver(**options: Any) -> highspy.Highs:
    """Return a silent solver that uses one thread, with these of HiGHS's options."""
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        solver.setOptionValue(name, value)
    return solver


def run(solver: highspy.Highs) -> highspy.HighsModelStatus:
    """Solve the model on a fresh thread, and return its status."""
    done = threading.Event()
    errors: list[BaseException] = []

    def work() -> None:
        """Run the solver, and keep any error for the waiting thread."""
        try:
            solver.run()
        except BaseException as error:
            errors.append(error)
        finally:
            done.set()

    threading.Thread(target=work, name="pcod-highs").start()
    # Not a join, after whose interruption Python would exit without the thread; and with a timeout,
    # because not every platform's Ctrl-C ends a wait.
    while not done.wait(0.1):
        pass
    if errors:
        raise errors[0]
    return solver.getModelStatus()
