"""What a screen reader says of a scene."""

from __future__ import annotations

from .scene import Edge, Frame, Scene, Vertex

_MOST_EDGES, _LONGEST_NAME = 20, 60


def summary(scene: Scene) -> str:
    n, m = sum(vertex.visible for vertex in scene.vertices), len(scene.edges)
    return f"Graph with {n} {'vertex' if n == 1 else 'vertices'} and {m} edge{'s' * (m != 1)}"


def description(scene: Scene) -> str:
    """The kind and the size of the graph, and its first edges between labelled vertices."""
    kind = "A directed" if scene.directed else "An undirected"
    groups = f", in {len(scene.frames)} group{'s' * (len(scene.frames) > 1)}" * bool(scene.frames)
    labelled = [e for e in scene.edges if all(scene.vertices[v].label for v in (e.tail, e.head))]
    said = [spoken(edge, scene) for edge in labelled[:_MOST_EDGES]]
    if said and len(said) < len(scene.edges):
        said.append(f"and {len(scene.edges) - len(said)} more")
    return f"{kind} {summary(scene).lower()}{groups}{': ' * bool(said)}{'; '.join(said)}."


def spoken(item: Vertex | Edge | Frame, scene: Scene) -> str:
    """By what is written on it, if anything is."""
    label = " ".join(" ".join(line.text for line in item.label).split())
    label = label if len(label) <= _LONGEST_NAME else label[:_LONGEST_NAME] + "\u2026"
    if not isinstance(item, Edge):
        return label or item.name.strip() or "unnamed"
    tail, head = (spoken(scene.vertices[v], scene) for v in (item.tail, item.head))
    return f"{tail} {'to' if scene.directed else 'with'} {head}" + f" ({label})" * bool(label)
