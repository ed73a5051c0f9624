"""Lets the pickles of earlier releases open: they name modules that have moved since."""

import sys

from . import identity, style
from .picture import drawing
from .style import labels, marks, values
from .style.labels import content

_MOVED = {
    "look": style,
    "look.labels": labels,
    "look.labels.content": content,
    "look.marks": marks,
    "look.values": values,
    "model.identity": identity,
    "picture.door": drawing,
}
sys.modules.update({f"{__package__}.{name}": module for name, module in _MOVED.items()})
