"""One input, read and drawn."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import Any

import igraph

from ..files import read_graph
from ..layout import PCODLayout, layout_pcod
from ..model.errors import PCODError
from ..options import papers_way_because
from ..picture import draw
from ..picture.from_file import options_of_file, positions_of
from ..picture.illustration import without_directions
from . import json_format
from .arguments import FOR_LAYOUT, FOR_PICTURE, FOR_READING, given
from .jobs import Job
from .prefixes import by_prefix
from .progress import Progress


def results(
    job: Job, arguments: argparse.Namespace, last: PCODLayout | None
) -> tuple[dict[str, bytes], PCODLayout]:
    """The contents of each output, and the layout. ``last`` is that of this job's last run."""
    is_typed = job.input == "-" and sys.stdin is not None and sys.stdin.isatty()
    with Progress("reading", wanted=not (arguments.quiet or is_typed)) as progress:
        reading = given(arguments, FOR_READING)
        graph = read_graph(job.input, format=arguments.input_format, **reading)
        if graph["undirected"]:
            graph = without_directions(graph)
        options = _layout_options(graph, job, arguments, last)
        progress.stage = f"laying out {graph.vcount():,} vertices and {graph.ecount():,} edges"
        if not job.has_picture:
            layout = layout_pcod(graph, **options, **options_of_file(graph, options))
            return dict.fromkeys(job.outputs, json_format.to_json(graph, layout)), layout
        picture, contents = draw(graph, **options, **given(arguments, FOR_PICTURE)), {}
        for path, format in job.outputs.items():
            progress.stage = f"writing {format.upper()}"
            is_json = format == "json"
            contents[path] = (
                json_format.to_json(graph, picture.layout) if is_json else picture.render(format)
            )
        return contents, picture.layout


def _layout_options(
    graph: igraph.Graph, job: Job, arguments: argparse.Namespace, last: PCODLayout | None
) -> dict[str, Any]:
    options = given(arguments, FOR_LAYOUT)
    if arguments.embedding is not None:
        options["embedding"] = json_format.read_embedding(arguments.embedding, graph)
    if arguments.group_by_prefix is not None:
        options["groups"] = by_prefix(graph.vs["name"], arguments.group_by_prefix or None)
    options.pop("previous", None)  # the job has it, with the input's name filled in
    if (
        last is not None
        and not papers_way_because(options)
        and arguments.view != "rectangular-dual"
        and not positions_of(graph)  # a pin that has moved outranks the last picture
    ):
        options["previous"] = last
    elif job.previous and job.has_previous:
        options["previous"] = Path(job.previous)
    size = options.get("vertex_size")
    if isinstance(size, str) and size not in graph.vs.attributes():
        raise PCODError(
            f"--vertex-size {size!r} is neither W,H nor one of the vertices' attributes: "
            + ", ".join(graph.vs.attributes())
        )
    return options
