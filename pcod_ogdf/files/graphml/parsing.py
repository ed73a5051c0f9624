"""Parses GraphML with expat into its graphs, nodes and edges, with their typed data."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from ...style.labels.vocabulary import Vocabulary
from ...style.values import number
from .. import yed
from ..data import SHOWN
from ..limits import broken, quoted, require_few_items, require_within

# What becomes of GraphML's words, in lower case. An element that is not here draws a warning.
# Hyperedges and references to other files are refused.
_ELEMENTS = Vocabulary(shown="graphml key default graph node edge port data desc")
# Of graphs, nodes and edges. Other XML attributes are users' data.
_XML_ATTRIBUTES = Vocabulary(
    shown="id edgedefault source target sourceport targetport directed",
    harmless="""parse.nodes parse.edges parse.maxindegree parse.maxoutdegree parse.nodeids
        parse.edgeids parse.order parse.indegree parse.outdegree yfiles.foldertype xmlns""",
)

_DECLARATION = re.compile(r"\s*(<\?xml\s[^>]*\?>)?")
_ITEM = re.compile(  # or a comment or CDATA, which may hide one
    r"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:]]>|\Z)"
    r"|(?:\w{1,50}:)?(?:(?P<vertices>node)|(?P<edges>edge))[\s/>])",
    re.DOTALL | re.IGNORECASE,
)
_DIRECTED = {"directed": True, "undirected": False}
_TRUTH = {"true": True, "1": True, "false": False, "0": False}
# The data that lose the blanks around them.
_STRIPPED = {"name", *SHOWN["vertex"], *SHOWN["edge"], *SHOWN["graph"]}
_WITH_TEXT = ("data", "default", "desc", *yed.LABELS)
_WITH_DATA = ("graphml", "graph", "node", "edge", "port")


def _integer(text: str) -> float:
    """Return a whole number. One such as 007 remembers how it was typed."""
    return int(text) if str(int(text)) == text else number(text)


_TYPES: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("int", "integer", "long"), _integer),
    **dict.fromkeys(("float", "double"), number),
    "boolean": lambda text: _TRUTH[text.lower()],
}


@dataclass(slots=True)
class Element:
    """An XML element, with what has been gathered from the elements inside it."""

    tag: str
    given: dict[str, str]  # its XML attributes
    line: int
    directed: bool  # for the edges in it
    text: list[str] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)
    path: tuple[str, ...] = ()  # the ids of the nodes around it, and a node's own
    is_group: bool = False
    graphics: tuple[yed.Graphic, ...] = ()
    ports: tuple[Element, ...] = ()
    has_content: bool = False  # XML inside its data
    is_checked: bool = True  # whether an unknown element inside it draws a warning

    def required(self, name: str) -> str:
        """Return an XML attribute, or raise if it is missing."""
        if not self.given.get(name):
            raise broken(self.line, f"<{self.tag}> has no {name}")
        return self.given[name]

    def choice(self, name: str, meanings: dict[str, bool]) -> bool:
        """Return the meaning of an XML attribute's value, or raise if it has none."""
        value = self.given[name].strip().lower()
        if value not in meanings:
            raise broken(self.line, f"{name} is {quoted(value)}, not {' or '.join(meanings)}")
        return meanings[value]


@dataclass
class Document:
    """A parsed file. Each graph comes with its nodes and edges, those of nested graphs too."""

    graphs: list[tuple[Element, list[Element]]] = field(default_factory=list)
    keys: dict[tuple[str, str], Element] = field(default_factory=dict)  # by their for and their id
    data: dict[str, Any] = field(default_factory=dict)  # of <graphml> itself

    def defaults(self, *kinds: str) -> dict[str, Any]:
        """Return the default values of the keys that are for these kinds of element."""
        keys = [key for (kind, _), key in self.keys.items() if kind in kinds]
        return {name: value for key in keys for name, value in key.data.items()}


