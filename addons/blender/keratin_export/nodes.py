"""Evaluates the shader nodes that commonly colour hair, at the root and the tip of each strand."""
from typing import Any, Optional

import numpy as np

from .base import Floats
from .source import Source

_RAMP_SAMPLES = 257


class Unsupported(Exception):
    """Its text names the node, and says what stands in the way."""


def feeder(socket: Any) -> Any:
    """The output that feeds an input, past reroutes and muted nodes; or None."""
    for link in socket.links:
        if link.is_muted or not link.is_valid:
            continue
        node = link.from_node
        if node.type == "REROUTE":
            return feeder(node.inputs[0])
        if node.mute:
            passed = [each.from_socket for each in node.internal_links if each.to_socket == link.from_socket]
            return feeder(passed[0]) if passed else None
        return link.from_socket
    return None


def surface_shader(owner: Any, types: tuple[str, ...]) -> Any:
    """The first node of one of these types on the way back from the output of a material or a world; or None."""
    output = owner.node_tree.get_output_node("CYCLES")
    inputs = [output.inputs["Surface"]] if output else []
    while inputs:
        if socket := feeder(inputs.pop(0)):
            if socket.node.type in types:
                return socket.node
            inputs += [each for each in socket.node.inputs if each.type == "SHADER"]
    return None


def constant(value: Any) -> Floats:
    """A number, a vector or a colour, in a shape that broadcasts over strands and their two ends."""
    return np.resize(np.array(value, np.float32), 3).reshape(1, 1, 3)


def evaluate(socket: Any, source: Source) -> Floats:
    """An input's value, by strand, end and channel. The first two axes have a length of 1 if it is the same on them."""
    output = feeder(socket)
    if output is None:
        return constant(socket.default_value)
    value = _evaluate_output(output, source)
    if value is None:
        raise Unsupported(f'node "{output.node.name}" cannot be exported')
    if socket.type == "VALUE" and output.type == "RGBA":
        return np.repeat(value @ np.array([[0.2126], [0.7152], [0.0722]], np.float32), 3, axis=2)
    return value


def _evaluate_output(output: Any, source: Source) -> Optional[Floats]:
    node = output.node
    if output.name == "Alpha":
        return None
    if node.type in ("RGB", "VALUE"):
        return constant(output.default_value)
    if node.type in ("ATTRIBUTE", "VERTEX_COLOR"):
        name = node.attribute_name if node.type == "ATTRIBUTE" else node.layer_name or source.color_attribute
        values = source.attribute(name)
        if values is None:
            raise Unsupported(f'attribute "{name}" is missing')
        return values
    if node.type == "HAIR_INFO" and output.name == "Intercept":
        return np.array([[[0, 0, 0], [1, 1, 1]]], np.float32)
    if node.type == "HAIR_INFO" and output.name == "Random":
        return np.repeat(np.random.default_rng(1).random((source.strands.count, 1, 1), np.float32), 3, axis=2)
    if node.type == "VALTORGB":
        table = np.array([node.color_ramp.evaluate(at)[:3] for at in np.linspace(0, 1, _RAMP_SAMPLES)], np.float32)
        place = np.clip(np.nan_to_num(evaluate(node.inputs[0], source)[..., 0]), 0, 1)
        colors: Floats = table[np.rint(place * (_RAMP_SAMPLES - 1)).astype(int)]
        return colors
    if node.type in ("MIX", "MIX_RGB"):
        return _mix(node, source)
    if node.type == "TEX_IMAGE":
        return _sample_image(node, source)
    return None


def _mix(node: Any, source: Source) -> Optional[Floats]:
    blend = node.blend_type if getattr(node, "data_type", "RGBA") == "RGBA" else "MIX"
    if blend not in ("MIX", "MULTIPLY"):
        return None
    factor, first, second = (evaluate(each, source) for each in node.inputs if each.enabled)
    mixed: Floats = first + np.clip(factor, 0, 1) * ((first * second if blend == "MULTIPLY" else second) - first)
    return mixed


def _sample_image(node: Any, source: Source) -> Optional[Floats]:
    """The texel at each root's UV."""
    image, uvs = node.image, source.strands.uvs
    if (vector := feeder(node.inputs["Vector"])) and vector.name != "UV":
        if vector.node.type != "ATTRIBUTE" or vector.node.attribute_name != "surface_uv_coordinate":
            return None
    if uvs is None or image is None or image.source == "TILED" or 0 in image.size[:]:
        return None
    size = np.array(image.size)
    pixels = np.empty(size.prod() * image.channels, np.float32)
    image.pixels.foreach_get(pixels)
    texels = np.floor(uvs * size).astype(int)
    x, y = (texels % size if node.extension == "REPEAT" else np.clip(texels, 0, size - 1)).T
    colors = pixels.reshape(size[1], size[0], -1)[y, x][:, [0, 1, 2] if image.channels >= 3 else [0, 0, 0]]
    # Blender hands over float images as linear, and others as they are stored.
    if not image.is_float and image.colorspace_settings.name == "sRGB":
        colors = np.where(colors <= 0.04045, colors / 12.92, ((colors + 0.055) / 1.055) ** 2.4)
    return np.array(colors[:, None], np.float32)
