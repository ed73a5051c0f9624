"""The options of a layout. The keywords, the OGDF modules and the command take them from here."""

from __future__ import annotations

import numbers
from collections.abc import Mapping, Set
from dataclasses import dataclass
from typing import Any

import igraph
import numpy as np
from numpy.typing import ArrayLike

from .declaration import Declared, option, switch
from .model.arrays import BoolArray, FloatArray
from .model.embedding import Embedding
from .model.errors import PCODError
from .model.groups import Groups, Path
from .model.record import DrawingRecord
from .previous import record_of
from .values import LEFT_OUT, Vertices, is_blank, is_function, names_of
from .weights import chosen_back_edges, steering_weights

STYLES = ("free", "upward", "quasi-upward")
DIRECTIONS = ("any", "auto", "down", "up", "right", "left")
RANKDIR = {"TB": "down", "TD": "down", "BT": "up", "LR": "right", "RL": "left"}
OBJECTIVES = ("split", "bends")
SOLVERS = ("auto", "ilp", "flow")  # the methods that draw every graph, unlike the constructions
# The styles that each method can draw. An upward drawing is quasi-upward too.
METHODS = {
    "auto": STYLES,
    "ilp": STYLES,
    "flow": STYLES,
    "tree": ("free",),
    "incremental": ("free",),
    "matching": ("free",),
    "rectangular-dual": ("free",),
    "l-drawing": ("free", "quasi-upward"),
    "bitonic": STYLES,
}
LARGEST_SIZE = 1e9


def _direction(value: Any) -> Any:
    """Translate Graphviz's names for a direction."""
    return RANKDIR.get(value.upper(), value) if isinstance(value, str) else value


def _embedding(name: str, value: Any) -> Embedding:
    if not isinstance(value, Embedding):
        raise PCODError(
            f"{name} must be an Embedding or None, not a {type(value).__name__}; "
            "make one with Embedding(rotation, outer_dart) or Embedding.from_layout"
        )
    return value


def _seconds(name: str, value: Any) -> Any:
    if not (isinstance(value, numbers.Real) and float(value) >= 0):
        raise PCODError(f"{name} must be None or seconds, at least 0, not {value!r}")
    return value


def _seed(name: str, value: Any) -> int:
    if not isinstance(value, numbers.Integral):
        raise PCODError(f"{name} must be an integer, not {value!r}")
    return int(value) % (2**31 - 1)  # OGDF takes a C int, and NumPy nothing negative


