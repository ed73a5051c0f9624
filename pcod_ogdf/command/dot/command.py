"""Runs ``pcod-dot``: draws each graph, or else has Graphviz draw it, and ends as dot would."""

from __future__ import annotations

import importlib.util
import os
import signal
import sys
import warnings
from collections.abc import Iterator, Sequence

from ... import __version__
from ...files.decoding import decode
from ...files.dot.outline import graph_spans, one_graph
from ...files.dot.parsing import parse
from ...model.errors import FileFormatError, PCODError
from ...style.marks import PIXELS_PER_INCH
from .. import output
from . import handover, markup
from .arguments import USAGE, Arguments
from .arguments import parse as parse_arguments
from .canvas import Canvas, has_images

_FORMATS = ("svg", "png", "pdf", "cmapx")
_FAILED, _NO_INPUT = 1, 2  # dot's statuses


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return dot's exit status."""
    output.fill_closed_streams()
    try:
        arguments = parse_arguments(sys.argv[0], sys.argv[1:] if argv is None else argv)
        if arguments.wants_version:
            output.say(f"dot - graphviz version {handover.version()} (pcod {__version__})")
        elif arguments.wants_help:
            output.write({"-": USAGE.encode()})
        elif "?" in (*arguments.formats, arguments.engine):  # pyreverse reads the first line
            return _report(handover.whole_call(arguments), None, arguments)
        elif "-c" in arguments.others:
            pass  # the plugins are built in, so there is nothing to configure
        elif cause := _reason_to_hand_over(arguments):
            return _report(handover.whole_call(arguments), cause, arguments)
        else:
            return _draw_all(arguments)
    except BrokenPipeError:
        return 128 + signal.SIGPIPE
    except (PCODError, OSError) as error:
        output.say(f"Error: pcod-dot: {error}")
        return _FAILED
    return 0


def _reason_to_hand_over(arguments: Arguments) -> str | None:
    """Return why Graphviz must take the whole call, or None.

    One foreign format takes all others with it, so that an image and its map agree.
    """
    if arguments.engine != "dot":
        return f"the engine is {arguments.engine}"
    if "-P" in arguments.others:
        return "-P shows its plugins"
    for format in map(_without_renderer, arguments.formats or ["dot"]):
        if format not in _FORMATS:
            return f"the format is {format}"
        if format != "svg" and importlib.util.find_spec("matplotlib") is None:
            return "pcod's png, pdf and cmapx need matplotlib"
    return None


def _draw_all(arguments: Arguments) -> int:
    """Draw every graph of every input, write the outputs, and return the worst status."""
    status, written = 0, set[str]()
    sources: Sequence[str | None] = arguments.inputs or (None,)
    for source in sources:
        try:
            with open(0 if source is None else source, "rb", closefd=source is not None) as file:
                data = file.read()
        except OSError as error:
            output.say(f"Error: pcod-dot: can't open {source or '<stdin>'}: {error.strerror}")
            status = _NO_INPUT
            continue
        for number, (line, graph) in enumerate(_graphs(data), 1):
            graph_status, contents = _drawn(graph, source, line, arguments)
            status, files = max(status, graph_status), dict[str, bytes]()
            for format, path in arguments.outputs(source, number) if contents else ():
                if path in written and not arguments.names_outputs:
                    _warn(f"{path} has only the first graph; -O gives each a file", arguments)
                else:
                    files[path] = files.get(path, b"") + contents.get(format, b"")
            for path in files:
                output.require_writable(path, source or "")
            output.write(files)
            written |= files.keys() - {"-"}
    return status


def _graphs(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Yield each graph after its first line's number. If braces don't pair up, yield the file."""
    try:
        # Latin-1 keeps every byte, so that each graph is decoded by its own charset.
        starts = [0, *(start for start, _ in list(graph_spans(data.decode("latin-1")))[1:])]
    except PCODError:
        starts = [0]
    line = 1
    for start, end in zip(starts, [*starts[1:], len(data)], strict=True):
        yield line, data[start:end]
        line += data.count(b"\n", start, end)


def _drawn(
    data: bytes, source: str | None, line: int, arguments: Arguments
) -> tuple[int, dict[str, bytes]]:
    """Draw one graph, or have Graphviz do so. Return the status and each format's contents."""
    subject, is_broken = "" if source is None else f"{source}: ", False
    try:
        with warnings.catch_warnings(record=True) as caught, output.standard_output_reserved():
            parsed = parse(one_graph(decode(data, None), None), arguments.attributes)
            if (engine := parsed["given"].get("layout", "dot")) != "dot":
                raise PCODError(f"the engine is {engine}")
            if has_images(parsed):
                raise PCODError("the graph has images")
            canvas = Canvas.of(parsed)
            contents = {format: _rendered(canvas, format) for format in arguments.formats}
    except PCODError as error:
        cause, is_broken = str(error), isinstance(error, FileFormatError)
    except Exception as error:  # a fault of ours must not break the caller's build
        cause = f"pcod failed with {error!r}"
    else:
        for message in dict.fromkeys(str(warning.message) for warning in caught):
            _warn(subject + message, arguments)
        return 0, contents
    # As after C's preprocessor, this line gives Graphviz's messages the file's name and lines.
    name = os.fsencode(source or "<stdin>").translate(None, b'"\n')
    place = b'# %d "%s"\n' % (line, name)
    done = handover.one_graph(place + data.removeprefix(b"\xef\xbb\xbf"), arguments)
    needs_no_cause = is_broken and not done.contents  # Graphviz says what is wrong
    return _report(done, None if needs_no_cause else subject + cause, arguments), done.contents


def _rendered(canvas: Canvas, format: str) -> bytes:
    """Return the contents of a file in one of our formats."""
    format = _without_renderer(format)
    if format in ("svg", "cmapx"):
        return (markup.to_svg if format == "svg" else markup.to_image_map)(canvas).encode()
    from ...render import mpl

    return mpl.to_bytes(canvas.at(PIXELS_PER_INCH), format, canvas.dpi or PIXELS_PER_INCH)


def _without_renderer(format: str) -> str:
    """Make ``png`` of ``png:cairo``, so that it fits a map that we draw in another call."""
    return format.partition(":")[0]


def _report(done: handover.Outcome, cause: str | None, arguments: Arguments) -> int:
    """Say why Graphviz has drawn, pass on its messages, and return its status."""
    if cause:
        _warn(f"left to Graphviz: {cause}", arguments)
    for line in done.complaints:
        output.say(line)
    return done.status


def _warn(message: str, arguments: Arguments) -> None:
    if not arguments.is_quiet:
        output.say(" ".join(("Warning: pcod-dot:", *message.splitlines())))
