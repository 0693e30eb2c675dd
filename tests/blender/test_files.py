"""Names, failures and the command line."""
import math
import os
import subprocess
from pathlib import Path
from unittest import mock

import bpy

import scenes
from support import ExportTest, assert_near, y_up


class Files(ExportTest):
    def contents(self):
        return {each.name: each.is_dir() or each.read_bytes() for each in self.folder.iterdir()}

    def export_and_change(self):
        body, hair = scenes.square(), scenes.curves()
        self.export()
        body.location.x = hair.location.x = 1
        scenes.curves(name="New")
        return self.contents()

    def test_any_name_makes_a_file_of_its_own(self):
        scenes.square('Tête "1"')
        for name in ('../Zoë\'s "mane"', "a/b", "A\\B", "髪", "?"):
            scenes.curves(name=name)
        self.path = self.folder / "Zoë's head.v2.json"
        self.export()
        self.assertEqual(set(self.contents()), {"Zoë's head.v2." + each for each in (
            "json", "glb", "Zoë_s_mane.groom", "A_B.groom", "a_b-2.groom", "髪.groom", "hair.groom")})
        self.assertEqual(len(self.simulate()[0]), 10)

    def test_no_hair_is_an_error(self):
        scenes.square()
        scenes.add("Bald", bpy.data.hair_curves.new("Bald"))
        with self.assertRaisesRegex(RuntimeError, "The scene shows no hair"):
            self.export()
        self.assertEqual(self.contents(), {})

    def test_missing_folder_is_an_error(self):
        scenes.curves()
        self.path = self.folder / "missing" / "out.json"
        with self.assertRaisesRegex(RuntimeError, "Cannot write .*out.json: No such file"):
            self.export()

    def test_nan_names_its_strand_and_keeps_the_old_files(self):
        before = self.export_and_change()
        bpy.data.objects["New"].data.points[3].position.y = math.nan
        with self.assertRaisesRegex(RuntimeError, '"New": strand 1 has a position that is not finite'):
            self.export()
        bpy.data.objects.remove(bpy.data.objects["New"])
        bpy.data.objects["Square"].data.vertices[0].co.x = math.nan
        with self.assertRaisesRegex(RuntimeError, '"Square" has a vertex that is not finite'):
            self.export()
        self.assertEqual(self.contents(), before)

    def test_failure_at_the_last_file_brings_back_the_old_ones(self):
        before, rename = self.export_and_change(), os.replace

        def failing(source, target):
            if Path(source).match("new/out.json"):
                raise PermissionError(13, "Permission denied")
            rename(source, target)

        with mock.patch("os.replace", failing), self.assertRaisesRegex(RuntimeError, "Permission denied"):
            self.export()
        self.assertEqual(self.contents(), before)

    def test_folder_in_the_way_is_kept(self):
        (self.folder / "out.New.groom").mkdir()
        before = self.export_and_change()
        with self.assertRaisesRegex(RuntimeError, "out.New.groom: it is a folder"):
            self.export()
        self.assertEqual(self.contents(), before)

    def test_command_line_exports_a_blend_file(self):
        scenes.curves(name="Other")
        scenes.curves()
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "in.blend"), copy=True)
        script = Path(__file__).parents[2] / "addons" / "blender" / "export.py"
        subprocess.run([bpy.app.binary_path, "--background", "--factory-startup", self.folder / "in.blend",
                        "--python-exit-code", "1", "--python", script, "--", "out.json", "--selection",
                        "--max-points", "2"], cwd=self.folder, stdout=subprocess.DEVNULL, check=True)
        assert_near(self.simulate()[1], y_up(scenes.TWO_STRANDS_POINTS[[0, 2, 3, 4]]))