@dataclass(frozen=True, eq=False)
class Options(Declared):
    """``vertex_size``, ``groups`` and ``weights`` are already in the form that `of` gives them."""

    style: str = option(
        "free",
        """``"free"``; ``"upward"``, where no edge ever runs down; or ``"quasi-upward"``, where
        every edge starts upward.""",
        choices=STYLES,
        help="upward: no edge runs down; by default free",
    )
    method: str = option(
        "auto",
        """``"auto"``, ``"ilp"``, ``"flow"``; ``"matching"``, with at most three bends on each edge
        of a simple graph; or one of the paper's constructions: ``"tree"``, ``"incremental"``,
        ``"rectangular-dual"``, ``"l-drawing"`` and ``"bitonic"``.""",
        choices=tuple(METHODS),
        help="by default auto",
    )
    objective: str = option(
        "split",
        """``"split"`` for the fewest edges with five bends, then the fewest with three; or
        ``"bends"`` for the fewest bends in all. The grid does not read it.""",
        choices=OBJECTIVES,
        help="few bends on each edge (default), or in all",
    )
    embedding: Embedding | None = option(
        None,
        "is kept exactly, outer face included. By default one is chosen.",
        _embedding,
        metavar="JSON",
        help="keep the embedding, or the sketch, in this file",
    )
    allow_crossings: bool = option(
        True,
        "if false, raise an error rather than cross.",
        switch,
        name="--no-crossings",
        action="store_false",
        help="fail rather than let edges cross",
    )
    compact: bool = option(
        False,
        "if false, each vertex and independent bend has a row and a column of its own.",
        switch,
        help="share rows and columns; on for pictures, off for JSON",
    )
    vertex_size: FloatArray | None = option(
        None,
        """``(width, height)``; or such pairs in a list, in a dictionary or in the attribute of this
        name. The coordinates are then in the same units.""",
        accepts="object",
        metavar="W[,H]",
        help="numbers, or an attribute's name",
    )
    time_limit: float | None = option(
        None,
        "seconds after which the best drawing so far is finished and returned.",
        _seconds,
        type=float,
        metavar="SECONDS",
        help="then finish the best drawing so far",
    )
    seed: int = option(
        0,
        "the same input and seed give the same drawing, unless ``time_limit`` strikes.",
        _seed,
        type=int,
        help="another seed gives another drawing; by default 0",
    )
    direction: str = option(
        "any",
        """``"down"``, ``"up"``, ``"right"`` or ``"left"``, against which few heads lie, even at
        the cost of crossings; ``"auto"``, which is down but keeps a planar graph free of
        crossings; or ``"any"``. Graphviz's ``"TB"``, ``"BT"``, ``"LR"`` and ``"RL"`` work too.""",
        accepts=f"Literal{[*DIRECTIONS, *RANKDIR]}",
        choices=DIRECTIONS,
        type=_direction,
        help="or LR and its kin; auto (down) for pictures, any for JSON",
    )
    junctions: bool = option(
        False,
        """whether an edge may turn where its trunk and its bar both go on. That saves two bends,
        but shows only if the corners are drawn round.""",
        switch,
        help="let edges turn at crossings; on for pictures",
    )
    groups: Groups | None = option(
        None,
        """for each vertex a name, a path as a tuple, or None; the name of an attribute that holds
        those; a dictionary by vertex; or a ``VertexClustering``. Each gets a frame.""",
        accepts="object",
        metavar="ATTRIBUTE",
        help="frame the vertices by it; by default the file's clusters",
    )
    previous: DrawingRecord | None = option(
        None,
        """a `Picture`, any ``igraph.Layout``, a dictionary of positions or the command's JSON,
        whose order is kept. Vertices are matched by ``name``, or else by number.""",
        lambda _, value: record_of(value),
        accepts="object",
        metavar="JSON",
        help="keep the order of an earlier run's output",
    )
    weights: FloatArray | None = option(
        None,
        """a number for each edge, or the name of an attribute that holds them. Light edges run
        against the flow, and heavy ones are short. Pictures take the attribute ``weight``, unless
        this is ``False``. The paper's methods do not read it.""",
        accepts="object",
        nargs="?",
        const=True,
        metavar="ATTRIBUTE",
        help="light edges run back, and heavy ones are short; by default weight",
    )
    # These follow from the graph or from its picture, and no caller sets them.
    back_edges: BoolArray | None = None  # those that must run against the flow, and no others
    has_dot_weights: bool = False  # as in dot, they shorten edges but don't choose the back edges
    sources_on_top: bool = False
    cell_aspect: float | None = None  # about how much wider than tall a cell of the grid will be

    @staticmethod
    def of(graph: igraph.Graph, keywords: Mapping[str, Any]) -> Options:
        """Check a caller's keywords, and resolve those that speak of the graph's vertices."""
        size = keywords.get("vertex_size")
        parsed = {
            "vertex_size": None if size is None else _sizes(graph, size),
            "groups": groups_for(graph, keywords.get("groups")),
            "weights": steering_weights(graph, keywords.get("weights")),
            "back_edges": chosen_back_edges(graph),
        }
        return Options(**{**keywords, **parsed})

    def __post_init__(self) -> None:
        object.__setattr__(self, "direction", _direction(self.direction))
        super().__post_init__()
        self._require_agreement()
        if self.vertex_size is not None and self.vertex_size.any():
            size = self.vertex_size.mean(axis=0)
            width, height = size + max(size.min(), size.max() / 8)
            object.__setattr__(self, "cell_aspect", float(width / height))

    def _require_agreement(self) -> None:
        """Raise if two options contradict each other."""
        if self.style not in METHODS[self.method]:
            fitting = ", ".join(repr(m) for m, styles in METHODS.items() if self.style in styles)
            raise PCODError(
                f"method {self.method!r} can't draw the style {self.style!r}; use one of {fitting}"
            )
        because = topology_shape_metrics_because(vars(self))
        if self.direction not in ("any", "auto") and because:
            raise PCODError(
                f"direction={self.direction!r} needs the freedom to choose the drawing, so it "
                f"can't go with {because}. Leave one of them out.",
                option="direction",
            )
        for name in ("groups", "previous") if because else ():
            if getattr(self, name) is not None:
                raise PCODError(
                    f"{name} can't be honoured with {because}: the paper's methods "
                    "know neither frames nor earlier drawings. Leave one of them out.",
                    option=name,
                )
        if self.groups and self.style != "free" and self.direction in ("left", "right"):
            raise PCODError(
                f"groups can't be kept apart with both style={self.style!r} and "
                f"direction={self.direction!r}. Leave one of the three out.",
                option="groups",
            )
        if self.direction == "up" and self.sources_on_top:
            raise PCODError(
                "direction='up' can't go with sources_on_top. Leave one of them out.",
                option="direction",
            )
        if self.direction == "down" and self.style != "free" and not self.sources_on_top:
            raise PCODError(
                f"style={self.style!r} starts every edge upward, so it can't go with "
                "direction='down'. Leave one of them out.",
                option="direction",
            )

    @property
    def is_topology_shape_metrics(self) -> bool:
        return topology_shape_metrics_because(vars(self)) is not None


