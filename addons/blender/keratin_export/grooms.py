"""Finds all hair in the evaluated scene, and makes a valid groom of each piece."""
from dataclasses import dataclass, replace
from typing import Any, Iterator

import bpy
import numpy as np

from .base import ExportError, Json, Options, Warnings
from .changes import Changes
from .curves import has_control_points, is_legacy_hair, read_curves, read_legacy_curve, read_splines
from .material import describe_material
from .particles import read_particle_hair
from .source import Source
from .strands import Strands, first_not_finite, join, limit_points, select, to_keratin_space


@dataclass
class Groom:
    name: str
    strands: Strands  # In Keratin's space.
    material: Json


def gather_grooms(context: Any, objects: list[Any], metres: float, options: Options, warnings: Warnings) -> list[Groom]:
    """The instances of one piece of hair that share a material become one groom."""
    pieces: dict[tuple[str, str], tuple[Json, list[Strands]]] = {}
    with Changes() as changes:
        for name, source, matrix in _find_hair(context, set(objects), metres, changes, warnings):
            if source.strands.count == 0:
                continue
            _check(name, source.strands)
            material, colors = describe_material(name, source, warnings)
            strands = to_keratin_space(replace(source.strands, colors=colors), matrix, metres)
            pieces.setdefault((name, repr(material)), (material, []))[1].append(strands)
    grooms = [Groom(name, _mend(name, join(parts), options, warnings), material)
              for (name, _), (material, parts) in sorted(pieces.items())]
    return [groom for groom in grooms if groom.strands.count]


def _find_hair(context: Any, objects: set[Any], metres: float, changes: Changes,
               warnings: Warnings) -> Iterator[tuple[str, Source, Any]]:
    """Each piece's name, its strands and its world matrix. An instance is valid only until the next is asked for."""
    depsgraph = context.evaluated_depsgraph_get()
    # Sampling splines evaluates the scene again, which must wait until the instances have all been seen.
    splines, legacy = [], []
    for instance in depsgraph.object_instances:
        each = instance.object
        if (instance.parent if instance.is_instance else each).original not in objects:
            continue
        original, matrix = each.original, instance.matrix_world.copy()
        if each.type == "MESH" and instance.show_particles:
            for modifier in each.modifiers:
                if source := read_particle_hair(each, modifier):
                    yield f"{original.name} {modifier.particle_system.name}", source, matrix
        elif not original.get("keratin_hair", True):
            continue
        elif each.type == "CURVES" and original.type != "CURVE":
            material = _first_material(each)
            if has_control_points(each.data):
                splines.append((original.name, changes.own(bpy.data.hair_curves, each.data.copy()), material, matrix))
            else:
                yield original.name, read_curves(each.data, material), matrix
        elif each.type == "CURVE" and each.data.splines and is_legacy_hair(original):
            legacy.append((original, _first_material(each), matrix))
    for name, curves, material, matrix in splines:
        yield name, read_splines(context, changes.new(bpy.data.objects, curves), material, changes), matrix
    for original, material, matrix in legacy:
        yield original.name, read_legacy_curve(context, original, material, metres, changes, warnings), matrix


def _first_material(evaluated: Any) -> Any:
    materials = [slot.material for slot in evaluated.material_slots] + list(evaluated.data.materials)
    return next((material.original for material in materials if material), None)


def _check(name: str, strands: Strands) -> None:
    if fault := first_not_finite(strands):
        raise ExportError(f'"{name}": strand {fault[0]} has a {fault[1]} that is not finite')


def _mend(name: str, strands: Strands, options: Options, warnings: Warnings) -> Strands:
    _check(name, strands)
    strands = replace(strands, radii=np.abs(strands.radii),
                      colors=None if strands.colors is None else np.clip(strands.colors, 0, 1))
    if short := np.count_nonzero(strands.sizes < 2):
        warnings.add(name, f"has strands of a single point, which are left out: {short}")
        strands = select(strands, strands.sizes >= 2)
    if strands.count and not strands.radii.any():
        warnings.add(name, "has no width, and is left out")
        return select(strands, np.zeros(strands.count, bool))
    if long := np.count_nonzero(strands.sizes > options.max_points):
        warnings.add(name, f"has strands of over {options.max_points} points, which are resampled: {long}")
        strands = limit_points(strands, options.max_points)
    return strands
