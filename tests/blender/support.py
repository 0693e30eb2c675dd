"""Exports the open scene, and reads back what Keratin makes of it."""
import contextlib
import io
import json
import os
import re
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

import bpy
import numpy as np

GROOM_ARRAYS = {"offsets": ("<u4", 1), "points": ("<f4", 3), "radii": ("<f4", 1), "stiffness": ("<f4", 1),
                "colors": ("<f4", 6), "guides": ("<u4", 1), "links": ("<u4", 6), "roots": ("<u4", 4),
                "follicles": ("<u4", 24), "pins": ("u1", 1), "uvs": ("<f4", 2), "transparency": ("<f4", 1)}


def y_up(points):
    return np.array([(x, z, -y) for x, y, z in np.reshape(points, (-1, 3))])


def assert_near(actual, expected, tolerance=1e-5):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)


class ExportTest(unittest.TestCase):
    def setUp(self):
        bpy.ops.wm.read_homefile(use_empty=True, use_factory_startup=True, load_ui=False)
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.path = self.folder / "out.json"

    def export(self, **options):
        """Leaves the scene file in `written`, and what the operator reported in `warnings`."""
        from keratin_export import operator
        reports, original = [], operator.export

        def recording(*arguments):
            summary, warnings = original(*arguments)
            reports.extend(warnings.lines)
            return summary, warnings

        operator.export = recording
        try:
            with contextlib.redirect_stdout(io.StringIO()):
                self.assertEqual(bpy.ops.export_scene.keratin(filepath=str(self.path), **options), {"FINISHED"})
        finally:
            operator.export = original
        self.warnings = "\n".join(reports)
        self.written = json.loads(self.path.read_text(encoding="utf-8"))
        self.character = self.written["characters"][0]
        self.hair = self.character["hair"]

    def keratin(self, command, *arguments):
        """Any warning fails too, such as one of an unknown key."""
        done = subprocess.run([os.environ["KERATIN_PROGRAM"], command, self.path, *arguments],
                              capture_output=True, encoding="utf-8", env=os.environ | {"KERATIN_CACHE": ""})
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def simulate(self, frames=1, fps=24):
        """Sizes, points and radii of all strands, in Keratin's world."""
        file = self.folder / "simulated.hair"
        self.keratin("simulate", "--solver", "cpu", "--frames", str(frames), "--fps", str(fps), "-o", file)
        data = io.BytesIO(file.read_bytes())
        strands, points, flags, segments, thickness = struct.unpack("<4x4If104x", data.read(128))
        sizes = 1 + (np.frombuffer(data.read(2 * strands), "<u2") if flags & 1 else np.full(strands, segments))
        positions = np.frombuffer(data.read(12 * points), "<f4").reshape(-1, 3)
        widths = np.frombuffer(data.read(4 * points), "<f4") if flags & 4 else np.full(points, thickness)
        return sizes.tolist(), positions, widths / 2

    def model_bounds(self):
        low_and_high = re.search(r"Model.*?bounds +\((.*?)\) to \((.*?)\)", self.keratin("info"), re.DOTALL).groups()
        return [[float(each) for each in corner.split(",")] for corner in low_and_high]

    def groom(self, index=0):
        """The arrays of a .groom, for what the program does not print."""
        data = io.BytesIO((self.folder / self.hair[index]["file"]).read_bytes()[68:])
        arrays = {}
        for name, (dtype, width) in GROOM_ARRAYS.items():
            (count,) = struct.unpack("<I", data.read(4))
            arrays[name] = np.frombuffer(data.read(count * width * np.dtype(dtype).itemsize), dtype).reshape(-1, width)
        self.assertEqual(data.read(), b"")
        return arrays

    def edit_scene(self):
        self.path.write_text(json.dumps(self.written), encoding="utf-8")
