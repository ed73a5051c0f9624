"""What becomes of the parts of GraphML, of yEd's graphics and of GML. All are in lower case.

A word that is not here draws a warning, unless it stands where users keep their own data.
"""

from __future__ import annotations

from ..look.labels.vocabulary import Vocabulary

# GraphML. Hyperedges and references to other files are refused.
ELEMENTS = Vocabulary(shown="graphml key default graph node edge port data desc")
# Of graphs, nodes and edges. Other XML attributes are users' data.
XML_ATTRIBUTES = Vocabulary(
    shown="id edgedefault source target sourceport targetport directed",
    harmless="""parse.nodes parse.edges parse.maxindegree parse.maxoutdegree parse.nodeids
        parse.edgeids parse.order parse.indegree parse.outdegree yfiles.foldertype xmlns""",
)

# What yEd puts into <data>. All that is inside a harmless element is harmless.
YED = Vocabulary(
    shown="""shapenode genericnode groupnode genericgroupnode proxyautoboundsnode proxyshapenode
        realizers umlclassnode umlnotenode polylineedge arcedge bezieredge splineedge quadcurveedge
        genericedge fill borderstyle linestyle shape arrows uml nodelabel edgelabel attributelabel
        methodlabel styleproperties property label.text point smartedgelabelmodelparameter""",
    harmless="""geometry path bendstyle arc state insets borderinsets nodebounds dropshadow
        labelmodel modelparameter preferredplacementdescriptor selected image svgnodeproperties
        svgmodel table line rectd list bend static nodeviewstate edgeviewstate portviewstate
        freenodeportlocationmodelparameter""",
    warned={
        "images": "imagenode svgnode nodelabelicon icon",
        "the rows and columns of a table": "tablenode",
        "the styles of yEd Live": "graphmlreference",
    },
)
_LABEL = Vocabulary(
    shown="""alignment backgroundcolor configuration fontfamily fontstyle hasbackgroundcolor hastext
        modelposition preferredplacement textcolor underlinedtext visible""",
    harmless="""anchorx anchory autoflipping autosizepolicy borderdistance bottominset contentheight
        contentwidth distance fontsize haslinecolor height horizontaltextposition icontextgap
        leftinset linecolor modelname ratio rightinset rotationangle topinset upx upy
        verticaltextposition width x xml:space y""",
    warned={"images": "icondata"},
)
_LINE = Vocabulary(shown="color hascolor type width", harmless="raised")
YED_ATTRIBUTES = {
    "nodelabel": _LABEL,
    "edgelabel": _LABEL,
    "fill": Vocabulary(shown="color hascolor transparent", harmless="color2"),
    "borderstyle": _LINE,
    "linestyle": _LINE,
    "shape": Vocabulary(shown="type"),
    "arrows": Vocabulary(shown="source target"),
    "uml": Vocabulary(
        shown="constraint omitdetails stereotype",
        harmless="clipcontent hasdetailscolor use3deffect",
    ),
}
# By the last part of their names.
YED_PROPERTIES = Vocabulary(
    shown="doubleborder",
    harmless="""shadow_painting shadow radius color header_color group_depth_color_enabled
        gradient_style autoflipping orientation""",
)

# GML's lists of graphics, as its report, yEd, Cytoscape, Gephi and OGDF have them.
GML_NODE = Vocabulary(
    shown="""type customconfiguration fill hasfill transparent outline hasoutline outlinestyle
        outlinewidth outline_width styleproperties visible""",
    harmless="""x y z w h d center width height fill2 fillbg raisedborder dropshadowcolor
        dropshadowoffsetx dropshadowoffsety topborderinset bottomborderinset leftborderinset
        rightborderinset linewidth anchor closed closedwidth closedheight line""",
    warned={"images": "image bitmap", "patterns": "pattern stipple"},
)
GML_EDGE = Vocabulary(
    shown="""fill width style stipple arrow sourcearrow targetarrow source_arrow target_arrow
        styleproperties visible""",
    harmless="""type line smooth smoothbends splinesteps capstyle joinstyle arctype archeight
        arcratio outline linewidth customconfiguration x y z w h d""",
    warned={"UML's generalizations": "generalization"},
)
GML_LABEL = Vocabulary(
    shown="""text color fill fontname fontstyle alignment position configuration underlinetext
        visible""",
    harmless="""type anchor model fontsize outline autosizepolicy borderdistance contentwidth
        contentheight rotationangle ratio distance x y w h topinset bottominset leftinset
        rightinset""",
    warned={"images": "icon image"},
)
