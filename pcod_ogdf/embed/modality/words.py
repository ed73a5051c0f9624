"""What modality needs to know of a part of an embedding: its words.

A word lists the directions of consecutive darts counter-clockwise, ``o`` for outgoing and ``i`` for
incoming. A part of the graph that hangs between two vertices shows one word at each.
"""

from __future__ import annotations

from collections.abc import Iterable

from ...deadline import Deadline
from ...model.errors import BudgetError

Words = tuple[str, str]  # at the tail and at the head of the edge that stands for the part
Options = tuple[Words, ...]

EDGE: Options = (("o", "i"),)
TWO_CYCLE: Options = (("oi", "oi"), ("io", "io"))

STEPS_PER_EDGE = 100  # ample for a search that meets no hard part

_ALTERNATING = {"o": "oioioio", "i": "ioioioi"}  # any longer word is as hopeless as these


def modality(word: str) -> int:
    """Return the modality of a vertex with this word all around it."""
    return 2 * (word + word[:1]).count("oi")


def reduced(word: str) -> str:
    """Return the word with one letter for each run.

    Of two such words, one that is in the other is never worse.
    """
    return _ALTERNATING[word[0]][: 1 + word.count("oi") + word.count("io")]


def complement(word: str) -> str:
    """Return what leaves a 4-modal vertex room for just this reduced word and the words in it."""
    return _ALTERNATING[word[-1]][: 6 - len(word)]


def by_length(options: Iterable[Words]) -> list[Words]:
    """Return the pairs of words, the shortest first."""
    return sorted(options, key=lambda words: (len(words[0]) + len(words[1]), words))


def is_beaten(words: Words, rivals: Iterable[Words]) -> bool:
    """Return whether one of the rivals fits wherever these words do."""
    return any(at_tail in words[0] and at_head in words[1] for at_tail, at_head in rivals)


class Budget:
    """The steps that a search may still take."""

    def __init__(self, steps: int, deadline: Deadline) -> None:
        """Allow this many steps, and none after the deadline."""
        self.steps = self.left = steps
        self.deadline = deadline

    def spend(self, steps: int) -> None:
        """Count these steps, and raise `BudgetError` if the steps or the time are used up."""
        self.left -= steps
        if self.left < 0 or self.deadline.expired:
            what = f"its budget of {self.steps:,} steps" if self.left < 0 else "the time_limit"
            raise BudgetError(
                f"the search for a 4-modal embedding used up {what}; there may or may not be one. "
                "Give an embedding, or pass allow_crossings=True.",
                steps=self.steps - self.left,
            )


class Impossible(Exception):
    """Proof that there is no solution; it ended at this vertex."""

    def __init__(self, vertex: int) -> None:
        """Record the vertex."""
        self.vertex = vertex
