"""Particle hair, on a square whose UVs equal X and Y."""
import bpy
import numpy as np

import scenes
from support import ExportTest, assert_near


class Particles(ExportTest):
    def test_hair_stands_on_its_emitter_with_its_uvs(self):
        scenes.particle_hair(scenes.square(location=(3, 0, 1), scale=(2, 2, 2)))
        self.export()
        sizes, points, _ = self.simulate()
        self.assertEqual(sizes, [5] * 10)
        strands = points.reshape(10, 5, 3)
        u, v = self.groom()["uvs"].T
        self.assertGreater(np.ptp(u), 0.5)
        assert_near(strands[:, 0], np.transpose([3 + 2 * u, np.ones(10), -2 * (1 - v)]))
        assert_near(strands[:, -1] - strands[:, 0], [(0, 0.5, 0)] * 10)

    def test_radii_follow_the_hair_shape(self):
        system = scenes.particle_hair(scenes.square(), count=1, root_radius=3, tip_radius=1, radius_scale=0.01)
        for shape, power, closed in ((0, 1, False), (0.5, 2, False), (-0.5, 0.5, True)):
            system.settings.shape, system.settings.use_close_tip = shape, closed
            self.export()
            groom = self.groom()
            expected = 0.005 + 0.01 * np.maximum(1 - groom["points"][:, 1] / 0.5, 0) ** power
            assert_near(groom["radii"][:, 0], expected * (1, 1, 1, 1, not closed))

    def test_children_are_those_of_the_render_or_the_viewport(self):
        scenes.particle_hair(scenes.square(), child_type="INTERPOLATED", child_nbr=2, rendered_child_count=7,
                             display_step=2, render_step=3)
        self.export()
        groom = self.groom()
        self.assertEqual(np.diff(groom["offsets"][:, 0]).tolist(), [9] * 70)
        assert_near(groom["uvs"], groom["points"][::9, [0, 2]] + (0, 1))
        self.export(use_viewport=True)
        self.assertEqual(np.diff(self.groom()["offsets"][:, 0]).tolist(), [5] * 20)

    def test_hair_that_the_viewport_thins_is_whole(self):
        scenes.particle_hair(scenes.square(), count=40, display_percentage=25)
        self.export()
        self.assertEqual(len(self.groom()["uvs"]), 40)
        self.export(use_viewport=True)
        groom = self.groom()
        self.assertLess(len(groom["uvs"]), 20)
        assert_near(groom["uvs"], groom["points"][::5, [0, 2]] + (0, 1))

    def test_combed_hair_keeps_its_shape(self):
        strand = [(0.25, 0.5, 0), (0.25, 0.5, 0.5), (0.75, 0.5, 1)]
        hair, emitter = scenes.curves([strand]), scenes.square()
        hair.data.surface = emitter
        bpy.ops.curves.convert_to_particle_system()
        bpy.data.objects.remove(hair)
        emitter.particle_systems[0].settings.display_percentage = 50
        for _ in range(2):
            self.export()
            assert_near(self.groom()["points"][[0, -1]], [(0.25, 0, -0.5), (0.75, 1, -0.5)], 1e-4)

    def test_vertex_colours_dye_it(self):
        emitter = scenes.square()
        colors = [(0, 0, 0.5, 1), (1, 0, 0.5, 1), (1, 1, 0.5, 1), (0, 1, 0.5, 1)]
        scenes.set_attribute(emitter.data, "Fine", "FLOAT_COLOR", "POINT", colors)
        scenes.set_attribute(emitter.data, "Coarse", "BYTE_COLOR", "CORNER", colors)
        scenes.shade(emitter, "ShaderNodeBsdfDiffuse")
        node = scenes.feed(scenes.shade(emitter).inputs["Color"], "ShaderNodeVertexColor")
        system = scenes.particle_hair(emitter, material=2, rendered_child_count=3)
        for node.layer_name, system.settings.child_type in (("Fine", "INTERPOLATED"), ("Coarse", "SIMPLE")):
            self.export()
            groom = self.groom()
            u, v = groom["uvs"].T
            assert_near(groom["colors"], np.transpose([u, 1 - v, np.full(30, 0.5)] * 2), 0.005)

    def test_hidden_emitter_leaves_the_hair_alone(self):
        scenes.particle_hair(scenes.square(show_instancer_for_render=False))
        self.export()
        self.assertEqual(len(self.groom()["uvs"]), 10)
        self.assertNotIn("model", self.character)

    def test_other_particles_are_not_hair(self):
        scenes.particle_hair(scenes.square(), type="EMITTER")
        scenes.particle_hair(scenes.square(), render_type="NONE")
        with self.assertRaisesRegex(RuntimeError, "shows no hair"):
            self.export()
