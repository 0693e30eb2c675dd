"""What all parts of an export share."""
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Ints = NDArray[np.int64]
Json = dict[str, Any]

MAX_STRAND_POINTS = 1024


class ExportError(Exception):
    """A fault that the user can mend. Its text names the cause."""


@dataclass(frozen=True)
class Options:
    use_selection: bool = False
    use_viewport: bool = False
    use_animation: bool = False
    use_stage: bool = True
    use_colliders: bool = False
    guides: int = 1000
    max_points: int = MAX_STRAND_POINTS


@dataclass
class Warnings:
    lines: list[str] = field(default_factory=list)

    def add(self, name: str, text: str) -> None:
        """Says it once, however many instances of the named thing there are."""
        line = f'"{name}" {text}'
        if line not in self.lines:
            self.lines.append(line)


def read_floats(items: Any, key: str, width: int = 1) -> Floats:
    """One property of all items of a Blender collection, with a row for each."""
    values = np.empty(len(items) * width, np.float32)
    items.foreach_get(key, values)
    return values.reshape(-1, width)


def read_ints(items: Any, key: str, width: int = 1) -> Ints:
    # Blender copies in bulk only into an array of its own type.
    values = np.empty(len(items) * width, np.int32)
    items.foreach_get(key, values)
    return values.astype(np.int64)


def y_up(vectors: Any) -> Floats:
    """From Blender's axes to those of glTF and Keratin."""
    turned: Floats = np.asarray(vectors, np.float32)[..., [0, 2, 1]] * np.array([1, 1, -1], np.float32)
    return turned


def number(value: float) -> float:
    """Drops the digits that a 32-bit float lacks, so that 0.3 is written as 0.3."""
    return float(f"{value:.7g}") + 0.0


def numbers(values: Any) -> list[float]:
    return [number(value) for value in values]
