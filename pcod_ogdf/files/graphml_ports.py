"""GraphML's ports, as labels at the ends of edges."""

from __future__ import annotations

from typing import Any

from ..look.labels import markup
from ..look.labels.content import cells_of
from .graphml_elements import Element
from .unshown import Unshown


class Ports:
    """A port is shown at the ends of its edges, by its label or else its name."""

    def __init__(self, items: list[Element]) -> None:
        self._nodes = {own.given.get("id"): own for own in items if own.tag == "node"}
        self._used = {
            (edge.given.get(end), edge.given[f"{end}port"])
            for edge in items
            for end in ("source", "target")
            if f"{end}port" in edge.given
        }

    def check(self, node: Element, unshown: Unshown) -> None:
        for port in node.ports:
            if (node.given["id"], port.given.get("name")) not in self._used and _said(port):
                unshown.add("ports without an edge")
            if port.data.keys() - {"label", "name", "Label", "Name"}:
                unshown.add("the data of ports")

    def with_ends(self, edge: Element, data: dict[str, Any]) -> dict[str, Any]:
        for end, ours in (("source", "tail"), ("target", "head")) if self._used else ():
            name, node = edge.given.get(f"{end}port"), self._nodes.get(edge.given[end])
            if not (name and node):
                continue
            port = next((own for own in node.ports if own.given.get("name") == name), None)
            if name.lower() in _cells(node):
                data[f"{ours}_port"] = name
            elif said := _said(port) if port else name:
                own = data.get(f"{ours}_label")
                data[f"{ours}_label"] = said if own in (None, "", said) else f"{said}\n{own}"
        return data


def _said(port: Element) -> str:
    """yEd Live gives every end of an edge a port, with a place and a name that only counts."""
    name = "" if port.has_content else port.given.get("name", "")
    return str(port.data.get("label") or port.data.get("name") or name)


def _cells(node: Element) -> set[str]:
    try:
        content = markup.parse(str(node.data.get("label_markup", "")))
    except ValueError:
        return set()
    return {cell.port.lower() for cell in cells_of(content)}
