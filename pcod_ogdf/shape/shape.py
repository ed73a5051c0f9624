"""What the shape stage hands on."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.representation import Representation


@dataclass(frozen=True)
class Shape:
    """``optimal`` says that the objective is proven minimal for the embedding."""

    representation: Representation
    method: str
    optimal: bool
