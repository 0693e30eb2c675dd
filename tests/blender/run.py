"""Runs the add-on's tests inside Blender, with the program's path in KERATIN_PROGRAM.

    blender --background --factory-startup --python-exit-code 1 --python tests/blender/run.py [-- UNITTEST OPTIONS]
"""
import os
import sys
import unittest

HERE = os.path.dirname(os.path.abspath(__file__))


def main():
    if not os.path.isfile(os.environ.get("KERATIN_PROGRAM", "")):
        raise RuntimeError("KERATIN_PROGRAM must be the path of the keratin program")
    sys.dont_write_bytecode = True
    sys.path.insert(0, os.path.join(HERE, "..", "..", "addons", "blender"))
    import keratin_export
    keratin_export.register()

    options = sys.argv[sys.argv.index("--") + 1:] if "--" in sys.argv else []
    result = unittest.main(None, argv=["run.py", "discover", "-b", "-s", HERE, *options], exit=False).result
    keratin_export.unregister()
    if not result.wasSuccessful() or result.testsRun == 0:
        raise RuntimeError("the tests failed")


if __name__ == "__main__":
    main()
