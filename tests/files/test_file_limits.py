"""Files that are too large, too deep or garbled, and files that point to other files."""

import gzip
import io
import os
import random
import threading
import warnings
from collections import Counter

import pytest
from test_files import CLEAN, read

from pcod_ogdf import FileFormatError, TooLargeError
from pcod_ogdf.files import limits, read_graph
from pcod_ogdf.files.limits import MAX_BYTES

MANY = " ".join(map(str, range(5000)))
KEYS = "".join(f'<key id="k{i}"><default>0</default></key>' for i in range(8000))
NODES = "".join(f'<node id="{i}"/>' for i in range(8000))
BEYOND = {
    "deep XML": ("<graphml>" + "<graph><node id='a'>" * 10**5, "100 levels"),
    "deep GML": ("graph [" + " a [" * 10**5, "100 levels"),
    "deep DOT": ("digraph " + "{" * 10**5, "100 levels"),
    "long cell": ("source,target\na," + "b" * 500_000, "100,000 characters"),
    "long row": ("a," * 10**6, "1,000,000 characters"),
    "long id": (f'graph [ node [ id "{"a" * 10**6}" ] ]', "100,000 characters"),
    "many lines": ("a,b" + "\n" * 11_000_000, "10,000,000 lines"),
    "DOT escapes": ('digraph { %s [label="%s"] }' % ("a" * 9000, "\\N" * 5000), "100,000 char"),  # noqa: UP031
    "DOT products": (f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "expands beyond the limit"),
    "defaults": (f"<graphml>{KEYS}<graph>{NODES}</graph></graphml>", "attribute values"),
}


@pytest.mark.parametrize("case", BEYOND)
def test_the_limit_is_stated(case):
    content, limit = BEYOND[case]
    with pytest.raises(TooLargeError, match=limit):
        read(content)


def test_endless_and_inflating_input_is_read_only_to_the_limit():
    class Endless(io.RawIOBase):
        def read(self, size):
            assert size <= MAX_BYTES + 1
            return bytes(size)

    for source in Endless(), io.BytesIO(gzip.compress(bytes(10**6)) * 10_000):
        with pytest.raises(TooLargeError, match="100,000,000 bytes"):
            read_graph(source)


def test_graphml_is_counted_without_its_comments_and_text(monkeypatch):
    monkeypatch.setitem(limits.LIMITS, "edges", 2)
    edge = '<edge source="a" target="a"><desc><![CDATA[<edge />]]></desc></edge><!-- <edge/> -->\n'
    page = "<graphml><graph>{}\n{}</graph></graphml>"
    assert read(page.format('<node id="a"/>', 2 * edge)).ecount() == 2
    with pytest.raises(TooLargeError, match=r"line 4: .* 2 edges"):  # before the node's fault
        read(page.format("<node/>", 3 * edge))


@pytest.mark.parametrize("what", ["vertices", "edges"])
def test_dot_is_counted_before_its_labels_are_read(what, monkeypatch):
    monkeypatch.setitem(limits.LIMITS, what, 2)
    assert read("digraph { a -> b -> a }").ecount() == 2
    deep = "<table><tr><td>" * 30 + "</td></tr></table>" * 30
    with pytest.raises(TooLargeError, match=f"limit of 2 {what}"):
        read(f"digraph {{ a [label=<{deep}>]; a -> b -> c -> a }}")


def test_entities_are_not_expanded():
    laughs = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
    with pytest.raises(FileFormatError, match="limit for entity expansion"):
        read(f'<!DOCTYPE graphml [<!ENTITY e0 "ha">{laughs}]><graphml>&e12;</graphml>')


@pytest.mark.parametrize(
    ("content", "is_refused"),
    [
        ('<!DOCTYPE graphml SYSTEM "{}"><graphml><graph><node id="a"/></graph></graphml>', False),
        ('<!DOCTYPE graphml [<!ENTITY e SYSTEM "file://{}">]><graphml>&e;</graphml>', True),
        ('<!DOCTYPE graphml [<!ENTITY % e SYSTEM "{}"> %e;]><graphml/>', True),
        ('<graphml><graph><xi:include href="{}"/></graph></graphml>', True),
        ('<graphml><graph><locator xlink:href="{}"/></graph></graphml>', True),
        ('digraph {{ a [image="{0}", shapefile="{0}", label=<<img src="{0}"/>>] }}', False),
        ('#include "{}"\ndigraph {{ a }}', False),
    ],
)
@pytest.mark.filterwarnings("ignore:not shown")
def test_no_other_file_is_opened(content, is_refused, tmp_path):
    pipe = tmp_path / "other"
    os.mkfifo(pipe)
    opened = []

    def offer():  # opening a pipe for writing returns only once someone reads it
        with open(pipe, "w"):
            opened.append(True)

    writer = threading.Thread(target=offer, daemon=True)
    writer.start()
    if is_refused:
        with pytest.raises(FileFormatError):
            read(content.format(pipe))
    else:
        assert read(content.format(pipe)).vs["name"] == ["a"]
    assert not opened
    pipe.read_text()
    writer.join(60)
    assert opened


def garbled(data, rng):
    """The bytes after a few random edits."""
    data = bytearray(data)
    for _ in range(rng.choice((1, 1, 1, 2, 5))):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        new = rng.choice(
            (
                b"",
                rng.randbytes(1),
                data[other : other + rng.randrange(40)],
                bytes([rng.choice(b'<>[]{}"\\&#%;,\t\n =/|0-')]) * rng.choice((1, 1, 2, 200)),
            )
        )
        data[at : at + rng.choice((0, 1, 1, 10, 1000))] = new
    return bytes(data)


@pytest.mark.parametrize("suffix", CLEAN)
def test_a_garbled_file_gives_a_graph_or_one_line(suffix):
    rng, outcomes = random.Random(suffix), Counter()
    for _ in range(60 if suffix == "gv" else 1000):
        data = garbled(CLEAN[suffix].encode(), rng)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", UserWarning)
                graph = read(data)
        except (FileFormatError, TooLargeError) as error:
            assert str(error).isprintable() and len(str(error)) < 400, data
            outcomes["refused"] += 1
        else:
            assert len(set(graph.vs["name"])) == graph.vcount(), data
            assert all(isinstance(label, str) for label in graph.vs["label"]), data
            outcomes["read"] += 1
    assert len(outcomes) == 2
