"""What becomes of every attribute that Graphviz's manual lists. Others are users' own data."""

from __future__ import annotations

from ...style.labels.vocabulary import Vocabulary

LINKS = [
    f"{part}{key}" for part in ("", "edge", "label", "head", "tail") for key in ("URL", "href")
]
TOOLTIPS = ("tooltip", "edgetooltip", "labeltooltip", "tailtooltip", "headtooltip")
# Graphviz adds these to its output. They are harmless, and not worth keeping as data.
COMPUTED = frozenset(
    ("bb", "lp", "xlp", "head_lp", "tail_lp", "lwidth", "lheight", "pos", "rects", "vertices")
)

_TEXT = "label fontname fontsize fontcolor colorscheme"
_PAINT = f"{_TEXT} color fillcolor style penwidth URL href tooltip"
_ANYWHERE = "class comment id nojustify showboxes target"
_LAYERS = {"layers": "layer"}

NODE = Vocabulary(
    shown=f"""{_PAINT} xlabel shape peripheries sides skew distortion orientation width height
        group ordering pos pin""",
    harmless=f"""{_ANYWHERE} area fixedsize gradientangle imagepos imagescale labelloc margin
        pencolor rects regular root samplepoints sortv vertices xlp z""",
    warned={"images": "image shapefile", **_LAYERS},
)
EDGE = Vocabulary(
    shown=f"""{_PAINT} {" ".join((*LINKS, *TOOLTIPS))} xlabel headlabel taillabel labelfontcolor
        labelfontname dir arrowhead arrowtail arrowsize headport tailport lhead ltail
        constraint weight minlen""",
    harmless=f"""{_ANYWHERE} decorate edgetarget head_lp headclip headtarget labelangle
        labeldistance labelfloat labelfontsize labeltarget len lp pos radius samehead sametail
        tail_lp tailclip tailtarget xlp""",
    warned=_LAYERS,
)
CLUSTER = Vocabulary(
    shown=f"{_PAINT} bgcolor pencolor peripheries cluster rank ordering",
    harmless=f"""{_ANYWHERE} K area bb gradientangle labeljust labelloc lheight lp lwidth
        margin sortv""",
    warned=_LAYERS,
)
GRAPH = Vocabulary(
    shown=f"{_TEXT} bgcolor charset rankdir ordering newrank TBbalance layout inputscale",
    harmless=f"""{_ANYWHERE} Damping K bb beautify center clusterrank compound concentrate
        defaultdist dim dimen diredgeconstraints dpi epsilon esep fontnames fontpath forcelabels
        gradientangle imagepath label_scheme labeljust labelloc landscape layerlistsep layers
        layersep len levels levelsgap lheight linelength lp lwidth margin maxiter mclimit mindist
        mode model mosek nodesep normalize notranslate nslimit nslimit1 oneblock orientation
        outputorder overlap overlap_scaling overlap_shrink pack packmode pad page pagedir quadtree
        quantum ranksep ratio remincross repulsiveforce resolution root rotate rotation scale
        searchsize sep size smoothing sortv splines start style truecolor viewport voro_margin
        xdotversion""",
    warned={
        "images": "_background",
        "its own link": "URL href",
        "its own tooltip": "tooltip",
        "a style sheet": "stylesheet",
        "layers": "layerselect",
    },
)
