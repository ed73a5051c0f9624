"""What every back end draws. Lengths are CSS pixels, and y grows upward from the lower left."""

from __future__ import annotations

from dataclasses import dataclass

from ..look.marks import CLEAR, Color, Shape, Text


@dataclass(frozen=True)
class Vertex:
    """The first of the ``shapes`` is the outer frame. A ``link`` is safe to follow, or empty."""

    name: str
    shapes: tuple[Shape, ...]
    label: tuple[Text, ...]
    link: str = ""
    tooltip: str = ""
    visible: bool = True


@dataclass(frozen=True)
class Edge:
    """``line`` is all of the edge, for highlighting. Edges that end alike share an ``arrow``.

    ``marks`` are the other shapes at its two ends. An invisible edge is not in the scene.
    """

    tail: int
    head: int
    line: Shape
    arrow: Shape | None
    label: tuple[Text, ...]
    marks: tuple[Shape, ...] = ()
    link: str = ""
    tooltip: str = ""
    end_labels: tuple[Text, ...] = ()
    number: int = 0  # in the graph

    @property
    def heads(self) -> tuple[Shape, ...]:
        return (self.arrow, *self.marks) if self.arrow else self.marks


@dataclass(frozen=True)
class Frame:
    name: str
    shape: Shape
    label: tuple[Text, ...]
    link: str = ""
    tooltip: str = ""


@dataclass(frozen=True)
class Scene:
    """``ink`` paints the edges' lines, each bundle once. Views add ``below`` and ``above``."""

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

    def backdrop(self) -> list[Shape]:
        centre, size = (self.width / 2, self.height / 2), (self.width, self.height)
        sheet = Shape.box(centre, size, 0, self.background, CLEAR, 0)
        frames = (frame.shape for frame in self.frames)
        return [*[sheet] * bool(self.background[3]), *frames, *self.below]

    def edge_shapes(self) -> list[Shape]:
        return [*self.ink, *dict.fromkeys(shape for edge in self.edges for shape in edge.heads)]

    def vertex_shapes(self) -> list[Shape]:
        shapes = (shape for vertex in self.vertices if vertex.visible for shape in vertex.shapes)
        return [*shapes, *self.trim, *self.above]

    def shapes(self) -> list[Shape]:
        """All shapes from the bottom to the top. The `texts` lie above them."""
        return [*self.backdrop(), *self.edge_shapes(), *self.vertex_shapes()]

    def texts(self) -> list[Text]:
        labelled: tuple[Vertex | Edge | Frame, ...] = (*self.vertices, *self.edges, *self.frames)
        ends = dict.fromkeys(text for edge in self.edges for text in edge.end_labels)
        return [*(text for item in labelled for text in item.label), *ends, *self.heading]
