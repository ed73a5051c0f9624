"""Values that know their vertices or edges: a pandas Series, or a view of networkx."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Sequence
from numbers import Integral
from typing import Any

from .errors import PCODError

_NUMBERED = ("vertex ID", "edge ID")  # what igraph calls the index of its data frames


def is_missing(value: Any) -> bool:
    """Whether it is None, NaN of any type, or one of pandas' marks for the same."""
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return hasattr(value, "__float__") and not getattr(value, "ndim", 0) and bool(value != value)


def is_blank(value: Any) -> bool:
    """Files leave a value out as an empty text."""
    return is_missing(value) or (isinstance(value, str) and not value)


def is_keyed(value: Any) -> bool:
    is_series = hasattr(value, "to_dict") and getattr(value, "ndim", None) == 1
    return is_series or type(value).__name__.endswith(("NodeDataView", "DegreeView"))


def by_item(keyed: Any, names: Sequence[Sequence[Any]], option: str) -> dict[int, Any]:
    """The values by the items' numbers. ``names`` has what an index may call each item."""
    pairs = list(keyed.items() if hasattr(keyed, "to_dict") else keyed)
    index, values = [key for key, _ in pairs], [value for _, value in pairs]
    count, numbers = len(names), list(range(len(names)))
    if getattr(getattr(keyed, "index", None), "name", None) in _NUMBERED:
        return dict(pairs)
    names = [[name for name in row if isinstance(name, Hashable)] for row in names]
    if len(index) == count and all(key in row for key, row in zip(index, names, strict=True)):
        return dict(enumerate(values))  # parallel edges too, which have one name
    known = {name for row in names for name in row}
    are_numbers = all(isinstance(key, Integral) for key in index)
    # pandas reads as numbers what `read_graph` keeps as text.
    for keys in index, list(map(_as_text, index)):
        shared = known.intersection(keys)
        # A count of rows from 0 meets vertices that count from 1 by mere chance.
        if shared and (not are_numbers or shared in (known, set(keys))):
            if len(set(keys)) < len(keys):
                raise PCODError(f"{option}: its index has a name twice", option=option)
            table = dict(zip(keys, values, strict=True))
            found = ([table[name] for name in row if name in table] for row in names)
            return {i: row[0] for i, row in enumerate(found) if row}
    if len(index) == count:
        if are_numbers and index != numbers and sorted(index) == numbers:
            warnings.warn(
                f"{option}: the Series counts by position, since its index holds no names; if it "
                "holds the graph's numbers, pass its to_dict()",
                stacklevel=2,
            )
        return dict(enumerate(values))
    if are_numbers and set(index) <= set(numbers):
        return dict(pairs)
    raise PCODError(
        f"{option}: it has {len(index)} values, but needs {count}, or an index of names",
        option=option,
    )


def _as_text(key: Any) -> Any:
    return tuple(map(str, key)) if isinstance(key, tuple) else str(key)
