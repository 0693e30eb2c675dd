"""Cycles and Keratin draw the same scene."""
import math

import bpy
import numpy as np

import scenes
from support import ExportTest, assert_near

WIDTH, HEIGHT = 96, 64


def read_picture(file):
    image = bpy.data.images.load(str(file))
    return np.array(image.pixels[:]).reshape(image.size[1], image.size[0], 4)


def overlap(first, second):
    """The coverage that both have, over the coverage that either has."""
    return np.minimum(first, second).sum() / np.maximum(first, second).sum()


class Pictures(ExportTest):
    def render_both(self, samples, surface=None):
        scene = bpy.context.scene
        render, cycles = scene.render, scene.cycles
        render.engine, render.film_transparent = "CYCLES", True
        render.resolution_x, render.resolution_y = WIDTH, HEIGHT
        render.image_settings.file_format, render.filepath = "OPEN_EXR", str(self.folder / "cycles.exr")
        cycles.samples, cycles.max_bounces, cycles.pixel_filter_type = samples, 0, "BOX"
        cycles.use_denoising = cycles.use_adaptive_sampling = False
        bpy.ops.render.render(write_still=True)
        self.export()
        self.character["model"]["material"] = surface
        # Nothing here is in shadow, and the shaders for shadows take seconds to compile.
        self.written["lights"] = [each | {"shadows": False} for each in self.written.get("lights", [])]
        self.edit_scene()
        self.keratin("render", "-o", self.folder / "keratin.exr", "--size", f"{WIDTH}x{HEIGHT}")
        return read_picture(self.folder / "cycles.exr"), read_picture(self.folder / "keratin.exr")

    def test_each_kind_of_hair_covers_the_same_pixels(self):
        body = scenes.square()
        armature, bone = scenes.rig(body)
        armature.location, armature.scale, bone.rotation_euler = (-1.9, 0, -0.6), (0.8, 0.8, 0.8), (0, 0.1, 0.3)
        scenes.particle_hair(body, count=6, hair_length=1.5, child_type="INTERPOLATED", rendered_child_count=3,
                             render_step=4, kink="CURL", kink_amplitude=0.1, radius_scale=0.06, shape=-0.3)
        t = np.linspace(0, 1, 12)
        waves = [np.transpose([x + 0.1 * np.sin(7 * t + 9 * x), x * t, 1.4 * t]) for x in np.linspace(0, 0.7, 6)]
        hair = scenes.curves(waves, radius=0.03 - 0.025 * t)
        hair.parent = scenes.add("Mirror", location=(0.35, 0, -0.7), scale=(-1.1, 1.1, 1.1))
        legacy = scenes.legacy_curve([each[::2] for each in waves], "NURBS", np.linspace(1, 0.3, 6))
        legacy.data.bevel_depth, legacy.location = 0.025, (0.9, 0, -0.7)
        scenes.camera((0.2, -6, 1), (0, 0, 0))
        bpy.context.scene.unit_settings.scale_length = 0.1

        cycles, keratin = (picture[..., 3] for picture in self.render_both(64))
        for name, columns in (("particles", slice(0, 34)), ("curves", slice(34, 62)), ("legacy", slice(62, 96))):
            with self.subTest(name):
                self.assertGreater(cycles[:, columns].sum(), 100)
                self.assertGreater(overlap(cycles[:, columns], keratin[:, columns]), 0.87)
                self.assertAlmostEqual(keratin[:, columns].sum() / cycles[:, columns].sum(), 1, delta=0.05)

    def test_lights_are_as_bright(self):
        floor = scenes.square(location=(-10, -10, 0), scale=(20, 20, 20))
        scenes.shade(floor, "ShaderNodeBsdfDiffuse", Color=(1, 1, 1, 1))
        scenes.curves().location.z = -5
        scenes.light("SUN", (1, 0, 2), (0, 0, 0), 2, color=(1, 0, 0))
        scenes.light("POINT", (-1, 0, 2), (0, 0, 0), 100, color=(0, 1, 0), shadow_soft_size=0)
        scenes.light("SPOT", (1, 1, 3), (0.5, 0, 0), 200, color=(0, 0, 1), shadow_soft_size=0, spot_blend=0.3)
        scenes.camera((0, -3, 6), (0, 0, 0))
        bpy.context.scene.unit_settings.scale_length = 0.5
        # Blocks of pixels average out the noise of Cycles.
        cycles, keratin = (picture.reshape(HEIGHT // 8, 8, WIDTH // 8, 8, 4).mean(axis=(1, 3))
                           for picture in self.render_both(16, {"type": "lambert", "color": [1, 1, 1]}))
        for channel, name in enumerate(("sun", "point", "spot")):
            with self.subTest(name):
                self.assertGreater(overlap(cycles[..., channel], keratin[..., channel]), 0.94)


class Stage(ExportTest):
    def test_field_of_view_follows_the_sensor_fit(self):
        scenes.curves()
        camera = scenes.camera((0, -5, 0), (0, 0, 0), lens=18).data
        camera.sensor_width, camera.sensor_height = 36, 9
        render = bpy.context.scene.render
        for camera.sensor_fit, render.resolution_x, render.resolution_y, slope in (
                ("AUTO", 200, 100, 0.5), ("AUTO", 100, 200, 1), ("HORIZONTAL", 100, 200, 2), ("VERTICAL", 9, 7, 0.25)):
            self.export()
            assert_near(self.written["camera"]["fov_y_degrees"], 2 * math.degrees(math.atan(slope)), 1e-4)
            self.assertEqual(self.warnings, "")

    def test_only_the_brightest_lights_cast_shadows(self):
        scenes.curves()
        for energy in (5, 1, 6, 7, 8, 2, 9, 10, 11, 12):
            scenes.light("AREA", (0, 0, 5), (0, 0, 0), energy)
        self.export()
        self.assertEqual([index for index, each in enumerate(self.written["lights"]) if not each["shadows"]], [1, 5])
        self.keratin("info")
        self.export(use_stage=False)
        self.assertEqual(list(self.written), ["version", "characters"])
