"""Reads Curves objects, and the legacy Curve objects that the Alembic and USD importers make."""
from dataclasses import replace
from typing import Any, Optional

import bpy
import numpy as np

from .base import Floats, Warnings, read_floats, read_ints
from .changes import Changes
from .source import Source, default_color_attribute, read_attribute
from .strands import Strands, mean_scale

_BLENDER_RADIUS = 0.005  # What Cycles draws where there is no radius attribute, in Blender's units.
_HAIR_RADIUS = 50e-6  # Metres.
_POLY = 1  # Of the curve types, Catmull-Rom is 0, and Bézier and NURBS follow this one.


def read_curves(curves: Any, material: Any, default_radius: float = _BLENDER_RADIUS) -> Source:
    """Its attributes can be read for as long as `curves` lives."""
    if len(curves.curves) == 0:
        empty = Strands(np.zeros(0, np.int64), np.zeros((0, 3), np.float32), np.zeros(0, np.float32))
        return Source(empty, material, lambda name: None, "")
    offsets = read_ints(curves.curve_offset_data, "value")
    sizes = np.diff(offsets)
    points = read_floats(curves.attributes["position"].data, "vector", 3)

    def at_ends(name: str) -> Optional[Floats]:
        values = read_attribute(curves.attributes.get(name))
        if values is None:
            return None
        on_points = curves.attributes[name].domain == "POINT"
        ends = [offsets[:-1], offsets[1:] - 1] if on_points else [np.arange(len(sizes))] * 2
        return np.take(values, np.transpose(ends), axis=0)

    radii = read_attribute(curves.attributes.get("radius"))
    if radii is None:
        radii = np.full((len(points), 1), default_radius, np.float32)
    elif curves.attributes["radius"].domain == "CURVE":
        radii = np.repeat(radii, sizes, axis=0)
    uvs = at_ends("surface_uv_coordinate")
    strands = Strands(sizes, points, radii[:, 0], None if uvs is None else uvs[:, 0, :2])
    return Source(strands, material, at_ends, default_color_attribute(curves))


def has_control_points(curves: Any) -> bool:
    """Whether some curves need more than their points to be drawn: Bézier or NURBS ones."""
    types = curves.attributes.get("curve_type")
    return types is not None and any(each.value > _POLY for each in types.data)


def read_splines(context: Any, holder: Any, material: Any, changes: Changes,
                 radius: float = _BLENDER_RADIUS) -> Source:
    """Reads the points at which Blender evaluates a Curve or Curves object, which geometry nodes give in bulk."""
    tree = changes.new(bpy.data.node_groups, "GeometryNodeTree")
    if hasattr(tree, "interface"):
        tree.interface.new_socket("Geometry", in_out="OUTPUT", socket_type="NodeSocketGeometry")
    else:
        tree.outputs.new("NodeSocketGeometry", "Geometry")
    source = tree.nodes.new("GeometryNodeObjectInfo")
    source.inputs["Object"].default_value = holder
    resample = tree.nodes.new("GeometryNodeResampleCurve")
    resample.mode = "EVALUATED"
    tree.links.new(source.outputs["Geometry"], resample.inputs["Curve"])
    tree.links.new(resample.outputs["Curve"], tree.nodes.new("NodeGroupOutput").inputs[0])

    sampler = changes.new(bpy.data.objects, changes.new(bpy.data.hair_curves))
    sampler.modifiers.new("Sample", "NODES").node_group = tree
    changes.link(context, [sampler])
    return read_curves(sampler.evaluated_get(context.evaluated_depsgraph_get()).data, material, radius)


def is_legacy_hair(each: Any) -> bool:
    """Curve objects also serve as paths, outlines and profiles, which have one spline, closed ones, or a surface."""
    if each.type != "CURVE":
        return False
    if "keratin_hair" in each:
        return bool(each["keratin_hair"])
    curve = each.data
    if curve.dimensions != "3D" or curve.extrude > 0 or (curve.bevel_mode == "OBJECT" and curve.bevel_object):
        return False
    closed = np.zeros(len(curve.splines), bool)
    curve.splines.foreach_get("use_cyclic_u", closed)
    return len(closed) > 1 and not closed.any()


def read_legacy_curve(context: Any, each: Any, material: Any, metres: float, changes: Changes,
                      warnings: Warnings) -> Source:
    depsgraph = context.evaluated_depsgraph_get()
    evaluated = each.evaluated_get(depsgraph)
    bevel, scale = evaluated.data.bevel_depth, mean_scale(evaluated.matrix_world)
    holder = each
    if not any(modifier.type == "NODES" and modifier.show_viewport for modifier in each.modifiers):
        # Other modifiers turn the object into a mesh, so the splines come from a copy that has only their deformation.
        curve = changes.own(bpy.data.curves, evaluated.to_curve(depsgraph, apply_modifiers=True).copy())
        evaluated.to_curve_clear()
        curve.bevel_depth, curve.extrude, curve.bevel_object = 0, 0, None
        holder = changes.new(bpy.data.objects, curve)
    source = read_splines(context, holder, material, changes, 1.0)

    radii = source.strands.radii
    if bevel > 0:
        radii = radii * bevel
    elif len(radii) and np.allclose(radii, 1):
        warnings.add(each.name, f"has no bevel and no widths, so its radius is {_HAIR_RADIUS * 1000:g} mm")
        radii = np.full_like(radii, _HAIR_RADIUS / metres / (scale or 1))
    else:
        # The importers keep the file's widths, which are diameters, as the radii of the points.
        radii = radii * 0.5
    return replace(source, strands=replace(source.strands, radii=radii))
