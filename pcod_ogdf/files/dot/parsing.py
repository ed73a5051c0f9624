"""Runs Graphviz's parser in a process of its own, and explains its failures."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...model.errors import PCODError, TooLargeError
from ...native import graphviz
from ..limits import LIMITS, broken, require_within
from .outline import SHIELD

# What Graphviz may use: a fixed amount, and more for each megabyte of the file.
_MEGABYTES, _MEGABYTES_MORE = 300, 200
_SECONDS, _SECONDS_MORE = 10, 10

_LINE = re.compile(r" in line (\d+)( of input)?")


def parse(text: str, flags: Sequence[str] = ()) -> dict[str, Any]:
    """Return one graph as Graphviz reads it. ``flags`` are dot's, such as ``-Nshape=box``.

    The result has the keys ``name``, ``directed``, ``given`` (the graph's attributes), ``nodes``
    (pairs of a name and attributes), ``edges`` (the numbers of tail and head, and attributes) and
    ``subgraphs``. Each subgraph has ``name``, ``is_cluster``, ``given``, ``inherited`` (the names
    of the attributes that it has from the graph), ``members`` and ``subgraphs``.
    """
    data = text.encode() + b"\n"
    megabytes = _MEGABYTES + _MEGABYTES_MORE * len(data) // 10**6
    seconds = _SECONDS + _SECONDS_MORE * len(data) // 10**6
    arguments = str(LIMITS["vertices"]), str(LIMITS["edges"]), *flags
    script = Path(__file__).with_name("worker.py")
    done = graphviz.run(script, arguments, data, megabytes=megabytes, seconds=seconds)
    complaints = done.complaints
    if done.has_hit_a_limit:
        raise TooLargeError(
            f"the file expands beyond the limit for its size, {megabytes:,} MB of memory and "
            f"{seconds} s; look for edges between large subgraphs, or for long default values",
            limit=megabytes * 10**6,
        )
    # Graphviz only warns when it reads 1a as two names, but such a file is ambiguous.
    if complaints.startswith(("Error:", "Warning:")) and _LINE.search(complaints):
        raise _syntax_error(complaints)
    if done.status:
        raise broken(None, f"Graphviz could not read the file: {done.cause}")
    parsed: dict[str, Any] = json.loads(done.output)
    for what, count in parsed["counts"].items():
        require_within(count, what)
    return parsed


def _syntax_error(complaints: str) -> PCODError:
    """Return our error for the first of Graphviz's complaints, with its line."""
    found = _LINE.search(complaints)
    assert found
    line = int(found[1])
    first = complaints.partition("\n")[0].partition(": ")[2]
    cause = _LINE.sub("", first, count=1).replace(SHIELD, "")[:200]
    if "badly delimited" in cause:
        cause += "; put the name in double quotes"
    elif cause.startswith("memory exhausted"):  # of the parser's stack
        cause = "the statement is too long for Graphviz; split it into several"
    return broken(line, cause)
