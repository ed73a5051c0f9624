"""``python -m pcod_ogdf`` is the ``pcod`` command."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
