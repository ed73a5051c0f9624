"""The scene as TikZ: a picture to ``\\input``, or a document of its own."""

from __future__ import annotations

from ..model.errors import TooLargeError
from ..style.marks import POINTS_PER_PIXEL, Color, Point, Shape, Text, hex_color, number
from .scene import Scene

_LARGEST_SIDE = 14_000  # points; TeX can't count beyond 16,383, and PDF pages end at 14,400
_ESCAPES = str.maketrans(
    {
        **{character: "\\" + character for character in "#$%&{}"},
        "_": r"\textunderscore{}",
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        "'": r"\textquotesingle{}",
        '"': r"{\ttfamily\char34}",  # the default encoding has a straight quote only there
        "-": "-{}",  # or two would join to a dash
        ",": ",{}",
        " ": "\\ ",
    }
)
_FONTS = {"mono": r"\ttfamily", "bold": r"\bfseries", "italic": r"\itshape"}
_ANCHORS = {-1: ", anchor=base west", 0: "", 1: ", anchor=base east"}

_PREAMBLE = r"""\documentclass{article}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\else
  \usepackage{fontspec}
  %% The first of these that is installed covers Greek, Cyrillic, Chinese and Japanese labels.
  \IfFontExistsTF{Noto Sans CJK JP}{\setsansfont{Noto Sans CJK JP}}
    {\IfFontExistsTF{Arial Unicode MS}{\setsansfont{Arial Unicode MS}}{}}
\fi
\usepackage{tikz}
\usepackage[paperwidth=%sbp, paperheight=%sbp, margin=0pt]{geometry}
\pagestyle{empty}
\topskip=0pt
\begin{document}
\noindent
"""


def to_tikz(scene: Scene) -> str:
    """Return a ``tikzpicture`` that needs nothing but the package ``tikz``."""
    unit = _unit(scene)
    shapes, texts = scene.shapes(), scene.texts()
    colors = [color for shape in shapes for color in (shape.stroke, shape.fill)]
    codes = dict.fromkeys(_hex(color) for color in colors + [t.color for t in texts] if color[3])
    return "\n".join(
        [
            r"\begin{tikzpicture}[x=1bp, y=1bp, every node/.style={anchor=base, inner sep=0pt}]",
            *(rf"\definecolor{{pcod{code}}}{{HTML}}{{{code}}}" for code in codes),
            rf"\useasboundingbox (0,0) rectangle {_point((scene.width, scene.height), unit)};",
            *(_path(shape, unit) for shape in shapes),
            *(_node(text, unit) for text in texts),
            "\\end{tikzpicture}%\n",
        ]
    )


def to_document(scene: Scene) -> str:
    """Return a LaTeX document of one page, as large as the picture."""
    unit = _unit(scene)
    page = number(scene.width * unit + 0.1), number(scene.height * unit + 0.1)
    return _PREAMBLE % page + to_tikz(scene) + "\\end{document}\n"


def _unit(scene: Scene) -> float:
    """Return the points for each pixel, which are fewer if TeX could not hold the picture."""
    unit = min(POINTS_PER_PIXEL, _LARGEST_SIDE / max(scene.width, scene.height))
    if unit < POINTS_PER_PIXEL / 20:
        raise TooLargeError("the picture is too large for a TeX page. Save it as SVG.")
    return unit


def _path(shape: Shape, unit: float) -> str:
    options = _paint("fill", shape.fill)
    if shape.is_stroked:
        options += [*_paint("draw", shape.stroke), f"line width={number(shape.width * unit)}bp"]
    if shape.radius:
        options.append(f"rounded corners={number(shape.radius * unit)}bp")
    if shape.dashes and shape.is_stroked:
        on, off = (number(dash * shape.width * unit) for dash in shape.dashes)
        options.append(f"dash pattern=on {on}bp off {off}bp")
    ending = " -- cycle" if shape.closed else ""
    pieces = (" -- ".join(_point(p, unit) for p in piece) + ending for piece in shape.pieces)
    return rf"\path[{', '.join(options)}] {' '.join(pieces)};"


def _node(text: Text, unit: float) -> str:
    size = number(text.size * unit)
    face = "".join(command for word, command in _FONTS.items() if word in text.font)
    font = rf"font=\sffamily{face}\fontsize{{{size}}}{{{size}}}\selectfont"
    options = ", ".join([*(_paint("text", text.color) or ["text opacity=0"]), font])
    options += _ANCHORS[text.align]
    where = _point((text.anchor, text.y), unit)
    return rf"\node[{options}] at {where} {{{text.text.translate(_ESCAPES)}}};"


def _paint(name: str, color: Color) -> list[str]:
    """Return the options that give a fill, a line or a text its colour."""
    opacity = [f"{name} opacity={number(color[3])}"] if color[3] < 1 else []
    return [f"{name}=pcod{_hex(color)}", *opacity] if color[3] else []


def _hex(color: Color) -> str:
    return hex_color(color)[1:].upper()


def _point(point: Point, unit: float) -> str:
    return f"({number(point[0] * unit)},{number(point[1] * unit)})"
