"""Flat integer arrays, the one data structure of every stage."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

IntArray = NDArray[np.signedinteger[Any]]
BoolArray = NDArray[np.bool_]
FloatArray = NDArray[np.float64]

BEFORE, AFTER = 0, 1


def ints(values: ArrayLike) -> IntArray:
    """Return the values as a contiguous int64 array, copied only if need be."""
    return np.ascontiguousarray(values, dtype=np.int64)


def interleaved(even: ArrayLike, odd: ArrayLike) -> IntArray:
    """Return ``even[0], odd[0], even[1], odd[1], ...``: tails and heads become darts."""
    return np.stack((even, odd), axis=1).reshape(-1)


def offsets(counts: ArrayLike) -> IntArray:
    """Return where consecutive groups of these sizes start, with the total at the end."""
    return np.concatenate(([0], np.cumsum(counts, dtype=np.int64)))


def group_of(start: IntArray) -> IntArray:
    """Return the group of each item, for consecutive groups with these `offsets`."""
    return np.repeat(np.arange(len(start) - 1), np.diff(start))


def ranges(first: IntArray, count: IntArray) -> IntArray:
    """Return the concatenation of all ``range(first[i], first[i] + count[i])``."""
    start = offsets(count)
    return np.repeat(first - start[:-1], count) + np.arange(start[-1])


def sum_by(group: IntArray, values: ArrayLike, groups: int) -> IntArray:
    """Return the sum of the values in each group."""
    weights = np.asarray(values, dtype=np.float64)
    return ints(np.bincount(group, weights=weights, minlength=groups))


def inverse(permutation: IntArray) -> IntArray:
    """Return the inverse permutation."""
    result = np.empty_like(permutation)
    result[permutation] = np.arange(len(permutation))
    return result


def cycles(permutation: IntArray) -> tuple[IntArray, IntArray]:
    """Return the cycles of a permutation, each from its smallest item, and where each starts."""
    # By pointer doubling, each item learns the smallest one ahead of it, and the steps to it.
    # They share one integer, the item in its upper half, so that a minimum compares both.
    size = len(permutation)
    ahead, jump, stride = np.arange(size) << 32, permutation, 1
    while stride < size:
        farther = ahead[jump] + stride
        if (ahead <= farther).all():
            break
        ahead, jump, stride = np.minimum(ahead, farther), jump[jump], 2 * stride
    smallest, steps = ahead >> 32, ahead & 0xFFFFFFFF
    end = np.cumsum(np.bincount(smallest))[smallest]
    length = steps[permutation[smallest]] + 1
    place = end - np.where(steps == 0, length, steps)
    return inverse(ints(place)), np.append(place[steps == 0], size)


def close_cycles(order: IntArray, start: IntArray) -> IntArray:
    """Return the permutation with these cycles, which undoes `cycles`. A cycle may be empty."""
    successor = np.arange(1, len(order) + 1)
    filled = start[1:] > start[:-1]
    successor[start[1:][filled] - 1] = start[:-1][filled]
    permutation = np.empty(len(order), dtype=np.int64)
    permutation[order] = order[successor]
    return permutation


def ranks_with_insertions(
    order: IntArray, steps: Iterable[tuple[int, int, int]], count: int
) -> IntArray:
    """Return the ranks of all ``count`` items, once those that ``order`` lacks are put in.

    A step is an item, its anchor, and whether it goes right ``BEFORE`` or ``AFTER`` that.
    """
    ring = np.append(count, order)  # a doubly linked list, closed by the extra item `count`
    links = np.empty((2, count + 1), dtype=np.int64)
    links[BEFORE, ring], links[AFTER, ring] = np.roll(ring, 1), np.roll(ring, -1)
    neighbour = links.tolist()
    for item, anchor, side in steps:
        ahead, behind = neighbour[side], neighbour[1 - side]
        ahead[item], behind[item] = ahead[anchor], anchor
        behind[ahead[anchor]] = item
        ahead[anchor] = item
    result = [neighbour[AFTER][count]]
    for _ in range(count - 1):
        result.append(neighbour[AFTER][result[-1]])
    return inverse(ints(result))


@contextmanager
def no_garbage_collection() -> Iterator[None]:
    """Pause the garbage collector, which would scan many new small lists again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
