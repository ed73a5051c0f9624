"""Coordinates with room for boxes, labels and frames, whichever engine made the drawing."""