def topology_shape_metrics_because(keywords: Mapping[str, Any]) -> str | None:
    """Name the option, if any, that asks for an embedding and then a shape, as in the paper."""
    if keywords.get("embedding") is not None:
        return "a given embedding"
    if keywords.get("method", "auto") != "auto":
        return f"method={keywords['method']!r}"
    return None if keywords.get("allow_crossings", True) else "allow_crossings=False"


def vertex_sizes(sizes: ArrayLike, n: int) -> FloatArray:
    """Return a width and a height for each of ``n`` vertices.

    ``sizes`` is one (width, height) pair, a pair for each vertex, or, for squares, one number or a
    number for each vertex. Two numbers are always a width and a height.
    """
    forms = f"(width, height), or such a pair for each of the {n} vertices"
    try:
        given = np.array(sizes, dtype=np.float64)
    except (TypeError, ValueError):
        raise PCODError(f"vertex_size must be {forms}, not {sizes!r:.80}") from None
    if given.shape == (n,) and n != 2:
        given = given[:, None]
    elif given.shape not in ((), (2,), (n, 2), (n, 1)):
        raise PCODError(f"vertex_size must be {forms}, but its shape is {given.shape}")
    table = np.broadcast_to(given, (n, 2)).copy()
    for v in np.flatnonzero(~((table >= 0) & (table <= LARGEST_SIZE)).all(axis=1))[:1].tolist():
        raise PCODError(
            f"vertex_size must lie between 0 and {LARGEST_SIZE:g}, but vertex {v} has "
            f"{tuple(table[v].tolist())}",
            vertex=v,
        )
    return table


def _sizes(graph: igraph.Graph, vertex_size: Any) -> FloatArray:
    """Resolve the keyword ``vertex_size``. A vertex that a dictionary leaves out is a point."""
    vertices = Vertices(graph)
    resolve = vertices.one_each if isinstance(vertex_size, str) else vertices.resolve
    sizes = resolve(vertex_size, "vertex_size")
    if sizes is vertex_size:
        return vertex_sizes(sizes, graph.vcount())
    pairs = []
    for v, size in enumerate(sizes):
        if size is None:
            raise PCODError(
                f"vertex {v} has no {vertex_size!r:.40}; give every vertex a size", vertex=v
            )
        size = 0 if size is LEFT_OUT else size
        pairs.append(size if np.ndim(size) else (size, size))
    return vertex_sizes(pairs or np.empty((0, 2)), graph.vcount())


def groups_for(graph: igraph.Graph, value: Any, by_name: bool = False) -> Groups | None:
    """Resolve the keyword ``groups``. Returns None if no vertex is in a group.

    A function gets each `igraph.Vertex`, or with ``by_name`` its name, if the vertices have names.
    """
    if by_name and is_function(value) and "name" in graph.vs.attributes():
        value = list(map(value, names_of(graph)))
    if value is None or value is False:
        return None
    if isinstance(value, Groups):
        return value
    if isinstance(value, igraph.Cover):
        value = [set(groups) for groups in value.membership]
    values = Vertices(graph, always_numbered=True).one_each(value, "groups", strict=True)
    return Groups.of([_path(group, v) for v, group in enumerate(values)]) or None


def _path(value: Any, v: int) -> Path:
    """Read the group of vertex ``v``: a name, names from the outermost group inward, or None."""
    if isinstance(value, Set):
        if len(value) > 1:
            raise PCODError(
                f"the groups {', '.join(sorted(map(repr, value)))} overlap in vertex {v}, but "
                "frames must nest or lie apart. Give nested groups as a tuple, outermost first.",
                vertex=v,
                option="groups",
            )
        value = next(iter(value), None)
    names = value if isinstance(value, tuple | list | np.ndarray) else (value,)
    path = tuple(name.item() if isinstance(name, np.generic) else name for name in names)
    path = tuple(name for name in path if not is_blank(name))
    try:
        hash(path)
    except TypeError:
        raise PCODError(
            "groups must have for each vertex a name, a tuple of names from the outermost group "
            f"inward, or None, but vertex {v} has {value!r:.60}",
            vertex=v,
            option="groups",
        ) from None
    return path
