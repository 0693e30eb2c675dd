"""Materials, and the colours of strands."""
import math

import bpy
import numpy as np

import scenes
from support import ExportTest, assert_near

RED, GREEN, BLUE = (1, 0, 0), (0, 1, 0), (0, 0, 1)


class Colors(ExportTest):
    def setUp(self):
        super().setUp()
        self.curves = scenes.curves()

    def test_principled_hair_becomes_the_material(self):
        scenes.shade(self.curves, Color=(0.5, 0.25, 0.125, 1), Roughness=0.2, Radial_Roughness=0.6, IOR=1.4,
                     Offset=math.radians(3))
        self.export()
        self.assertEqual(self.hair[0]["material"], {
            "type": "marschner", "color": [0.5, 0.25, 0.125], "variation": 0, "longitudinal_roughness": 0.2,
            "azimuthal_roughness": 0.6, "ior": 1.4, "cuticle_tilt_degrees": 3})
        self.keratin("info")

    def test_melanin_absorbs_as_in_blender(self):
        scenes.shade(self.curves, parametrization="MELANIN", Melanin=1 - math.exp(-2), Melanin_Redness=0.25)
        self.export()
        melanin, redness = (self.hair[0]["material"][key] for key in ("melanin", "redness"))
        keratin = melanin * np.dot((1 - redness, redness), [(0.419, 0.697, 1.37), (0.187, 0.4, 1.05)])
        assert_near(keratin, np.dot((1.5, 0.5), [(0.506, 0.841, 1.653), (0.343, 0.733, 1.924)]), 2e-3)
        self.keratin("info")

    def test_melanin_that_varies_becomes_colours(self):
        shader = scenes.shade(self.curves, parametrization="MELANIN", Melanin_Redness=0, Radial_Roughness=0)
        scenes.set_attribute(self.curves.data, "dark", "FLOAT", "CURVE", [0, 1 - math.exp(-0.01)])
        scenes.feed(shader.inputs["Melanin"], "ShaderNodeAttribute", "Fac", attribute_name="dark")
        self.export()
        dark = np.exp(-5.969 * np.sqrt([0.00506, 0.00841, 0.01653]))
        assert_near(self.groom()["colors"], [[1] * 6, [*dark, *dark]], 1e-3)
        self.assertNotIn("melanin", self.hair[0]["material"])

    def test_colour_attribute_gives_root_and_tip_where_there_is_no_material(self):
        colors = [(*each, 1) for each in (RED, (1, 1, 1), GREEN, BLUE, (7, 0, -1))]
        scenes.set_attribute(self.curves.data, "Colour", "FLOAT_COLOR", "POINT", colors)
        self.export()
        assert_near(self.groom()["colors"], [RED + GREEN, BLUE + RED])
        self.keratin("info")
        scenes.shade(self.curves, "ShaderNodeBsdfPrincipled", Base_Color=(0.5, 0.5, 0, 1))
        self.export()
        self.assertEqual(len(self.groom()["colors"]), 0)
        self.assertEqual(self.hair[0]["material"], {"type": "kajiya_kay", "variation": 0, "color": [0.5, 0.5, 0]})

    def test_ramp_along_the_strand_is_mixed(self):
        mix = scenes.feed(scenes.shade(self.curves).inputs["Color"], "ShaderNodeMix", 2, data_type="RGBA",
                          blend_type="MULTIPLY")
        factor, first, second = (each for each in mix.inputs if each.enabled)
        factor.default_value, second.default_value = 1, (0.5, 1, 0.25, 1)
        ramp = scenes.feed(scenes.feed(first, "NodeReroute").inputs[0], "ShaderNodeValToRGB")
        ramp.color_ramp.elements[0].color = (*RED, 1)
        scenes.feed(ramp.inputs[0], "ShaderNodeHairInfo", "Intercept")
        self.export()
        assert_near(self.groom()["colors"], [(0.5, 0, 0, 0.5, 1, 0.25)] * 2)
        self.assertEqual(self.hair[0]["material"]["type"], "marschner")

    def test_image_is_read_at_the_roots_and_made_linear(self):
        image = bpy.data.images.new("Map", 2, 2)
        image.pixels = [1, 0, 0, 1] + [0, 0.6, 0, 1] + [0, 0, 1, 1] + [1, 1, 1, 1]
        scenes.set_attribute(self.curves.data, "surface_uv_coordinate", "FLOAT2", "CURVE", [(0.7, 0.2), (1.2, 0.7)])
        scenes.feed(scenes.shade(self.curves).inputs["Color"], "ShaderNodeTexImage", image=image)
        self.export()
        assert_near(self.groom()["colors"], [(0, 0.3185, 0) * 2, BLUE * 2], 1e-4)

    def test_other_nodes_are_named_in_a_warning(self):
        scenes.feed(scenes.shade(self.curves, Color=(*GREEN, 1)).inputs["Color"], "ShaderNodeTexNoise")
        self.export()
        self.assertIn('"Noise Texture"', self.warnings)
        self.assertEqual(self.hair[0]["material"]["color"], list(GREEN))
