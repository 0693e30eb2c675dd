"""The camera, the lights and the world, as keys of a scene file."""
import math
from typing import Any

import bpy
import numpy as np

from .base import Floats, Json, Warnings, number, numbers, y_up
from .nodes import feeder, surface_shader

_MAX_SHADOWED_LIGHTS = 8


def describe_stage(context: Any, lights: list[Any], middle: Floats, metres: float, warnings: Warnings) -> Json:
    """`middle` is that of the hair, in Keratin's space."""
    scene, depsgraph = context.scene, context.evaluated_depsgraph_get()
    stage: Json = {}
    if scene.camera and scene.camera.type == "CAMERA":
        stage["camera"] = _camera(scene.camera.evaluated_get(depsgraph), scene.render, middle, metres, warnings)
    if lights:
        stage["lights"] = [_light(each.evaluated_get(depsgraph), metres) for each in lights]
        _limit_shadows(stage["lights"], middle)
    if scene.world:
        stage |= _world(scene.world, warnings)
    if scene.render.film_transparent:
        stage["background"] = {"transparent": True}
    return stage


def _place(each: Any, metres: float) -> tuple[Floats, Floats]:
    """Its position, and the way that it faces."""
    matrix = each.matrix_world
    return y_up(matrix.translation * metres), y_up(-matrix.col[2].xyz.normalized())


def _camera(each: Any, render: Any, middle: Floats, metres: float, warnings: Warnings) -> Json:
    camera = each.data
    position, forward = _place(each, metres)
    # The viewer orbits about the target, so it lies as deep as the hair.
    depth = max(float((middle - position) @ forward), 0.1 * float(np.linalg.norm(middle - position)), 1e-3)

    aspect = render.resolution_x * render.pixel_aspect_x / (render.resolution_y * render.pixel_aspect_y)
    # The share of the lens's span, across the sensor or the orthographic frame, that the picture's height takes.
    share = {"AUTO": min(1 / aspect, 1), "HORIZONTAL": 1 / aspect, "VERTICAL": 1}[camera.sensor_fit]
    sensor = camera.sensor_height if camera.sensor_fit == "VERTICAL" else camera.sensor_width
    span = camera.ortho_scale * metres / depth if camera.type == "ORTHO" else sensor / camera.lens
    fov = math.degrees(2 * math.atan(share * span / 2))

    axes = each.matrix_world.to_3x3().normalized()
    if camera.type != "PERSP":
        warnings.add(each.name, "becomes a perspective camera")
    if abs(axes[2][0]) > 1e-3 or axes[2][1] < 1e-3 or camera.shift_x or camera.shift_y:
        warnings.add(each.name, "loses its roll and shift: Keratin's camera is upright and centred")
    return {"position": numbers(position), "target": numbers(position + depth * forward),
            "fov_y_degrees": number(min(max(fov, 0.01), 179))}


def _light(each: Any, metres: float) -> Json:
    light = each.data
    position, forward = _place(each, metres)
    power = max(light.energy, 0)
    # Blender's light falls off with distance in its own units, whatever their size.
    intensity = power * metres ** 2 / (4 * math.pi)
    entry: Json = {"type": "spot", "position": numbers(position), "direction": numbers(forward)}
    if light.type == "SUN":
        entry, intensity = {"type": "directional", "direction": numbers(forward)}, power
    elif light.type == "POINT":
        entry = {"type": "point", "position": numbers(position)}
    elif light.type == "SPOT":
        outer = min(light.spot_size / 2, math.pi / 2)
        inner = min(math.acos(math.cos(outer) + (1 - math.cos(outer)) * light.spot_blend), outer)
        entry |= {"outer_degrees": number(math.degrees(outer)), "inner_degrees": number(math.degrees(inner))}
    else:
        # From afar, an area light is a spot that fades over its whole hemisphere.
        entry |= {"outer_degrees": 90, "inner_degrees": 0}
        intensity *= 4 if bpy.app.version >= (4, 0, 0) else math.pi
    shadows = light.use_shadow and getattr(getattr(light, "cycles", None), "cast_shadow", True)
    return entry | {"color": numbers(light.color), "intensity": number(intensity), "shadows": shadows}


def _limit_shadows(lights: list[Json], middle: Floats) -> None:
    """Those that are brightest at the hair keep their shadows."""
    def brightness(light: Json) -> float:
        falloff = np.sum((light["position"] - middle) ** 2) + 1e-9 if "position" in light else 1
        return float(light["intensity"] * max(light["color"]) / falloff)

    shadowed = sorted((light for light in lights if light["shadows"]), key=brightness, reverse=True)
    for light in shadowed[_MAX_SHADOWED_LIGHTS:]:
        light["shadows"] = False


def _world(world: Any, warnings: Warnings) -> Json:
    if not world.use_nodes:
        return {"environment": {"color": numbers(world.color)}}
    shader = surface_shader(world, ("BACKGROUND", "EMISSION"))
    if shader is None or feeder(shader.inputs["Color"]):
        warnings.add(world.name, "is not a plain colour, and is left out")
        return {}
    return {"environment": {"color": numbers(shader.inputs["Color"].default_value[:3]),
                            "intensity": number(max(shader.inputs["Strength"].default_value, 0))}}
