"""Strands as arrays, and what is done to them whatever their source."""
from dataclasses import dataclass, replace
from typing import Any, Optional

import numpy as np

from .base import Floats, Ints, y_up


@dataclass(frozen=True)
class Strands:
    sizes: Ints  # The points in each strand.
    points: Floats
    radii: Floats
    uvs: Optional[Floats] = None  # For each strand, with Blender's V, which runs up.
    colors: Optional[Floats] = None  # For each strand, at its root and at its tip; linear.

    @property
    def count(self) -> int:
        return len(self.sizes)

    @property
    def offsets(self) -> Ints:
        return offsets_of(self.sizes)


def offsets_of(sizes: Ints) -> Ints:
    return np.concatenate([np.zeros(1, np.int64), np.cumsum(sizes)])


def to_keratin_space(strands: Strands, world_from_strands: Any, metres: float) -> Strands:
    matrix = np.array(world_from_strands, np.float64)[:3] * metres
    points = y_up(strands.points @ matrix[:, :3].T + matrix[:, 3])
    return replace(strands, points=points, radii=strands.radii * mean_scale(matrix))


def mean_scale(matrix: Any) -> float:
    """Strands stay round under any transform, so their radii take the scale that keeps their volume."""
    return float(np.cbrt(abs(np.linalg.det(np.array(matrix)[:3, :3]))))


def first_not_finite(strands: Strands) -> Optional[tuple[int, str]]:
    """The strand, and which of its values it is."""
    for what, values, per_point in (("position", strands.points, True), ("radius", strands.radii, True),
                                    ("UV", strands.uvs, False), ("colour", strands.colors, False)):
        if values is not None and not np.isfinite(values).all():
            row = int(np.argwhere(~np.isfinite(values))[0, 0])
            return (int(np.searchsorted(strands.offsets, row, side="right")) - 1 if per_point else row), what
    return None


def select(strands: Strands, kept: Any) -> Strands:
    """The strands for which `kept` is true."""
    kept_points = np.repeat(kept, strands.sizes)
    return Strands(strands.sizes[kept], strands.points[kept_points], strands.radii[kept_points],
                   None if strands.uvs is None else strands.uvs[kept],
                   None if strands.colors is None else strands.colors[kept])


def join(parts: list[Strands]) -> Strands:
    def joined(key: str) -> Any:
        arrays = [getattr(part, key) for part in parts]
        return None if any(array is None for array in arrays) else np.concatenate(arrays)

    return Strands(*(joined(key) for key in ("sizes", "points", "radii", "uvs", "colors")))


def limit_points(strands: Strands, most: int) -> Strands:
    """Resamples longer strands evenly in their points, which keeps their ends, and detail where they had it."""
    sizes = np.minimum(strands.sizes, most)
    strand = np.repeat(np.arange(strands.count), sizes)
    step = np.arange(len(strand)) - offsets_of(sizes)[strand]
    place = strands.offsets[strand] + step * (strands.sizes[strand] - 1) / np.maximum(sizes[strand] - 1, 1)

    def sample(values: Floats) -> Floats:
        return np.interp(place, np.arange(len(values)), values).astype(np.float32)

    points = np.stack([sample(axis) for axis in strands.points.T], axis=1)
    return replace(strands, sizes=sizes, points=points, radii=sample(strands.radii))
