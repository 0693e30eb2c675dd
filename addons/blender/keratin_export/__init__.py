"""Exports a character and its hair for Keratin. docs/blender.md is the manual."""
import bpy

from .operator import ExportKeratin, draw_menu_entry

bl_info = {
    "name": "Keratin",
    "description": "Export hair, its character and a scene file for Keratin",
    "version": (1, 0, 0),
    "blender": (3, 4, 0),
    "location": "File > Export > Keratin (.json)",
    "category": "Import-Export",
}


def register() -> None:
    bpy.utils.register_class(ExportKeratin)
    bpy.types.TOPBAR_MT_file_export.append(draw_menu_entry)


def unregister() -> None:
    bpy.types.TOPBAR_MT_file_export.remove(draw_menu_entry)
    bpy.utils.unregister_class(ExportKeratin)
