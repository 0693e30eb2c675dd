"""The model, its pose, what is chosen, and the state that Blender is left in."""
import math

import bpy
import numpy as np

import scenes
from support import ExportTest, assert_near

STRAND = [(0.5, 0.5, 0), (0.5, 0.5, 1)]


def swinging_square():
    """It lies flat at frame 0, and has turned a right angle about X at frame 10. One strand stands on its middle."""
    body = scenes.square()
    armature, bone = scenes.rig(body)
    for frame, bone.rotation_euler.x in ((0, 0), (10, math.pi / 2)):
        bone.keyframe_insert("rotation_euler", frame=frame)
    bpy.context.scene.frame_start, bpy.context.scene.frame_end = 0, 10
    hair = scenes.curves([STRAND])
    hair.parent = hair.data.surface = body
    hair.data.surface_uv_map = "UVMap"
    body.add_rest_position_attribute = True
    scenes.set_attribute(hair.data, "surface_uv_coordinate", "FLOAT2", "CURVE", [(0.5, 0.5)])
    scenes.geometry_nodes(hair, "GeometryNodeDeformCurvesOnSurface")
    return body, armature, bone


def settings_of(item):
    values = {each.identifier: getattr(item, each.identifier) for each in item.bl_rna.properties
              if each.type in ("BOOLEAN", "INT", "FLOAT", "ENUM") and not each.is_readonly}
    values.pop("dimensions", None)  # A cache, which follows evaluation.
    return {key: value if isinstance(value, (str, set)) else np.array(value, float).round(5).tolist()
            for key, value in values.items()}


def state():
    context, data = bpy.context, bpy.data
    context.view_layer.update()
    items = [context.scene, context.scene.render, *data.particles, *data.collections]
    for each in data.objects:
        items += [each, *each.modifiers, *(each.pose.bones if each.pose else [])]
    return {
        "blocks": [each.keys() for each in (data.objects, data.collections, data.node_groups, data.curves,
                                            data.hair_curves, data.meshes, data.actions, data.images)],
        "context": (context.mode, context.active_object.name, context.collection.name),
        "objects": [(each.name, each.select_get(), each.hide_get()) for each in data.objects],
    } | {repr(item): settings_of(item) for item in items}


class Character(ExportTest):
    def test_model_and_hair_agree_under_mirrors_and_units(self):
        body = scenes.square(parent=scenes.add("Parent", location=(0, 0, 50), scale=(-100, 200, 100)))
        scenes.curves([STRAND]).parent = body
        bpy.context.scene.unit_settings.scale_length = 0.01
        self.export()
        assert_near(self.model_bounds(), [(-1, 0.5, -2), (0, 0.5, 0)])
        assert_near(self.simulate()[1], [(-0.5, 0.5, -1), (-0.5, 1.5, -1)])
        self.export(use_colliders=True)
        self.assertEqual(self.character["colliders"], [{"type": "fitted"}])

    def test_posed_frame_is_exported_as_it_shows(self):
        _, armature, _ = swinging_square()
        armature.location.x = 2
        armature.hide_render = armature.hide_viewport = True
        bpy.context.scene.frame_set(10)
        self.export()
        self.assertRegex(self.keratin("info"), r"bones +1\n")
        assert_near(self.model_bounds(), [(2, 0, 0), (3, 1, 0)])
        assert_near(self.simulate()[1], [(2.5, 0.5, 0), (2.5, 0.5, 1)])

    def test_clip_carries_hair_from_any_frame(self):
        swinging_square()
        bpy.context.scene.frame_set(8)
        self.export(use_animation=True)
        self.hair[0]["simulate"] = False
        self.edit_scene()
        assert_near(self.simulate()[1], [(0.5, 0, -0.5), (0.5, 1, -0.5)], 1e-4)
        half = math.sqrt(0.5)
        assert_near(self.simulate(frames=6)[1], [(0.5, half / 2, -half / 2), (0.5, 1.5 * half, half / 2)], 1e-4)

    def test_shape_keys_stay_unless_modifiers_are_applied(self):
        body = scenes.square()
        body.shape_key_add(name="Basis")
        raised = body.shape_key_add(name="Raised")
        for point in raised.data:
            point.co.z = 1
        raised.value = 0.25
        scenes.particle_hair(body)
        self.export()
        self.assertRegex(self.keratin("info"), r"blend shapes +1\n")
        assert_near(self.model_bounds(), [(0, 0.25, -1), (1, 0.25, 0)])
        assert_near(self.simulate()[1][::5, 1], 0.25)
        body.modifiers.new("Array", "ARRAY")
        self.export()
        assert_near(self.model_bounds(), [(0, 0.25, -1), (2, 0.25, 0)])
        self.assertIn("shape keys", self.warnings)

    def test_shear_is_named_in_a_warning(self):
        body = scenes.square(parent=scenes.add("Parent"), rotation_euler=(0, 0, 1))
        scenes.curves()
        body.parent.scale.x = 2
        self.export()
        self.assertEqual(self.warnings, "")
        body.matrix_parent_inverse = body.parent.matrix_world.inverted()
        self.export()
        self.assertIn('"Square" is sheared', self.warnings)

    def test_selection_and_visibility_choose(self):
        chosen = [scenes.square(), scenes.curves(name="Chosen")]
        scenes.square(location=(5, 0, 0))
        scenes.curves(name="Unrendered").hide_render = True
        scenes.curves(name="Hidden").hide_set(True)
        scenes.activate(chosen[0])
        chosen[1].select_set(True)
        for options, names, right in (({}, ["Chosen", "Hidden"], 6), ({"use_selection": True}, ["Chosen"], 1),
                                      ({"use_viewport": True}, ["Chosen", "Unrendered"], 6)):
            self.export(**options)
            self.assertEqual([each["file"] for each in self.hair], [f"out.{name}.groom" for name in names])
            self.assertEqual(self.model_bounds()[1][0], right)

    def test_blender_is_left_as_it_was(self):
        body, armature, bone = swinging_square()
        body.modifiers.new("Smooth", "SUBSURF").show_viewport = False
        scenes.particle_hair(body, child_type="SIMPLE", rendered_child_count=2, display_percentage=50)
        scenes.legacy_curve().hide_set(True)
        broken = scenes.curves(name="Broken")
        broken.hide_viewport = True
        scenes.activate(armature)
        bpy.ops.object.mode_set(mode="POSE")
        bpy.context.scene.frame_set(3, subframe=0.5)
        bone.rotation_euler.x = -1  # It has no key.
        before = state()
        self.maxDiff = None
        for animation in (False, True):
            self.export(use_animation=animation)
            self.assertEqual(state(), before)
            assert_near(self.model_bounds()[0][1], -math.sin(1), 0.2)
        broken.data.points[0].radius = math.nan
        with self.assertRaisesRegex(RuntimeError, "Broken"):
            self.export()
        self.assertEqual(state(), before)

    def test_edits_in_edit_mode_count(self):
        scenes.curves()
        scenes.activate(scenes.square())
        bpy.ops.object.mode_set(mode="EDIT")
        bpy.ops.mesh.select_all(action="SELECT")
        bpy.ops.mesh.subdivide()
        self.export()
        self.assertRegex(self.keratin("info"), r"triangles +8\n")
        self.assertEqual(bpy.context.mode, "EDIT_MESH")
