"""Curves objects and legacy Curve objects."""
import math

import bpy
import numpy as np

import scenes
from scenes import TWO_STRANDS_POINTS as POINTS
from support import ExportTest, assert_near, y_up


class Curves(ExportTest):
    def test_points_and_radii_arrive_with_y_up(self):
        scenes.curves(radius=[0.05, 0.04, 0.03, 0.02, 0.01])
        self.export()
        sizes, points, radii = self.simulate()
        self.assertEqual(sizes, [3, 2])
        assert_near(points, [(0, 0, 0), (0, 1, 0), (0, 2, -1), (1, 0, 0), (1, 1, 0)])
        assert_near(radii, [0.05, 0.04, 0.03, 0.02, 0.01])
        self.assertEqual(sorted(each.name for each in self.folder.glob("out*")), ["out.Hair.groom", "out.json"])

    def test_parents_mirrors_and_units_apply(self):
        hair = scenes.curves()
        hair.parent = scenes.add("Parent", location=(10, 0, 0), scale=(-1, 2, 4))
        hair.rotation_euler.z = math.pi / 2
        bpy.context.scene.unit_settings.scale_length = 0.1
        self.export()
        _, points, radii = self.simulate()
        assert_near(points, 0.1 * y_up([(10 + y, 2 * x, 4 * z) for x, y, z in POINTS]))
        assert_near(radii, 0.01 * 2 * 0.1, 1e-8)

    def test_root_uvs_are_turned_over(self):
        scenes.set_attribute(scenes.curves().data, "surface_uv_coordinate", "FLOAT2", "CURVE", [(0.1, 0.2), (0.7, 1)])
        self.export()
        assert_near(self.groom()["uvs"], [(0.1, 0.8), (0.7, 0)])

    def test_missing_radius_is_the_one_that_cycles_draws(self):
        attributes = scenes.curves().data.attributes
        attributes.remove(attributes["radius"])
        self.export()
        assert_near(self.groom()["radii"], 0.005)

    def test_geometry_nodes_count_if_they_render(self):
        hair = scenes.curves()
        scenes.geometry_nodes(hair, "GeometryNodeSetPosition")[0].inputs["Offset"].default_value = (0, 0, 3)
        hair.modifiers[0].show_viewport = False
        self.export()
        assert_near(self.groom()["points"], y_up(POINTS + (0, 0, 3)))
        self.export(use_viewport=True)
        assert_near(self.groom()["points"], y_up(POINTS))

    def test_instances_of_a_collection_are_one_groom(self):
        hair = scenes.curves()
        collection = bpy.data.collections.new("Tuft")
        collection.objects.link(hair)
        bpy.context.scene.collection.objects.unlink(hair)
        for x in (5, 9):
            scenes.add("Copy", instance_type="COLLECTION", instance_collection=collection, location=(x, 0, 0))
        self.export()
        self.assertEqual(len(self.hair), 1)
        assert_near(sorted(self.simulate()[1][:, 0]), [5, 5, 5, 6, 6, 9, 9, 9, 10, 10])

    def test_nurbs_follow_the_curve_and_not_its_control_points(self):
        scenes.curves([[(0, 0, 0), (0, 0, 1), (1, 0, 1), (1, 0, 0)]], kind="NURBS")
        self.export()
        assert_near(self.groom()["points"].max(axis=0), (1, 0.75, 0), 2e-3)

    def test_long_strands_are_resampled(self):
        scenes.curves([np.linspace((0, 0, 0), (0, 0, 3), 3000), [(1, 0, 0), (1, 0, 1), (1, 1, 1)]])
        self.export()
        sizes, points, _ = self.simulate()
        self.assertEqual(sizes, [1024, 3])
        assert_near(points[:1024], np.linspace((0, 0, 0), (0, 3, 0), 1024), 1e-4)
        assert_near(points[1024:], [(1, 0, 0), (1, 1, 0), (1, 1, -1)])
        self.assertIn("resampled: 1", self.warnings)

    def test_single_points_are_left_out_with_their_uvs(self):
        hair = scenes.curves([[(5, 5, 5)], [(1, 0, 0), (1, 0, 1)]])
        scenes.set_attribute(hair.data, "surface_uv_coordinate", "FLOAT2", "CURVE", [(0, 0), (0.25, 0.5)])
        self.export()
        assert_near(self.groom()["points"], [(1, 0, 0), (1, 1, 0)])
        assert_near(self.groom()["uvs"], [(0.25, 0.5)])

    def test_strands_that_follow_guides_start_in_place(self):
        strands = [[(x, y, 0), (x, y, 1), (2 * x, y, 2)] for x in np.arange(6) / 6 for y in np.arange(6) / 6]
        scenes.curves(strands)
        self.export(guides=4)
        self.assertRegex(self.keratin("info"), r"guides +4\n")
        assert_near(self.simulate()[1], y_up(strands))


class LegacyCurves(ExportTest):
    def test_imported_groom_has_its_widths_as_diameters(self):
        # As the importers make them: NURBS that reach their ends, with no bevel, and widths in the points' radii.
        arch = np.array([(0, 0, 0), (0, 0, 1), (1, 0, 1), (1, 0, 0)])
        groom = scenes.legacy_curve([arch, arch + (0, 1, 0)], "NURBS", [0.004, 0.003, 0.002, 0.001])
        for spline in groom.data.splines:
            spline.order_u, spline.resolution_u = 4, 3
        self.export()
        sizes, points, radii = self.simulate()
        t = np.linspace(0, 1, sizes[0])
        self.assertEqual(sizes, [9, 9])
        assert_near(points[:9], np.transpose([3 * t ** 2 - 2 * t ** 3, 3 * t * (1 - t), 0 * t]))
        assert_near(radii[:9], 0.002 - 0.0015 * t, 1e-7)
        self.assertNotIn("model", self.character)

    def test_bevel_gives_the_radius_and_no_mesh(self):
        scenes.legacy_curve(radius=0.5).data.bevel_depth = 0.02
        self.export()
        _, points, radii = self.simulate()
        assert_near(points, y_up(POINTS))
        assert_near(radii, 0.01)
        self.assertNotIn("model", self.character)

    def test_no_widths_gives_those_of_human_hair(self):
        scenes.legacy_curve().scale = (0.01, 0.01, 0.01)
        self.export()
        assert_near(self.groom()["radii"], 50e-6, 1e-9)
        self.assertIn("no widths", self.warnings)

    def test_modifiers_move_them(self):
        groom = scenes.legacy_curve(radius=0.01)
        hook = groom.modifiers.new("Hook", "HOOK")
        hook.object = scenes.add("Hook")
        hook.vertex_indices_set(range(5))
        hook.object.location.z = 2
        self.export()
        assert_near(self.groom()["points"], y_up(POINTS + (0, 0, 2)))
        groom.modifiers.clear()
        scenes.geometry_nodes(groom, "GeometryNodeSetPosition")[0].inputs["Offset"].default_value = (3, 0, 0)
        self.export()
        self.assertEqual(len(self.hair), 1)
        assert_near(self.groom()["points"], y_up(POINTS + (3, 0, 0)))

    def test_a_path_is_hair_only_if_marked(self):
        scenes.curves()
        path = scenes.legacy_curve(scenes.TWO_STRANDS[:1], name="Path")
        self.export()
        self.assertEqual([each["file"] for each in self.hair], ["out.Hair.groom"])
        self.assertNotIn("model", self.character)
        path["keratin_hair"], bpy.data.objects["Hair"]["keratin_hair"] = True, False
        self.export()
        self.assertEqual([each["file"] for each in self.hair], ["out.Path.groom"])