def parse(text: str) -> Document:
    """Return the parsed file, which has at least one graph."""
    require_few_items(text, _ITEM, "<")
    parser = _Parser()
    opening = _DECLARATION.match(text)
    assert opening
    # In a standalone document an unknown entity is an error; otherwise expat drops it silently.
    declaration = '<?xml version="1.0" standalone="yes"?>' + "\n" * opening[0].count("\n")
    try:
        parser.expat.Parse(declaration + text[opening.end() :], True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if cause == expat.errors.XML_ERROR_NO_ELEMENTS and parser.open:
            cause = f"the file ends inside <{parser.open[-1].tag:.50}>"
        raise broken(error.lineno, f"the XML is broken: {cause}") from None
    if not parser.document.graphs:
        raise broken(None, "the file has no <graph>")
    return parser.document


class _Parser:
    """The handlers of expat's events, which fill a `Document`."""

    def __init__(self) -> None:
        self.document = Document()
        self.open: list[Element] = []
        self.expat = expat.ParserCreate()
        self.expat.buffer_text = True
        self.expat.StartElementHandler = self._start
        self.expat.EndElementHandler = self._end
        self.expat.CharacterDataHandler = self._text
        # No handler for external entities is set, so expat opens nothing.
        self.expat.StartDoctypeDeclHandler = self._doctype

    def _doctype(self, name: str, system: str | None, public: str | None, defines: bool) -> None:
        """Raise if the DOCTYPE defines entities, which could expand without bound."""
        if defines:
            raise broken(
                self.expat.CurrentLineNumber,
                "the DOCTYPE has definitions of its own, but the limit for entity expansion is "
                "zero; write the entities out and remove the DOCTYPE",
            )

    def _start(self, name: str, written: dict[str, str]) -> None:
        """Open an element, and attach it where it belongs. Raise if it can't be drawn."""
        line = self.expat.CurrentLineNumber
        require_within(len(self.open) + 1, "levels of nesting", line)
        parent = self.open[-1] if self.open else None
        tag = name.rpartition(":")[2].lower()
        if parent is None and tag != "graphml":
            raise broken(line, f"this is XML, but not GraphML: it begins with {quoted(name)}")
        given = {key.lower(): value for key, value in written.items()}
        element = Element(tag, given, line, parent.directed if parent else True)
        element.path = parent.path if parent else ()
        self.open.append(element)
        if parent and parent.tag in ("content", *_WITH_TEXT):
            self._start_content(element, parent)
            return
        if tag in ("graph", "node", "edge"):
            element.data = {
                key: value
                for key, value in written.items()
                if key.lower() not in _XML_ATTRIBUTES and ":" not in key
            }
        if tag == "key":
            self.document.keys[given.get("for", "all").lower(), element.required("id")] = element
        elif tag == "graph":
            self._start_graph(element)
        elif tag in ("node", "edge"):
            self._start_item(element)
        elif tag == "hyperedge":
            raise broken(line, "a <hyperedge> can't be drawn; make it a node with edges")
        elif tag in ("locator", "include"):
            raise broken(line, f"<{tag}> points to another file, which is not read; paste it in")
        elif tag == "port":
            if node := self._innermost("node"):
                require_within(len(node.ports), "graphics in one node or edge", node.line)
                node.ports += (element,)
        else:
            self._add_graphics(
                yed.lost(_ELEMENTS.lost([tag], "the element <{}>")), or_to_graph=True
            )

    def _start_item(self, item: Element) -> None:
        """Add a node or an edge to the current graph. The nodes around a node become groups."""
        if "directed" in item.given:
            item.directed = item.choice("directed", _TRUTH)
        if not self.document.graphs:
            raise broken(item.line, f"this <{item.tag}> is not inside a <graph>")
        self.document.graphs[-1][1].append(item)
        if item.tag == "node":
            item.path = (*item.path, item.required("id"))
            for outer in self.open[:-1]:
                outer.is_group = outer.tag == "node"

    def _start_content(self, element: Element, parent: Element) -> None:
        """Handle XML inside a datum, which is yEd's graphics if it is anything that we know."""
        tag, given = element.tag, element.given
        if tag == "smartedgelabelmodelparameter":
            for label in (outer for outer in self.open if outer.tag in yed.LABELS):
                label.given |= {f"smart {key}": value for key, value in given.items()}
        else:
            self._add_graphics(yed.of_element(tag, given, parent.is_checked))
        element.is_checked = parent.is_checked and tag in yed.ELEMENTS.shown and tag != "property"
        element.tag = tag if tag in yed.LABELS else "content"
        for outer in self.open[-3:-1]:  # the datum, and whose it is
            outer.has_content = True

    def _start_graph(self, element: Element) -> None:
        """Begin a new graph, unless this one is nested in a node or an edge."""
        if "edgedefault" in element.given:
            element.directed = element.choice("edgedefault", _DIRECTED)
        if not self.document.graphs or len(self.open) == 2:
            self.document.graphs.append((element, []))
        elif self.open[-2].tag == "edge":
            self._add_graphics(yed.lost(["that a graph lies inside an edge"]))

    def _innermost(self, *tags: str) -> Element | None:
        """Return the innermost open element with one of these tags."""
        return next((element for element in reversed(self.open) if element.tag in tags), None)

    def _add_graphics(self, graphics: list[yed.Graphic], or_to_graph: bool = False) -> None:
        """Give the graphics to the node or the edge that is open."""
        owner = self._innermost("node", "edge")
        if owner is None and or_to_graph and self.document.graphs:
            owner = self.document.graphs[-1][0]
        if owner is None:
            return
        for graphic in graphics:
            # Of an edge's bends it only matters that there are some.
            graphic = graphic._replace(given={}) if graphic.tag == "point" else graphic
            if graphic.tag not in ("point", "lost") or graphic not in owner.graphics:
                require_within(len(owner.graphics), "graphics in one node or edge", owner.line)
                owner.graphics += (graphic,)

    def _text(self, text: str) -> None:
        """Keep a piece of text if the open element has a use for it."""
        if self.open[-1].tag in _WITH_TEXT:
            self.open[-1].text.append(text)

    def _end(self, name: str) -> None:
        """Close an element, and hand its text or its data to the one around it."""
        element = self.open.pop()
        tag, text = element.tag, "".join(element.text)
        owner = self.open[-1] if self.open else element
        if tag in yed.LABELS:
            self._add_graphics([yed.Graphic(tag, element.given, text.strip())])
        elif tag == "graphml":
            self.document.data = element.data
        elif tag == "graph" and owner.tag == "node":
            owner.data = element.data | owner.data
        elif element.has_content and not text.strip():
            pass  # its XML has become graphics
        elif tag == "desc" and owner.tag in _WITH_DATA and text.strip():
            owner.data.setdefault("tooltip" if owner.tag in ("node", "edge") else tag, text.strip())
        elif tag == "default" and owner.tag == "key":
            _store(owner, owner, text, element.line)
        elif tag == "data" and owner.tag in _WITH_DATA:
            _store(owner, self._key(element, owner.tag), text, element.line)

    def _key(self, datum: Element, kind: str) -> Element:
        """Return the <key> of a datum whose owner is of this kind."""
        name = datum.required("key")
        # Some programs give a key of nodes and one of edges the same id. Some declare none.
        keys = (self.document.keys.get((owner, name)) for owner in (kind, "all", *_WITH_DATA))
        return next(filter(None, keys), None) or Element("key", {"id": name}, datum.line, True)


def _store(owner: Element, key: Element, text: str, line: int) -> None:
    """Put a datum among its owner's data, under the key's name and with the key's type."""
    name, kind = key.given.get("attr.name") or key.given["id"], key.given.get("attr.type", "string")
    word, convert, stripped = name.lower(), _TYPES.get(kind.lower()), text.strip()
    if word in ("label", "edge label", "name"):  # Gephi has written the second
        ours = word.removeprefix("edge ")
        if stripped and (name == ours or ours not in owner.data):  # the exact name wins
            owner.data[ours] = stripped
        if name == ours:
            return
    if convert is None and "yfiles.type" not in key.given:
        is_indented = text.startswith("\n") and text.rstrip(" \t").endswith("\n")
        owner.data[name] = stripped if name in _STRIPPED or is_indented else text
    elif convert and stripped:
        try:
            owner.data[name] = convert(stripped)
        except (ValueError, KeyError):
            if word == "label":
                return
            raise broken(line, f"{quoted(name)} is of type {kind}, but is {quoted(text)}") from None
