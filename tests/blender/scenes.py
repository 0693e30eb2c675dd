"""Builds the things that the tests export."""
import bpy
import numpy as np

TWO_STRANDS = [[(0, 0, 0), (0, 0, 1), (0, 1, 2)], [(1, 0, 0), (1, 0, 1)]]
TWO_STRANDS_POINTS = np.concatenate(TWO_STRANDS)


def add(name, data=None, **properties):
    each = bpy.data.objects.new(name, data)
    bpy.context.scene.collection.objects.link(each)
    for key, value in properties.items():
        setattr(each, key, value)
    return each


def activate(each):
    bpy.context.view_layer.update()
    for other in bpy.context.view_layer.objects:
        other.select_set(other == each)
    bpy.context.view_layer.objects.active = each


def set_attribute(data, name, kind, domain, values):
    attribute = data.attributes.get(name) or data.attributes.new(name, kind, domain)
    key = {"FLOAT": "value", "FLOAT2": "vector", "FLOAT_VECTOR": "vector"}.get(kind, "color")
    attribute.data.foreach_set(key, np.ravel(values).astype(np.float32))


def legacy_curve(strands=TWO_STRANDS, kind="POLY", radius=1.0, name="Legacy"):
    curve = bpy.data.curves.new(name, "CURVE")
    curve.dimensions = "3D"
    for strand in strands:
        spline = curve.splines.new(kind)
        spline.points.add(len(strand) - 1)
        spline.points.foreach_set("co", np.pad(strand, ((0, 0), (0, 1)), constant_values=1).ravel())
        spline.points.foreach_set("radius", np.resize(radius, len(strand)))
        spline.use_endpoint_u = True
    return add(name, curve)


def geometry_nodes(each, *types):
    """A modifier whose geometry passes through one node of each type."""
    tree = bpy.data.node_groups.new("Nodes", "GeometryNodeTree")
    tree.inputs.new("NodeSocketGeometry", "Geometry")
    tree.outputs.new("NodeSocketGeometry", "Geometry")
    nodes = [tree.nodes.new(kind) for kind in ("NodeGroupInput", *types, "NodeGroupOutput")]
    for first, second in zip(nodes, nodes[1:]):
        tree.links.new(first.outputs[0], second.inputs[0])
    each.modifiers.new("Nodes", "NODES").node_group = tree
    return nodes[1:-1]


def curves(strands=TWO_STRANDS, radius=0.01, name="Hair", kind="POLY"):
    """Scripts cannot add curves to a Curves object in Blender 3.4, so this one is converted."""
    old = legacy_curve(strands, kind, name="Old")
    each = add(name, bpy.data.hair_curves.new(name))
    (info,) = geometry_nodes(each, "GeometryNodeObjectInfo")
    tree = info.id_data
    tree.links.remove(info.inputs[0].links[0])
    info.inputs[0].default_value = old
    tree.links.new(info.outputs["Geometry"], tree.nodes["Group Output"].inputs[0])
    activate(each)
    bpy.ops.object.modifier_apply(modifier="Nodes")
    bpy.data.objects.remove(old)
    if kind == "POLY":
        each.data.attributes.remove(each.data.attributes["curve_type"])
    set_attribute(each.data, "radius", "FLOAT", "POINT", np.resize(radius, len(each.data.points)))
    return each


def square(name="Square", **properties):
    """From (0, 0) to (1, 1), facing up, with UVs that equal X and Y."""
    mesh = bpy.data.meshes.new(name)
    corners = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]
    mesh.from_pydata(corners, [], [(0, 1, 2, 3)])
    mesh.uv_layers.new(name="UVMap").data.foreach_set("uv", np.array(corners, np.float32)[:, :2].ravel())
    return add(name, mesh, **properties)


def particle_hair(emitter, **settings):
    modifier = emitter.modifiers.new("Fur", "PARTICLE_SYSTEM")
    modifier.particle_system.name = "Fur"
    for key, value in ({"type": "HAIR", "count": 10, "hair_length": 0.5, "render_step": 2} | settings).items():
        setattr(modifier.particle_system.settings, key, value)
    return modifier.particle_system


def rig(mesh):
    """One bone from the origin along Y, which carries all of the mesh."""
    armature = add("Rig", bpy.data.armatures.new("Rig"))
    activate(armature)
    bpy.ops.object.mode_set(mode="EDIT")
    armature.data.edit_bones.new("Bone").tail = (0, 1, 0)
    bpy.ops.object.mode_set(mode="OBJECT")
    mesh.parent = armature
    mesh.vertex_groups.new(name="Bone").add(range(len(mesh.data.vertices)), 1, "REPLACE")
    mesh.modifiers.new("Rig", "ARMATURE").object = armature
    bone = armature.pose.bones[0]
    bone.rotation_mode = "XYZ"
    return armature, bone


def shade(each, kind="ShaderNodeBsdfHairPrincipled", parametrization=None, **inputs):
    """Gives it one more material, and returns that material's shader."""
    material = bpy.data.materials.new("Material")
    material.use_nodes = True
    each.data.materials.append(material)
    tree = material.node_tree
    shader = tree.nodes.new(kind)
    tree.links.new(shader.outputs[0], tree.nodes["Material Output"].inputs["Surface"])
    if parametrization:
        shader.parametrization = parametrization
    for key, value in inputs.items():
        shader.inputs[key.replace("_", " ")].default_value = value
    return shader


def feed(socket, kind, output=0, **properties):
    node = socket.id_data.nodes.new(kind)
    for key, value in properties.items():
        setattr(node, key, value)
    socket.id_data.links.new(node.outputs[output], socket)
    return node


def aim(each, target):
    each.rotation_euler = (each.location - type(each.location)(target)).to_track_quat("Z", "Y").to_euler()
    return each


def camera(location, target, lens=50):
    bpy.context.scene.camera = aim(add("Camera", bpy.data.cameras.new("Camera"), location=location), target)
    bpy.context.scene.camera.data.lens = lens
    return bpy.context.scene.camera


def light(kind, location, target, energy, **properties):
    data = bpy.data.lights.new(kind, kind)
    for key, value in (properties | {"energy": energy}).items():
        setattr(data, key, value)
    return aim(add(kind, data, location=location), target)
