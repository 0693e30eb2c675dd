"""One export, from end to end."""
import json
from pathlib import Path
from typing import Any

import numpy as np

from .base import ExportError, Json, Options, Warnings, number
from .changes import Changes
from .files import Outputs
from .groom_file import encode_groom
from .grooms import Groom, gather_grooms
from .model import write_model
from .stage import describe_stage
from .visibility import show_objects


def export(context: Any, path: Path, options: Options) -> tuple[str, Warnings]:
    """Writes the scene file and all that it names, or raises ExportError and writes nothing."""
    warnings = Warnings()
    try:
        with Outputs(path) as outputs:
            with Changes() as changes:
                changes.enter_object_mode(context)
                scene = _write_parts(context, options, outputs, changes, warnings)
            outputs.commit(_encode_scene(scene))
    except OSError as error:
        raise ExportError(f"Cannot write {path}: {error.strerror or error}") from error
    return f"Wrote {outputs.scene_path}", warnings


def _write_parts(context: Any, options: Options, outputs: Outputs, changes: Changes, warnings: Warnings) -> Json:
    metres = context.scene.unit_settings.scale_length
    shown = show_objects(context, options, changes)
    grooms = gather_grooms(context, shown.chosen, metres, options, warnings)
    if not grooms:
        where = "The selection" if options.use_selection else "The scene"
        raise ExportError(f"{where} shows no hair: no Curves object, particle hair or Curve object with strands")

    scene: Json = {"version": 1}
    if options.use_stage:
        middle = np.mean([groom.strands.points.mean(axis=0) for groom in grooms], axis=0)
        scene |= describe_stage(context, shown.lights, middle, metres, warnings)

    character: Json = {"name": outputs.scene_path.stem}
    hair = [_write_groom(groom, options, outputs) for groom in grooms]
    # The model is last, since sampling its animation moves everything else.
    if model := write_model(context, shown.chosen, options, outputs, changes, warnings):
        character["model"] = model | {"scale": number(metres)}
        if options.use_colliders:
            character["colliders"] = [{"type": "fitted"}]
    return scene | {"characters": [character | {"hair": hair}]}


def _write_groom(groom: Groom, options: Options, outputs: Outputs) -> Json:
    file = outputs.add_groom(groom.name)
    file.write_bytes(encode_groom(groom.strands))
    entry: Json = {"file": file.name}
    if groom.material:
        entry["material"] = groom.material
    if 0 < options.guides < groom.strands.count:
        entry["guides"] = {"count": options.guides}
    return entry


def _encode_scene(scene: Json) -> str:
    try:
        return _format(scene, "") + "\n"
    except ValueError as error:
        raise ExportError("The camera, a light or a hair material has a value that is not finite") from error


def _format(value: Any, indent: str) -> str:
    """Indented JSON that keeps each vector on one line, since people edit this file."""
    inner = indent + "  "
    if isinstance(value, dict):
        lines = [f'{inner}"{key}": {_format(item, inner)}' for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[" + ", ".join(_format(item, indent) for item in value) + "]"
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
