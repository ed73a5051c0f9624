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
from ..options import topology_shape_metrics_because
from ..picture import draw
from ..picture.from_file import options_of_file, positions_of
from ..picture.illustration import without_directions
from . import json_format
from .arguments import FOR_PICTURE, FOR_READING, given
from .jobs import Job
from .output import Progress
from .summaries import summarised, warn_if_illegible


def results(
    job: Job, arguments: argparse.Namespace, last: PCODLayout | None
) -> tuple[dict[str, bytes], PCODLayout]:
    """Return each output's contents, and the layout. ``last`` is that of this job's last run."""
    is_typed = job.input == "-" and sys.stdin is not None and sys.stdin.isatty()
    with Progress("reading", wanted=not (arguments.quiet or is_typed)) as progress:
        graph = _read(job.input, arguments)
        old = _read_old(job.since, arguments) if job.since else None
        progress.stage = "summarising"
        graph, options = summarised(graph, old, arguments)
        if graph["undirected"]:
            graph = without_directions(graph)
        options = _layout_options(graph, options, job, arguments, last)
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
        warn_if_illegible(picture, graph, job, arguments)
        return contents, picture.layout


def _read(path: str, arguments: argparse.Namespace) -> igraph.Graph:
    return read_graph(path, format=arguments.input_format, **given(arguments, FOR_READING))


def _read_old(path: str, arguments: argparse.Namespace) -> igraph.Graph:
    """Read the file of ``--since``, and say so if it fails."""
    try:
        return _read(path, arguments)
    except PCODError as error:
        raise type(error)(f"--since: {error}", **error.witness) from None


def _layout_options(
    graph: igraph.Graph,
    options: dict[str, Any],
    job: Job,
    arguments: argparse.Namespace,
    last: PCODLayout | None,
) -> dict[str, Any]:
    """Complete the options for the layout with those that name files."""
    if arguments.embedding is not None:
        options["embedding"] = json_format.read_embedding(arguments.embedding, graph)
    options.pop("previous", None)  # the job has it, with the input's name filled in
    if (
        last is not None
        and not topology_shape_metrics_because(options)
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
