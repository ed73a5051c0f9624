"""The only place that loads ogdf_python and bindings/. Arrays in, arrays out.

Each module wraps the header of the same name and checks OGDF's preconditions.
"""
