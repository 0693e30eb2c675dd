"""Reads a mesh's attributes under the roots of its hair."""
from typing import Any, Optional

import numpy as np
from mathutils.bvhtree import BVHTree

from .base import Floats, read_floats, read_ints
from .source import read_attribute


def sample_attribute(mesh: Any, name: str, places: Floats) -> Optional[Floats]:
    """At the nearest point of the mesh to each place. Blender's own mcol_on_emitter() knows only byte colours."""
    attribute = mesh.attributes.get(name)
    values = read_attribute(attribute)
    if values is None or attribute.domain not in ("POINT", "CORNER") or not mesh.polygons:
        return None
    mesh.calc_loop_triangles()
    vertices = read_floats(mesh.vertices, "co", 3)
    triangles = read_ints(mesh.loop_triangles, "vertices", 3).reshape(-1, 3)
    tree = BVHTree.FromPolygons(vertices.tolist(), triangles.tolist(), all_triangles=True)
    hits = [tree.find_nearest(place) for place in places.tolist()]
    if any(hit[0] is None for hit in hits):
        return None
    nearest = np.array([hit[2] for hit in hits])

    # A corner's weight is the area of the triangle that the point makes with the other two.
    spokes = vertices[triangles[nearest]].astype(np.float64) - np.array([hit[0][:] for hit in hits])[:, None]
    areas = np.linalg.norm(np.cross(np.roll(spokes, 1, axis=1), np.roll(spokes, 2, axis=1)), axis=2) + 1e-30
    corners = triangles if attribute.domain == "POINT" else read_ints(mesh.loop_triangles, "loops", 3).reshape(-1, 3)
    weights = areas / areas.sum(axis=1, keepdims=True)
    blended: Floats = (values[corners[nearest]] * weights[:, :, None]).sum(axis=1).astype(np.float32)
    return blended
