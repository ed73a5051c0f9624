"""Refuses texts that would pass as tables of edges, but are written in another language."""

from __future__ import annotations

import re
from itertools import islice

from ..limits import broken, line_at, quoted
from .headers import ADD_A_HEADER
from .rows import COMMENT, LOOKAHEAD, lines_of

_READ = "DOT, GraphML, GML or an edge list, which are what is read"
_MERMAID = (
    r"(flowchart|graph) +(TB|TD|BT|LR|RL)\b *(;|$)|```+ *mermaid|%%\{ *init"
    r"|((state|class|er|sequence|requirement)Diagram(-v2)?|flowchart|gitGraph|mindmap) *$"
)
# A line near the top that gives each away.
_SIGNS = {
    "Mermaid": rf"^[ \t]*({_MERMAID})",
    "PlantUML": r"^ *@start(uml|mindmap|wbs)\b",
    "Pajek's format": r"(?i)^\*(vertices|network)\b",
    "LEDA's format": r"^LEDA\.GRAPH$",
    "DIMACS": r"^p (max|min|sp|edge|col) \d+ \d+$",
    "Matrix Market": r"^%%MatrixMarket\b",
    "an adjacency list of networkx": r"\A#.*\n# GMT \w{3} \w{3} .*\n#",
    "the Trivial Graph Format": r"\A(\d+( .*)?\n)+#\n\d+ \d+\b",
}
_SUFFIXES = {"mmd": "Mermaid", "mermaid": "Mermaid", "puml": "PlantUML", "d2": "D2", "lgl": "LGL"}
_SUFFIXES |= {"tgf": "the Trivial Graph Format", "yaml": "YAML", "yml": "YAML"}
_ARROW = re.compile(
    r"[-=~]\|?>|\.\.>|<\|?-|<==|<\.\.|[\u2190\u2192\u2194\u21d0\u21d2\u21d4\u21a6\u27f5-\u27fc\u2794]"
    r"|\s[|}o*x]{0,2}(--+|==+|-\.+-)[|{o*x]{0,2}(\s|$)"
)
_TOP = 5000  # characters of a text, or of a line, that are searched
# A few names of a table may have arrows in them, but a diagram has them in many of its lines.
_SHARE_OF_ARROWS = 0.25


def refuse_other_formats(text: str, suffix: str) -> None:
    """Raise if a line near the top, or the suffix, gives away a format that is not read."""
    for name, sign in _SIGNS.items():
        if found := re.search(sign, text[:_TOP], re.MULTILINE):
            raise broken(line_at(text, found.start()), f"this is not {_READ}; it is {name}")
    if suffix in _SUFFIXES:
        raise broken(None, f"this is not {_READ}; its name says {_SUFFIXES[suffix]}")
    if re.match(r'\s*(\{|\[\s*[\[{"\]])', text[:_TOP]):
        raise broken(None, f"this is not {_READ}")


def refuse_diagrams(text: str) -> None:
    """Raise if a text without a sure header has arrows between its names, or is like YAML."""
    lines = ((n, line) for n, line in lines_of(text) if line.strip() and not COMMENT.match(line))
    sample = list(islice(lines, LOOKAHEAD))
    with_arrows = [(number, line) for number, line in sample if _has_arrow(line)]
    if with_arrows and len(with_arrows) >= _SHARE_OF_ARROWS * len(sample):
        number, line = with_arrows[0]
        raise broken(
            number,
            f"{quoted(line.strip())} has an arrow, so this is a diagram and no table; write it as "
            f"DOT, inside 'digraph {{ }}', or if the arrows are parts of names, {ADD_A_HEADER}",
        )
    are_keys = all(re.match(r"\s*(- |\S+:(\s|$))", line) for _, line in sample)
    if sample and are_keys and not any(re.search("[\t,;|]", line) for _, line in sample):
        raise broken(sample[0][0], f"this is not {_READ}; it looks like YAML or a makefile")


def _has_arrow(line: str) -> bool:
    """Return whether one of the first two cells has an arrow. A label may well have one."""
    cells = re.split("[\t,;|]", line.strip()[:_TOP], maxsplit=2)
    return any(map(_ARROW.search, cells[:2]))
