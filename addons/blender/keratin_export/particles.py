"""Reads the hair of a particle system, with its children."""
from itertools import chain
from typing import Any, Optional

import numpy as np

from .base import Floats, Ints
from .emitter import sample_attribute
from .source import Source, default_color_attribute
from .strands import Strands


def read_particle_hair(emitter: Any, modifier: Any) -> Optional[Source]:
    """None unless the modifier, of an evaluated mesh object, shows hair."""
    if modifier.type != "PARTICLE_SYSTEM" or not modifier.show_viewport:
        return None
    system = modifier.particle_system
    settings = system.settings
    if settings.type != "HAIR" or settings.render_type != "PATH" or not system.particles:
        return None

    # Blender numbers the children after their parents, and hides parents that have children.
    parents, children = len(system.particles), len(system.child_particles)
    numbers = np.arange(0 if settings.use_parent_particles or not children else parents, parents + children)
    steps = 2 ** settings.display_step + 1 + (settings.kink_extra_steps if settings.kink == "SPIRAL" else 0)
    paths = _read_paths(emitter, system, numbers, steps)

    # Where a strand is cut short or left out, Blender answers with the world's origin.
    present = np.logical_or.accumulate(paths.any(axis=2)[:, ::-1], axis=1)[:, ::-1]
    drawn = present[:, 1]
    numbers, present, paths = numbers[drawn], present[drawn], _to_object_space(emitter, paths[drawn])
    strands = Strands(present.sum(axis=1), paths[present], _radii(settings, paths, present)[present],
                      _read_uvs(emitter, modifier, numbers))

    def attribute(name: str) -> Optional[Floats]:
        roots = paths[:, 0]
        if settings.child_type == "SIMPLE":
            # These float around their parents, which they take in turn, and have the values at their parents' roots.
            roots = _to_object_space(emitter, _read_paths(emitter, system, np.arange(parents), 1))[numbers % parents, 0]
        values = sample_attribute(emitter.data, name, roots)
        return None if values is None else np.stack([values, values], axis=1)

    slots = emitter.material_slots
    material = slots[min(settings.material, len(slots)) - 1].material if slots else None
    return Source(strands, material and material.original, attribute, default_color_attribute(emitter.data))


def _read_paths(emitter: Any, system: Any, numbers: Ints, steps: int) -> Floats:
    """In world space. Blender offers these only one point at a time."""
    point = system.co_hair
    points = (point(emitter, particle_no=number, step=step)[:] for number in numbers.tolist() for step in range(steps))
    return np.fromiter(chain.from_iterable(points), np.float32, len(numbers) * steps * 3).reshape(-1, steps, 3)


def _to_object_space(emitter: Any, points: Floats) -> Floats:
    object_from_world = np.array(emitter.matrix_world.inverted_safe(), np.float64)
    moved: Floats = (points @ object_from_world[:3, :3].T + object_from_world[:3, 3]).astype(np.float32)
    return moved


def _radii(settings: Any, paths: Floats, present: Any) -> Floats:
    """The profile of the Hair Shape panel, whose "radius" properties are diameters."""
    lengths = np.linalg.norm(np.diff(paths, axis=1, prepend=paths[:, :1]), axis=2) * present
    along = np.cumsum(lengths, axis=1)
    remaining = 1 - along / np.maximum(along[:, -1:], 1e-30)
    power = 1 + settings.shape if settings.shape < 0 else 1 / max(1 - settings.shape, 1e-6)
    diameters = settings.tip_radius + (settings.root_radius - settings.tip_radius) * remaining ** power
    if settings.use_close_tip:
        diameters[np.arange(len(paths)), present.sum(axis=1) - 1] = 0
    radii: Floats = (diameters * settings.radius_scale / 2).astype(np.float32)
    return radii


def _read_uvs(emitter: Any, modifier: Any, numbers: Ints) -> Optional[Floats]:
    layers = emitter.data.uv_layers
    system = modifier.particle_system
    # Blender has no UVs for hair that grows from vertices.
    if not layers or system.settings.emit_from == "VERT":
        return None
    layer = next((index for index, each in enumerate(layers) if each.active_render), 0)
    parents = list(system.particles)
    # A child is found by its number alone, but the call still wants some particle.
    uvs = [system.uv_on_emitter(modifier, particle=parents[number % len(parents)], particle_no=number, uv_no=layer)[:]
           for number in numbers.tolist()]
    return np.array(uvs, np.float32).reshape(-1, 2)
