"""Turns a Blender material into a scene file's hair material, and colours for the strands."""
import math
from typing import Any, Callable, Optional

import numpy as np

from .base import Floats, Json, Warnings, number, numbers
from .nodes import Unsupported, constant, evaluate, surface_shader
from .source import Source

_SHADERS = ("BSDF_HAIR_PRINCIPLED", "BSDF_HAIR", "BSDF_PRINCIPLED", "BSDF_DIFFUSE", "BSDF_GLOSSY", "EMISSION")
# The absorption of Blender's dark and red melanin is Keratin's in hue, and stronger by these factors.
_DARK_STRENGTH, _RED_STRENGTH = 1.207, 1.833
# Keratin's, as absorption_from_melanin() has them.
_DARK, _RED = np.array([0.419, 0.697, 1.37]), np.array([0.187, 0.4, 1.05])
# A shader for surfaces makes strands opaque, which Marschner's clear fibres would show far too pale.
_MATTE = {"type": "kajiya_kay", "variation": 0}
# A groom that has colours defaults to varied, matte fur, so both keys are always written.
_FIBRE = {"type": "marschner", "variation": 0}

Look = tuple[Json, Optional[Floats]]
Read = Callable[[str], Floats]


def describe_material(name: str, source: Source, warnings: Warnings) -> Look:
    """What is the same for all strands goes in the material, where it is easy to edit, and the rest in the groom."""
    material = source.material
    if material is None or not material.use_nodes:
        colors = source.attribute(source.color_attribute)
        if colors is not None or material is None:
            return {}, colors
        return _dyed(_MATTE, constant(material.diffuse_color), source)

    shader = surface_shader(material, _SHADERS)
    if shader is None:
        warnings.add(material.name, "has no shader that can be exported, so its viewport colour is used")
        return _dyed(_MATTE, constant(material.diffuse_color), source)

    def read(key: str) -> Floats:
        try:
            return evaluate(shader.inputs[key], source)
        except Unsupported as reason:
            warnings.add(name, f'takes the unlinked value of {key} in "{material.name}", as {reason}')
            return constant(shader.inputs[key].default_value)

    if shader.type == "BSDF_HAIR_PRINCIPLED":
        return _principled_hair(shader, read, source)
    color = read("Base Color" if shader.type == "BSDF_PRINCIPLED" else "Color")
    return _dyed(_FIBRE if shader.type == "BSDF_HAIR" else _MATTE, color, source)


def _principled_hair(shader: Any, read: Read, source: Source) -> Look:
    def mean(key: str, low: float, high: float) -> float:
        return number(np.clip(read(key).mean(), low, high))

    look: Json = _FIBRE | {
        "longitudinal_roughness": mean("Roughness", 0, 1),
        "azimuthal_roughness": mean("Radial Roughness", 0, 1),
        "ior": mean("IOR", 1.01, 3),
        "cuticle_tilt_degrees": round(min(max(math.degrees(mean("Offset", -1, 1)), -28), 28), 4),
    }
    if shader.parametrization == "COLOR":
        return _dyed(look, read("Color"), source)

    if shader.parametrization == "ABSORPTION":
        absorption = np.maximum(read("Absorption Coefficient"), 0)
        if _is_uniform(absorption):
            return look | {"absorption": numbers(absorption[0, 0])}, None
        return _dyed(look, _color_from_absorption(absorption, look["azimuthal_roughness"]), source)

    # Blender's slider is the share of the light that the pigment stops.
    amount = -np.log(np.clip(1 - read("Melanin"), 1e-4, 1))
    redness = np.clip(read("Melanin Redness"), 0, 1)
    dark, red = amount * (1 - redness) * _DARK_STRENGTH, amount * redness * _RED_STRENGTH
    tint = np.clip(read("Tint"), 1e-6, 1)
    if variation := mean("Random Color", 0, 1):
        look["variation"] = variation
    if _is_uniform(dark + red) and _is_uniform(red):
        melanin = float((dark + red)[0, 0, 0])
        look |= {"melanin": number(melanin), "redness": number(min(red[0, 0, 0] / melanin, 1) if melanin else 0)}
        return (look, None) if (tint == 1).all() else _dyed(look, tint, source)
    roughness = look["azimuthal_roughness"]
    absorption = dark * _DARK + red * _RED + (np.log(tint) / _color_fit(roughness)) ** 2
    return _dyed(look, _color_from_absorption(absorption, roughness), source)


def _dyed(look: Json, color: Floats, source: Source) -> Look:
    if _is_uniform(color):
        return look | {"color": numbers(np.clip(color[0, 0], 0, 1))}, None
    return look, np.broadcast_to(color, (source.strands.count, 2, 3))


def _is_uniform(values: Any) -> bool:
    return bool(values.shape[:2] == (1, 1))


def _color_fit(roughness: float) -> float:
    """Chiang et al. 2016, by which both Blender and Keratin relate a colour to absorption."""
    return float(np.polyval([0.245, 5.574, -10.73, 2.532, -0.215, 5.969], roughness))


def _color_from_absorption(absorption: Any, roughness: float) -> Floats:
    color: Floats = np.exp(-np.sqrt(absorption) * _color_fit(roughness)).astype(np.float32)
    return color
