"""One scene of lines, boxes and text, and its back ends. It knows no layout algorithm."""
