"""What becomes of each word of a format, and the table for the HTML of labels."""

from __future__ import annotations

from collections.abc import Iterable, Mapping


class Vocabulary:
    """Each word is ``shown``, or ``harmless`` if left out, or else warned about.

    The words stand in strings, between blanks. The keys of ``warned`` say what its words are.
    """

    def __init__(
        self, shown: str = "", harmless: str = "", warned: Mapping[str, str] | None = None
    ) -> None:
        self.shown, self.harmless = frozenset(shown.split()), frozenset(harmless.split())
        self.warned = {w: thing for thing, words in (warned or {}).items() for w in words.split()}

    def __contains__(self, word: str) -> bool:
        return word in self.shown or word in self.harmless or word in self.warned

    def lost(self, words: Iterable[str], unknown: str | None) -> list[str]:
        """List what to warn of. ``unknown`` has ``{}`` for a word, or is None if those are data."""
        return [
            self.warned.get(word) or (unknown or "").format(f"{word:.50}")
            for word in words
            if word in self.warned or (unknown and word not in self)
        ]


# Graphviz's tags and attributes, and those of Java's HTML 3.2 that yEd's users write.
TAGS = Vocabulary(
    shown="""table tr td th hr vr br font b strong i em u ins o s strike del sub sup tt code pre
        p div center li dt dd blockquote h1 h2 h3 h4 h5 h6""",
    harmless="html body head span a ul dl big small nobr tbody thead tfoot",
    warned={"images": "img", "the numbers of a list": "ol"},
)
ATTRIBUTES = Vocabulary(
    shown="""align balign bgcolor border cellborder color colspan columns face point-size port rows
        rowspan sides style""",
    harmless="""cellpadding cellspacing fixedsize gradientangle height id class scale size target
        valign width nowrap alt""",
    warned={"links and tooltips inside a label": "href title tooltip", "images": "src background"},
)
