"""Identifiers that only count, and which vertex of an earlier file each one means."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

# As networkx, igraph, yEd, Doxygen and LLVM write them: 7, n7, n2::n7, Node7, Node0x7f3a.
_COUNT = re.compile(r"[^\W\d]{0,8}(0x[0-9a-f]+|\d+(::n\d+)*)")


class Counted(str):
    """An identifier that its file's next version may give to another vertex, and its ``label``."""

    label: str

    def __str__(self) -> str:
        return self  # so that a layout's record of the names keeps the labels

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickle's protocols 0 and 1 would ask `__str__` for the plain text, without end.
        return Counted, (super().__str__(),), vars(self)


def with_labels(names: Sequence[Any], labels: Any) -> Sequence[Any]:
    """Return the names, as `Counted` if they all only count and the labels say more."""
    fits = isinstance(labels, list) and len(labels) == len(names) and labels != names
    if not fits or not all(isinstance(name, str) and _COUNT.fullmatch(name) for name in names):
        return names
    counted = list(map(Counted, names))
    for name, label in zip(counted, labels, strict=True):
        name.label = str(label)
    return counted


def label_or_name(name: Any) -> str:
    """Return the label of an identifier that only counts, and any other as text."""
    return name.label if isinstance(name, Counted) else str(name)


def renumbered(before: Sequence[Any], after: Sequence[Any]) -> dict[int, int]:
    """Return the earlier number of each vertex whose label is unique in both files.

    The result is empty unless one of them has changed its identifier: the identifiers hold then,
    and labels may have been edited.
    """
    was, now = _unique(before), _unique(after)
    earlier = {v: was[text] for text, v in now.items() if text in was}
    return earlier if any(str(after[v]) != str(before[u]) for v, u in earlier.items()) else {}


def _unique(names: Sequence[Any]) -> dict[str, int]:
    """Return the vertex for each label that only one has."""
    texts = list(map(label_or_name, names))
    count = Counter(texts)
    return {text: v for v, text in enumerate(texts) if count[text] == 1}
