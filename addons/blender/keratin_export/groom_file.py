"""The .groom format, whose layout the manual gives."""
import struct
import zlib
from typing import Any

import numpy as np

from .strands import Strands

_VERSION = 1
# The size of a tuft and the fur volume mean nothing without follicles, but must be valid. These are the defaults.
_FUR = struct.pack("<3I7fI", 24, 256, 8, 3.0, 450.0, 0.5, 0.0, 0.35, 0.2, 0.75, 1)


def encode_groom(strands: Strands) -> bytes:
    uvs = None if strands.uvs is None else strands.uvs * (1, -1) + (0, 1)
    arrays = {
        "offsets": _array(strands.offsets, "<u4"),
        "points": _array(strands.points),
        "radii": _array(strands.radii),
        "stiffness": _array(None),
        "colors": _array(strands.colors),
        "guides": _array(None),
        "links": _array(None),
        "roots": _array(None),
        "follicles": _array(None),
        "pins": _array(None),
        "uvs": _array(uvs),
        "transparency": _array(None),
    }
    body = b"".join([_FUR, *arrays.values()])
    return struct.pack("<8sIIQ", b"KERGROOM", _VERSION, zlib.crc32(body), len(body)) + body


def _array(items: Any, dtype: str = "<f4") -> bytes:
    if items is None:
        return struct.pack("<I", 0)
    return struct.pack("<I", len(items)) + np.asarray(items, dtype).tobytes()
