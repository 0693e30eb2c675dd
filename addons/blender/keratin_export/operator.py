"""The entry in File > Export, which scripts call as bpy.ops.export_scene.keratin()."""
from dataclasses import fields
from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, IntProperty, StringProperty
from bpy_extras.io_utils import ExportHelper

from .base import MAX_STRAND_POINTS, ExportError, Options
from .export import export


class ExportKeratin(bpy.types.Operator, ExportHelper):  # type: ignore[misc]
    """Export hair, its character and a scene file for Keratin"""

    bl_idname = "export_scene.keratin"
    bl_label = "Export Keratin"
    bl_options = {"PRESET"}
    filename_ext = ".json"

    # Blender reads properties from here. Written as annotations, they would be calls where linters expect types.
    __annotations__ = {
        "filter_glob": StringProperty(default="*.json", options={"HIDDEN"}),
        "use_selection": BoolProperty(
            name="Selection Only", default=Options.use_selection,
            description="Export only the selected hair and meshes, with the armatures that move them"),
        "use_viewport": BoolProperty(
            name="As in the Viewport", default=Options.use_viewport,
            description="Take visibility, modifiers, children and steps from the viewport instead of the render"),
        "use_animation": BoolProperty(
            name="Animation", default=Options.use_animation,
            description="Export the active actions as one clip, which Keratin plays"),
        "use_stage": BoolProperty(
            name="Camera and Lights", default=Options.use_stage,
            description="Export the camera, the lights and the world's colour, or else let Keratin frame and light"),
        "use_colliders": BoolProperty(
            name="Colliders", default=Options.use_colliders,
            description="Let Keratin fit capsules to the character, which keep moving hair out of it"),
        "guides": IntProperty(
            name="Guides", default=Options.guides, min=0,
            description="The most strands of a groom that are simulated, which the others follow. 0 simulates all"),
        "max_points": IntProperty(
            name="Most Points", default=Options.max_points, min=2, max=MAX_STRAND_POINTS,
            description="A strand with more points is resampled to this many"),
    }

    def execute(self, context: Any) -> set[str]:
        options = Options(**{option.name: getattr(self, option.name) for option in fields(Options)})
        try:
            summary, warnings = export(context, Path(bpy.path.abspath(self.filepath)), options)
        except ExportError as error:
            self.report({"ERROR"}, str(error))
            return {"CANCELLED"}
        for line in warnings.lines:
            self.report({"WARNING"}, line)
        self.report({"INFO"}, summary)
        return {"FINISHED"}


def draw_menu_entry(menu: Any, context: Any) -> None:
    menu.layout.operator(ExportKeratin.bl_idname, text="Keratin (.json)")
