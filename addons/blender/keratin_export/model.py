"""Writes the character with Blender's glTF exporter, in the pose that it has now."""
import json
import struct
from pathlib import Path
from typing import Any, Optional

import bpy
import numpy as np

from .base import ExportError, Json, Options, Warnings, read_floats
from .changes import Changes
from .curves import is_legacy_hair
from .files import Outputs

# These leave the mesh as it is, or are exported as a skin.
_KEPT_MODIFIERS = ("ARMATURE", "PARTICLE_SYSTEM", "COLLISION")


def write_model(context: Any, objects: list[Any], options: Options, outputs: Outputs, changes: Changes,
                warnings: Warnings) -> Optional[Json]:
    """Returns the scene file's `model`, or None if the hair is alone."""
    depsgraph = context.evaluated_depsgraph_get()
    parts = [each for each in objects if _is_part(each, depsgraph)]
    if not parts:
        return None
    if "gltf" not in dir(bpy.ops.export_scene):
        raise ExportError('The character needs the add-on "glTF 2.0 format"; enable it in the preferences')
    skins = [modifier for each in parts for modifier in each.modifiers
             if modifier.type == "ARMATURE" and modifier.object and modifier.show_viewport]
    bake = any(_has_other_modifiers(each) for each in parts)
    for each in parts:
        _check(each)
        _warn_of_losses(each, bake, warnings)

    carriers = {parent for each in parts + [skin.object for skin in skins] for parent in _lineage(each)
                if parent.type in ("EMPTY", "ARMATURE") and not parent.is_instancer}
    # A collection chooses them without a change to the selection, and takes hidden armatures too.
    changes.set(context.view_layer, "active_layer_collection", changes.link(context, list(carriers.union(parts))))
    if options.use_animation:
        changes.keep_frame(context.scene)
    file = outputs.add_model()
    _run_exporter(file, bake, options.use_animation)

    if not _has_meshes(file):
        outputs.drop(file)
        return None
    model: Json = {"file": file.name}
    if any(skin.use_deform_preserve_volume for skin in skins):
        model["skinning"] = "dual_quaternion"
    return model


def _is_part(each: Any, depsgraph: Any) -> bool:
    if each.is_instancer:
        return True
    if each.type not in ("MESH", "CURVE", "SURFACE", "FONT") or is_legacy_hair(each):
        return False
    return not each.particle_systems or bool(each.evaluated_get(depsgraph).show_instancer_for_viewport)


def _lineage(each: Any) -> list[Any]:
    return [each, *_lineage(each.parent)] if each else []


def _has_other_modifiers(each: Any) -> bool:
    return any(modifier.show_viewport and modifier.type not in _KEPT_MODIFIERS for modifier in each.modifiers)


def _check(each: Any) -> None:
    # The glTF exporter would move such a vertex to the origin, in the user's own mesh.
    if each.type == "MESH" and not np.isfinite(read_floats(each.data.vertices, "co", 3)).all():
        raise ExportError(f'"{each.name}" has a vertex that is not finite')


def _warn_of_losses(each: Any, bake: bool, warnings: Warnings) -> None:
    if bake and each.type == "MESH" and each.data.shape_keys and each.modifiers:
        warnings.add(each.name, "has its shape keys fixed as they are now, since modifiers are applied")
    for node in _lineage(each):
        local = node.parent.matrix_world.inverted_safe() @ node.matrix_world if node.parent else node.matrix_world
        axes = np.array(local.to_3x3().normalized())
        if np.abs(np.triu(axes.T @ axes, 1)).max() > 1e-3:
            warnings.add(node.name, "is sheared, which glTF cannot hold; apply its parent's scale")


def _run_exporter(file: Path, bake: bool, animation: bool) -> None:
    settings = {
        "filepath": str(file),
        "export_format": "GLB",
        "use_active_scene": True,
        "use_active_collection": True,
        "export_apply": bake,
        "export_all_influences": True,
        # Keratin's rest pose is the one that the nodes have, so this makes it the pose that the hair was read in.
        "export_current_frame": True,
        "export_rest_position_armature": False,
        "export_animations": animation,
        "export_animation_mode": "ACTIVE_ACTIONS",
        "export_nla_strips": False,
        "export_anim_single_armature": False,
        "export_reset_pose_bones": False,
    }
    # Each release of the exporter knows some of these.
    known = bpy.ops.export_scene.gltf.get_rna_type().properties.keys()
    try:
        result = bpy.ops.export_scene.gltf(**{key: value for key, value in settings.items() if key in known})
    except RuntimeError as error:
        raise ExportError(f"The glTF exporter failed: {str(error).strip()}") from error
    if result != {"FINISHED"}:
        raise ExportError("The glTF exporter gave up")


def _has_meshes(file: Path) -> bool:
    """Only the exporter knows whether paths, instancers and meshes with no faces come to anything."""
    with open(file, "rb") as glb:
        (size,) = struct.unpack("<12xI4x", glb.read(20))
        return bool(json.loads(glb.read(size)).get("meshes"))
