"""The parts of the ``pcod`` command; `pcod_ogdf.cli` puts them together."""
