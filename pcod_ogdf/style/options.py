"""The options of a picture as a whole. `draw`, `plot` and the command take them from here."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ..declaration import Check, Declared, option, switch
from . import values
from .labels.wrapping import NO_WRAP, Wrap
from .palettes import Palette

FROM_GRAPH = object()  # a default where None means something else


def parsed_by(parse: Callable[[Any], Any]) -> Check:
    """Make an option's check from a parser that raises `ValueError`."""

    def check(name: str, value: Any) -> Any:
        with values.blaming(name):
            return parse(value)

    return check


def _spacing(value: Any) -> float:
    if values.length(value) < 1:
        raise ValueError("it must be at least 1 pixel")
    return values.length(value)


def _wrap(value: Any) -> Wrap:
    if isinstance(value, bool):
        return Wrap() if value else NO_WRAP
    return Wrap(values.length(value), is_asked=True) if values.length(value) else NO_WRAP


@dataclass(frozen=True, eq=False)
class PictureOptions(Declared):
    """The options of a whole picture, in pixels. None is a default that depends on the graph."""

    levels: Any = option(
        None,
        """``True`` for a diagram on levels, which is no PCOD; ``False``; ``"auto"``; or a number
        for each vertex, which puts equal numbers on one level. The default is ``"auto"`` for a
        graph that was read from DOT, and else ``False``.""",
        help="a diagram on dot's levels; by default for DOT, where that reads better",
    )
    arrows: bool | None = option(
        None,
        "whether edges have heads; by default if the graph is directed.",
        switch,
        help="arrowheads; on for directed graphs",
    )
    sources_on_top: bool = option(
        False,
        "whether a drawing that runs upward is shown upside down.",
        switch,
        action="store_true",
        help="let upward drawings run down",
    )
    spacing: float | None = option(
        None,
        "the least distance between parallel lines; 16, or more for wide ones.",
        parsed_by(_spacing),
        type=float,
        metavar="PIXELS",
        help="between parallel lines",
    )
    corner_radius: float | None = option(
        None,
        "of the edges' bends; by default 0.7 of the spacing, or more among wide edges.",
        parsed_by(values.length),
    )
    margin: float = option(16.0, "around the picture.", parsed_by(values.length))
    background: Any = option(
        FROM_GRAPH,
        "a colour, or None for a clear canvas; by default the graph's, or white.",
        metavar="COLOUR",
        help="or none; by default the file's, or white",
    )
    vertex_color: Any = option(
        None,
        "colours, or data: categories get distinct colours, and fractions and counts a scale.",
        metavar="ATTRIBUTE",
        help="colour the vertices by it; or a colour",
    )
    edge_color: Any = option(
        None, "likewise.", metavar="ATTRIBUTE", help="colour the edges by it; or a colour"
    )
    palette: Palette | None = option(
        None,
        """for data: an igraph palette or a matplotlib colormap, the name of either, a list of
        colours, or a dictionary of them by category. A ``Normalize`` of matplotlib, alone or in a
        pair ``(palette, norm)``, sets the scale.""",
        parsed_by(Palette.of),
        accepts="object",
        metavar="NAME",
        help="of igraph or matplotlib, for those colours",
    )
    back_edge_color: Any = option(
        None,
        "a colour for the edges that run against the flow.",
        metavar="COLOUR",
        help="for the edges that run against the flow",
    )
    legend: bool | None = option(
        None,
        """whether to explain what comes from data; by default only widths, sizes and the changes of
        a `diff`.""",
        switch,
        help="explain colours from data too, or nothing",
    )
    title: Any = option(FROM_GRAPH, "a heading, or None for none; by default the graph's.")
    wrap: Wrap | None = option(
        None,
        "the widest line of a label, or False to keep lines whole.",
        parsed_by(_wrap),
        accepts="float | bool",
        metavar="PIXELS",
        help="the widest line of a label, or none",
    )
    view: str | None = option(
        None,
        """``"G_R"``, ``"independent-bends"`` or ``"rectangular-dual"`` shows a step of the
        construction.""",
        choices=("G_R", "independent-bends", "rectangular-dual"),
        help="show a step of the construction",
    )

    @staticmethod
    def of(keywords: Mapping[str, Any]) -> PictureOptions:
        """Pick these options from `draw`'s keywords."""
        return PictureOptions(
            **{
                name: keywords[name]
                for name, declared in PictureOptions.declared().items()
                if name in keywords
                and (keywords[name] is not None or declared.default is FROM_GRAPH)
            }
        )
