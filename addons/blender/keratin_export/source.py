"""Hair as Blender has it, before its material is read."""
from dataclasses import dataclass
from typing import Any, Callable, Optional

import numpy as np

from .base import Floats, read_floats
from .strands import Strands

_LAYOUTS = {
    "FLOAT": ("value", 1),
    "FLOAT2": ("vector", 2),
    "FLOAT_VECTOR": ("vector", 3),
    "FLOAT_COLOR": ("color", 4),
    "BYTE_COLOR": ("color", 4),
}


@dataclass(frozen=True)
class Source:
    strands: Strands  # In their object's space.
    material: Any
    # A named attribute as three numbers at the root and three at the tip of each strand, or None if there is none.
    attribute: Callable[[str], Optional[Floats]]
    color_attribute: str  # The one that colours hair with no material; may be empty.


def read_attribute(attribute: Any) -> Optional[Floats]:
    """Three numbers for each element, as a shader sees them."""
    if attribute is None or attribute.data_type not in _LAYOUTS:
        return None
    values = read_floats(attribute.data, *_LAYOUTS[attribute.data_type])
    if values.shape[1] == 1:
        return np.repeat(values, 3, axis=1)
    return np.pad(values, ((0, 0), (0, 1))) if values.shape[1] == 2 else values[:, :3]


def default_color_attribute(data: Any) -> str:
    names = [each.name for each in data.attributes if each.data_type in ("FLOAT_COLOR", "BYTE_COLOR")]
    active = data.color_attributes.active_color
    return str(active.name if active and active.name in names else next(iter(names), ""))
