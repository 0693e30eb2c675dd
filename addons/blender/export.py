"""Exports a .blend file from a shell, with no need to install the add-on.

    blender --background FILE.blend --python-exit-code 1 --python export.py -- OUT.json [OPTIONS]
"""
import argparse
import os
import sys

import bpy


def main() -> None:
    if "keratin" not in dir(bpy.ops.export_scene):
        sys.dont_write_bytecode = True
        sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
        import keratin_export
        keratin_export.register()

    parser = argparse.ArgumentParser(prog="export.py", argument_default=argparse.SUPPRESS)
    parser.add_argument("filepath", metavar="OUT.json")
    for option in bpy.ops.export_scene.keratin.get_rna_type().properties:
        flag = "--" + option.identifier.removeprefix("use_").replace("_", "-")
        if option.identifier.startswith("use_"):
            parser.add_argument(flag, dest=option.identifier, action=argparse.BooleanOptionalAction,
                                help=option.description)
        elif option.type == "INT":
            parser.add_argument(flag, type=int, metavar="N", help=option.description)
    arguments = parser.parse_args(sys.argv[sys.argv.index("--") + 1:] if "--" in sys.argv else [])
    arguments.filepath = os.path.abspath(arguments.filepath)
    try:
        bpy.ops.export_scene.keratin(**vars(arguments))
    except RuntimeError:
        # Blender has printed the operator's error.
        sys.exit(1)


if __name__ == "__main__":
    main()
