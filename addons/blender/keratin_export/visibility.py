"""Chooses the objects to export, and makes Blender evaluate them as it would for a render."""
from dataclasses import dataclass
from typing import Any, Iterator

import bpy

from .base import Options
from .changes import Changes


@dataclass
class Shown:
    chosen: list[Any]
    lights: list[Any]  # Selected or not.


def show_objects(context: Any, options: Options, changes: Changes) -> Shown:
    layer = context.view_layer
    layer.update()
    if options.use_viewport:
        shown = [each for each in layer.objects if each.visible_get()]
    else:
        shown = list(set(_rendered_objects(layer.layer_collection)))
    shown.sort(key=lambda each: str(each.name_full))
    chosen = [each for each in shown if each.select_get() or not options.use_selection]
    lights = [each for each in shown if each.type == "LIGHT"]
    if not options.use_viewport:
        # Scripts are given only the viewport's evaluation, and the glTF exporter reads that too.
        _unhide(context, chosen + lights, changes)
        _take_render_settings(context.scene, changes)
    return Shown(chosen, lights)


def _rendered_objects(layer_collection: Any) -> Iterator[Any]:
    if layer_collection.collection.hide_render:
        return
    if not layer_collection.exclude:
        yield from (each for each in layer_collection.collection.objects if not each.hide_render)
    for child in layer_collection.children:
        yield from _rendered_objects(child)


def _unhide(context: Any, objects: list[Any], changes: Changes) -> None:
    hidden = [each for each in objects if not each.visible_get()]
    if hidden:
        changes.link(context, list(set(hidden)))
    for each in hidden:
        changes.set(each, "hide_viewport", False)
        if each.hide_get():
            each.hide_set(False)
            changes.callback(each.hide_set, True)


def _take_render_settings(scene: Any, changes: Changes) -> None:
    changes.set(scene.render, "simplify_subdivision", scene.render.simplify_subdivision_render)
    changes.set(scene.render, "simplify_child_particles", scene.render.simplify_child_particles_render)
    # Objects in instanced collections are not among the scene's.
    for each in bpy.data.objects:
        for modifier in each.modifiers:
            changes.set(modifier, "show_viewport", modifier.show_render)
            if modifier.type in ("SUBSURF", "MULTIRES"):
                changes.set(modifier, "levels", modifier.render_levels)
        if each.particle_systems or each.is_instancer:
            changes.set(each, "show_instancer_for_viewport", each.show_instancer_for_render)
    for settings in bpy.data.particles:
        if settings.type == "HAIR" and settings.render_type == "PATH":
            child_count = "child_nbr" if hasattr(settings, "child_nbr") else "child_percent"
            changes.set(settings, child_count, settings.rendered_child_count)
            changes.set(settings, "display_step", settings.render_step)
            changes.set(settings, "display_percentage", 100)
            changes.set(settings, "display_method", "RENDER")
