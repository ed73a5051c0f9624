"""The named cells of tables. An edge at one has that cell's text as its end label."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from .labels.content import Content, Line, Run, Table, cells_of, plain_text

_LONGEST = 30  # characters of a cell's text


def port_labels(
    contents: list[Content], vertex: Sequence[int], ports: Sequence[str | None]
) -> list[str]:
    """A text for each dart. Empty cells that edges name get their names into the ``contents``."""
    used: dict[int, set[str]] = {}
    for v, port in zip(vertex, ports, strict=True):
        if port:
            used.setdefault(v, set()).add(port.lower())
    texts = {}
    for v, names in used.items():
        contents[v] = _with_names(contents[v], names)
        texts[v] = _texts(contents[v])
    labels, unknown = [], []
    for v, port in zip(vertex, ports, strict=True):
        if port and texts[v] and port.lower() not in texts[v]:
            unknown.append(port)
        labels.append(texts[v].get(port.lower(), port) if port else "")
    if unknown:
        warnings.warn(f"no cell has the port {unknown[0]!r:.60}; its name is shown", stacklevel=2)
    return labels


def _with_names(content: Content, ports: Collection[str]) -> Content:
    if not isinstance(content, Table):
        return content
    cells = []
    for cell in content.cells:
        name = Run(
            " ".join(filter(str.isprintable, cell.port.split())), frozenset({"italic"}), None, 0.85
        )
        is_nameless = cell.port.lower() in ports and not cell.content
        inner = (Line((name,)),) if is_nameless else _with_names(cell.content, ports)
        cells.append(replace(cell, content=inner))
    return replace(content, cells=tuple(cells))


def _texts(content: Content) -> dict[str, str]:
    """By port. Cells that read alike are counted, and a table's only cell needs no mention."""
    cells = list(cells_of(content))
    firsts = [plain_text(cell.content).strip().partition("\n")[0] for cell in cells]
    firsts = [text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "\u2026" for text in firsts]
    total, seen, texts = Counter[str](), Counter[str](), {}
    total.update(
        t for t, cell in zip(firsts, cells, strict=True) if isinstance(cell.content, tuple)
    )
    for cell, text in zip(cells, firsts, strict=True):
        seen[text] += isinstance(cell.content, tuple)
        if cell.port:
            counted = f"{text} ({seen[text]})" if total[text] > 1 else text
            texts[cell.port.lower()] = counted if len(cells) > 1 else ""
    return texts
