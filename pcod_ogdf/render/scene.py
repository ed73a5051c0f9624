"""What every back end draws. Lengths are CSS pixels, and y grows upward from the lower left."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from ..style.marks import CLEAR, Color, Point, Shape, Text

_Mark = TypeVar("_Mark", Shape, Text)
# Marks from the bottom to the top, each with the ids of the items that it belongs to.
Layer = list[tuple[_Mark, Sequence[str]]]


def vertex_id(v: int) -> str:
    return f"v{v}"


def edge_id(e: int) -> str:
    return f"e{e}"


def frame_id(g: int) -> str:
    """Return the id of a group's frame, or nothing for `NO_GROUP`."""
    return f"g{g}" if g >= 0 else ""


@dataclass(frozen=True, kw_only=True)
class Item:
    """A vertex, an edge or a frame.

    Attributes:
        id: its kind and its number in the graph or among the groups, such as ``v3``.
        parent: the id of the innermost frame that holds it, or empty. An edge is held with both
            of its vertices.
        link: an address that is safe to follow, or empty.
    """

    id: str
    parent: str = ""
    link: str = ""
    tooltip: str = ""


@dataclass(frozen=True)
class Vertex(Item):
    """A vertex. The first of its ``shapes`` is its outline."""

    name: str
    shapes: tuple[Shape, ...]
    label: tuple[Text, ...]
    visible: bool = True

    @property
    def shape(self) -> Shape:
        return self.shapes[0]


@dataclass(frozen=True)
class Edge(Item):
    """A visible edge. Its ``line`` is all of it, also where it runs in a bundle.

    ``marks`` are the shapes at its two ends other than the ``arrow``. Edges that end alike share
    both, and their ``end_labels``.
    """

    tail: int
    head: int
    line: Shape
    arrow: Shape | None
    label: tuple[Text, ...]
    marks: tuple[Shape, ...] = ()
    end_labels: tuple[Text, ...] = ()
    number: int = 0  # in the graph

    @property
    def heads(self) -> tuple[Shape, ...]:
        return (self.arrow, *self.marks) if self.arrow else self.marks

    @property
    def shape(self) -> Shape:
        """The line, without the gap for its label."""
        return replace(self.line, pieces=(sum(self.line.pieces, ()),))


@dataclass(frozen=True)
class Frame(Item):
    """The frame around a group."""

    name: str
    shape: Shape
    label: tuple[Text, ...]


@dataclass(frozen=True)
class Scene:
    """A picture's items and other marks. Views add those ``below`` and ``above``.

    ``ink`` has for each edge the part of its line that no other edge paints, and then the dots of
    the junctions.
    """

    width: float
    height: float
    background: Color
    directed: bool
    vertices: tuple[Vertex, ...]
    edges: tuple[Edge, ...]
    ink: tuple[Shape, ...]
    frames: tuple[Frame, ...] = ()  # each before those inside it
    below: tuple[Shape, ...] = ()
    above: tuple[Shape, ...] = ()
    title: str = ""
    heading: tuple[Text, ...] = ()  # the title as it is shown, and the legend's texts
    trim: tuple[Shape, ...] = ()  # fills and rules: of the legend, and in edges' and frames' labels
    attributes: tuple[tuple[str, tuple[str, ...]], ...] = ()  # a name, and each vertex's value

    def items(self) -> list[Frame | Edge | Vertex]:
        """List the visible items from the bottom to the top."""
        return [*self.frames, *self.edges, *(vertex for vertex in self.vertices if vertex.visible)]

    def backdrop_layer(self) -> Layer[Shape]:
        centre, size = (self.width / 2, self.height / 2), (self.width, self.height)
        canvas = Shape.box(centre, size, 0, self.background, CLEAR, 0)
        return [
            *_of_no_item([canvas] if self.background[3] else []),
            *((frame.shape, (frame.id,)) for frame in self.frames),
            *_of_no_item(self.below),
        ]

    def edge_layer(self) -> Layer[Shape]:
        return [
            *((line, (edge.id,)) for line, edge in zip(self.ink, self.edges, strict=False)),
            *_of_no_item(self.ink[len(self.edges) :]),
            *_each_once((head, edge.id) for edge in self.edges for head in edge.heads),
        ]

    def vertex_layer(self) -> Layer[Shape]:
        visible = (vertex for vertex in self.vertices if vertex.visible)
        return [
            *((shape, (vertex.id,)) for vertex in visible for shape in vertex.shapes),
            *_of_no_item((*self.trim, *self.above)),
        ]

    def text_layer(self) -> Layer[Text]:
        labelled: tuple[Vertex | Edge | Frame, ...] = (*self.vertices, *self.edges, *self.frames)
        return [
            *((text, (item.id,)) for item in labelled for text in item.label),
            *_each_once((text, edge.id) for edge in self.edges for text in edge.end_labels),
            *_of_no_item(self.heading),
        ]

    def shapes(self) -> list[Shape]:
        """List all shapes from the bottom to the top. The `texts` lie above them."""
        layers = self.backdrop_layer(), self.edge_layer(), self.vertex_layer()
        return [shape for layer in layers for shape, _ in layer]

    def texts(self) -> list[Text]:
        return [text for text, _ in self.text_layer()]

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Open a pickle, also one of an earlier release."""
        vars(self).update(state)
        if "ink" not in state:
            vars(self)["ink"] = tuple(edge.line for edge in self.edges)
        if self.vertices and not hasattr(self.vertices[0], "id"):
            vars(self).update(_with_ids(self))


def _of_no_item(marks: Iterable[_Mark]) -> Layer[_Mark]:
    return [(mark, ()) for mark in marks]


def _each_once(marks: Iterable[tuple[_Mark, str]]) -> Layer[_Mark]:
    """Merge equal marks, and collect their ids."""
    ids: dict[_Mark, list[str]] = defaultdict(list)
    for mark, item_id in marks:
        ids[mark].append(item_id)
    return list(ids.items())


def _with_ids(scene: Scene) -> dict[str, Any]:
    """Return the items of an old pickle with ids. Only their places tell their parents there."""

    def centre(item: Vertex | Frame) -> Point:
        xs, ys = zip(*item.shape.pieces[0], strict=True)
        return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2

    def innermost(frames: Sequence[Frame], *items: Vertex | Frame) -> str:
        centres = list(map(centre, items))
        for g in reversed(range(len(frames))):
            (left, bottom), _, (right, top), _ = frames[g].shape.pieces[0]
            if all(left < x < right and bottom < y < top for x, y in centres):
                return frame_id(g)
        return ""

    frames, vertices, edges = scene.frames, scene.vertices, []
    for i, edge in enumerate(scene.edges):
        e = vars(edge).get("number", i)
        parent = innermost(frames, vertices[edge.tail], vertices[edge.head])
        edges.append(replace(edge, id=edge_id(e), parent=parent, number=e))
    return {
        "edges": tuple(edges),
        "vertices": tuple(
            replace(vertex, id=vertex_id(v), parent=innermost(frames, vertex))
            for v, vertex in enumerate(vertices)
        ),
        "frames": tuple(
            replace(frame, id=frame_id(g), parent=innermost(frames[:g], frame))
            for g, frame in enumerate(frames)
        ),
    }
