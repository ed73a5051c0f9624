"""GraphML, on expat. igraph's reader would drop the directions where ``edgedefault`` is missing."""

from __future__ import annotations

import re
from typing import Any
from xml.parsers import expat

import igraph

from ..model.groups import PATH
from . import yed
from .builder import Builder
from .choice import Wanted, chosen
from .counting import count_first
from .data import of_file
from .graphml_elements import TRUTH, Element, store
from .graphml_ports import Ports
from .limits import broken, quoted, require_within
from .vocabulary import ELEMENTS, XML_ATTRIBUTES, YED

_DECLARATION = re.compile(r"\s*(<\?xml\s[^>]*\?>)?")
_OPENING = re.compile(
    r"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:]]>|\Z)|(?:\w{1,50}:)?(?:(node)|(edge))[\s/>])",
    re.DOTALL | re.IGNORECASE,
)
_DIRECTED = {"directed": True, "undirected": False}
_WITH_TEXT = ("data", "default", "desc", *yed.LABELS)
_WITH_DATA = ("graphml", "graph", "node", "edge", "port")


def read_graphml(text: str, wanted: Wanted = None) -> igraph.Graph:
    count_first(text, "<", _OPENING)
    reader = _Reader()
    opening = _DECLARATION.match(text)
    assert opening
    # In a standalone document an unknown entity is an error; otherwise expat drops it silently.
    declaration = '<?xml version="1.0" standalone="yes"?>' + "\n" * opening[0].count("\n")
    try:
        reader.parser.Parse(declaration + text[opening.end() :], True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if cause == expat.errors.XML_ERROR_NO_ELEMENTS and reader.open:
            cause = f"the file ends inside <{reader.open[-1].tag:.50}>"
        raise broken(error.lineno, f"the XML is broken: {cause}") from None
    return reader.graph(wanted)


class _Reader:
    def __init__(self) -> None:
        self.open: list[Element] = []
        self.keys: dict[tuple[str, str], Element] = {}  # by what they are for, and their ids
        self.of_file: dict[str, Any] = {}
        self.graphs: list[tuple[Element, list[Element]]] = []  # with their nodes and edges
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        # No handler for external entities is set, so expat opens nothing.
        self.parser.StartDoctypeDeclHandler = self._doctype

    def graph(self, wanted: Wanted) -> igraph.Graph:
        if not self.graphs:
            raise broken(None, "the file has no <graph>")
        names = [top.given.get("id", "") for top, _ in self.graphs]
        top, items = self.graphs[chosen(names, wanted, self.graphs[:2][-1][0].line)]
        edges = [item for item in items if item.tag == "edge"]
        directed = any(edge.directed for edge in edges or [top])
        builder, defaults = Builder(), (self._defaults("node"), self._defaults("edge"))
        ends = {edge.given.get(end) for edge in edges for end in ("source", "target")}
        ports = Ports(items)
        builder.unshown.add(*(graphic.text for graphic in top.graphics))
        for item in items:
            if item.tag == "node":
                _add_node(builder, item, defaults[0], has_edge=item.required("id") in ends)
                ports.check(item, builder.unshown)
                continue
            source, target = item.required("source"), item.required("target")
            builder.unshown.place = f"the edge in line {item.line}"
            look = yed.of_edge(item.graphics, builder.unshown) if item.graphics else {}
            data = _with_look(item, look, defaults[1])
            if directed and not item.directed and not data.get("arrowhead"):
                data["arrow_size"] = 0
            builder.add_edge(source, target, ports.with_ends(item, data), item.line)
        own = self._defaults("graph", is_exact=True) | self.of_file | top.data
        return builder.graph(directed, defaults, of_file(own))

    def _defaults(self, tag: str, is_exact: bool = False) -> dict[str, Any]:
        kinds = (tag,) if is_exact else (tag, "all")
        keys = [key for (kind, _), key in self.keys.items() if kind in kinds]
        return {name: value for key in keys for name, value in key.data.items()}

    def _doctype(self, name: str, system: str | None, public: str | None, defines: bool) -> None:
        if defines:
            raise broken(
                self.parser.CurrentLineNumber,
                "the DOCTYPE has definitions of its own, but the limit for entity expansion is "
                "zero; write the entities out and remove the DOCTYPE",
            )

    def _start(self, name: str, given: dict[str, str]) -> None:
        line = self.parser.CurrentLineNumber
        require_within(len(self.open) + 1, "levels of nesting", line)
        parent = self.open[-1] if self.open else None
        tag = name.rpartition(":")[2].lower()
        if parent is None and tag != "graphml":
            raise broken(line, f"this is XML, but not GraphML: it begins with {quoted(name)}")
        written, given = given, {key.lower(): value for key, value in given.items()}
        element = Element(tag, given, line, parent.directed if parent else True)
        element.path = parent.path if parent else ()
        self.open.append(element)
        if parent and parent.tag in ("content", *_WITH_TEXT):
            self._start_content(element, parent)
            return
        if tag in ("graph", "node", "edge"):
            own = (key for key in written if key.lower() not in XML_ATTRIBUTES and ":" not in key)
            element.data = {key: written[key] for key in own}
        if tag == "key":
            self.keys[given.get("for", "all").lower(), element.required("id")] = element
        elif tag == "graph":
            self._start_graph(element)
        elif tag in ("node", "edge"):
            if "directed" in given:
                element.directed = element.choice("directed", TRUTH)
            if not self.graphs:
                raise broken(line, f"this <{tag}> is not inside a <graph>")
            self.graphs[-1][1].append(element)
            if tag == "node":
                element.path = (*element.path, element.required("id"))
                for outer in self.open[:-1]:
                    outer.is_group = outer.tag == "node"
        elif tag == "hyperedge":
            raise broken(line, "a <hyperedge> can't be drawn; make it a node with edges")
        elif tag in ("locator", "include"):
            raise broken(line, f"<{tag}> points to another file, which is not read; paste it in")
        elif tag == "port":
            if node := next((own for own in reversed(self.open) if own.tag == "node"), None):
                require_within(len(node.ports), "graphics in one node or edge", node.line)
                node.ports += (element,)
        else:
            self._add_graphics(yed.lost(ELEMENTS.lost([tag], "the element <{}>")), or_to_graph=True)

    def _start_content(self, element: Element, parent: Element) -> None:
        """XML inside a datum, which is yEd's graphics if it is anything that we know."""
        tag, given = element.tag, element.given
        if tag == "smartedgelabelmodelparameter":
            for label in (own for own in self.open if own.tag in yed.LABELS):
                label.given |= {f"smart {key}": value for key, value in given.items()}
        else:
            self._add_graphics(yed.of_element(tag, given, parent.is_checked))
        element.is_checked = parent.is_checked and tag in YED.shown and tag != "property"
        element.tag = tag if tag in yed.LABELS else "content"
        for own in self.open[-3:-1]:  # the datum, and whose it is
            own.has_content = True

    def _start_graph(self, element: Element) -> None:
        if "edgedefault" in element.given:
            element.directed = element.choice("edgedefault", _DIRECTED)
        if not self.graphs or len(self.open) == 2:
            self.graphs.append((element, []))
        elif self.open[-2].tag == "edge":
            self._add_graphics(yed.lost(["that a graph lies inside an edge"]))

    def _add_graphics(self, graphics: list[yed.Graphic], or_to_graph: bool = False) -> None:
        owner = next((e for e in reversed(self.open) if e.tag in ("node", "edge")), None)
        owner = owner or (self.graphs[-1][0] if or_to_graph and self.graphs else None)
        for graphic in graphics if owner else ():
            assert owner
            # Of an edge's bends it only matters that there are some.
            graphic = graphic._replace(given={}) if graphic.tag == "point" else graphic
            if graphic.tag not in ("point", "lost") or graphic not in owner.graphics:
                require_within(len(owner.graphics), "graphics in one node or edge", owner.line)
                owner.graphics += (graphic,)

    def _text(self, text: str) -> None:
        if self.open[-1].tag in _WITH_TEXT:
            self.open[-1].text.append(text)

    def _end(self, name: str) -> None:
        element = self.open.pop()
        tag, text = element.tag, "".join(element.text)
        owner = self.open[-1] if self.open else element
        if tag in yed.LABELS:
            self._add_graphics([yed.Graphic(tag, element.given, text.strip())])
        elif tag == "graphml":
            self.of_file = element.data
        elif tag == "graph" and owner.tag == "node":
            owner.data = element.data | owner.data
        elif element.has_content and not text.strip():
            pass
        elif tag == "desc" and owner.tag in _WITH_DATA and text.strip():
            owner.data.setdefault("tooltip" if owner.tag in ("node", "edge") else tag, text.strip())
        elif tag == "default" and owner.tag == "key":
            store(owner, owner, text, element.line)
        elif tag == "data" and owner.tag in _WITH_DATA:
            store(owner, self._key(element, owner.tag), text, element.line)

    def _key(self, datum: Element, kind: str) -> Element:
        """Some programs give a key of nodes and one of edges the same id. Some declare none."""
        name = datum.required("key")
        keys = (self.keys.get((own, name)) for own in (kind, "all", *_WITH_DATA))
        return next(filter(None, keys), None) or Element("key", {"id": name}, datum.line, True)


def _add_node(builder: Builder, node: Element, defaults: dict[str, Any], has_edge: bool) -> None:
    builder.unshown.place = f"node {quoted(node.given['id'])}"
    look = yed.of_node(node.graphics, builder.unshown, node.is_group) if node.graphics else {}
    if not {"label", "name"} & {*look, *node.data, *defaults}:
        look = yed.unlabelled(node.graphics) | look
    data = _with_look(node, look, {} if node.is_group else defaults)
    if node.is_group:
        builder.add_group(node.path, data, has_edge, node.line)
    else:
        path = {PATH: node.path[:-1]} if len(node.path) > 1 else {}
        builder.add_vertex(node.given["id"], data | path, node.line)


def _with_look(item: Element, look: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    """What yEd shows comes first. It has a ``description``, and Gephi ``r``, ``g`` and ``b``."""
    data = item.data
    if all(isinstance(data.get(key), int) and 0 <= data[key] < 256 for key in "rgb"):
        data.setdefault("color", "#" + bytes(data[key] for key in "rgb").hex())
    if not item.graphics:
        return data
    if data.get("description"):
        data.setdefault("tooltip", data["description"])
    kind = "vertex" if item.tag == "node" else "edge"
    return yed.over(defaults | data, look, kind, yed.is_drawn(item.graphics))
