"""Brings an error of a Python module out of ``PlanarizationLayout.call`` as it was raised.

cppyy takes it for an overload that doesn't fit, and raises a `TypeError` that quotes it.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from .loader import LOCK, ogdf_python

_calls = threading.local()  # ``errors`` is a list while this thread is in such a call


@contextmanager
def passed_to_caller() -> Iterator[None]:
    """For the body of a method that OGDF calls."""
    errors = getattr(_calls, "errors", None)
    if errors:
        raise errors[0]  # cppyy is trying the same overload again
    try:
        yield
    except BaseException as error:
        if errors is not None:
            errors.append(error)
        raise


@cache
def let_errors_through() -> None:
    with LOCK:
        ogdf_python().cppinclude("ogdf/planarity/PlanarizationLayout.h")
        pipeline = ogdf_python().ogdf.PlanarizationLayout
    original = pipeline.call

    def call(self: Any, *args: Any, **kwds: Any) -> None:
        enclosing, _calls.errors = getattr(_calls, "errors", None), []
        try:
            original(self, *args, **kwds)
        except BaseException:
            if _calls.errors:
                raise _calls.errors[0] from None
            raise
        finally:
            _calls.errors = enclosing

    call.__doc__ = original.__doc__
    pipeline.call = call
