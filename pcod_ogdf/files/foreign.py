"""Tells texts that would pass as tables of edges, but mean something else."""

from __future__ import annotations

import re
from itertools import islice

from .decoding import line_at
from .headers import ADD_A_HEADER
from .limits import broken, quoted
from .table import COMMENT, LOOKAHEAD, lines_of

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
_TOP = 5000  # characters


def refuse_other_formats(text: str, suffix: str) -> None:
    """For a text that neither its opening nor its suffix marks as one of ours."""
    for name, sign in _SIGNS.items():
        if found := re.search(sign, text[:_TOP], re.MULTILINE):
            raise broken(line_at(text, found.start()), f"this is not {_READ}; it is {name}")
    if suffix in _SUFFIXES:
        raise broken(None, f"this is not {_READ}; its name says {_SUFFIXES[suffix]}")
    if re.match(r'\s*(\{|\[\s*[\[{"\]])', text[:_TOP]):
        raise broken(None, f"this is not {_READ}")


def refuse_arrows(text: str) -> None:
    """Without a header, arrows among the names are a diagram's. A third cell may have them."""
    lines = (own for own in lines_of(text) if own[1].strip() and not COMMENT.match(own[1]))
    sample = list(islice(lines, LOOKAHEAD))
    drawn = [
        (number, line)
        for number, line in sample
        if any(map(_ARROW.search, re.split("[\t,;|]", line.strip()[:_TOP], maxsplit=2)[:2]))
    ]
    if drawn and 4 * len(drawn) >= len(sample):
        number, line = drawn[0]
        raise broken(
            number,
            f"{quoted(line.strip())} has an arrow, so this is a diagram and no table; write it as "
            f"DOT, inside 'digraph {{ }}', or if the arrows are parts of names, {ADD_A_HEADER}",
        )
    keys = [number for number, line in sample if re.match(r"\s*(- |\S+:(\s|$))", line)]
    if len(keys) == len(sample) > 0 and not any(re.search("[\t,;|]", line) for _, line in sample):
        raise broken(keys[0], f"this is not {_READ}; it looks like YAML or a makefile")
