"""Changes to the user's file that last only as long as an export."""
from contextlib import ExitStack
from typing import Any

import bpy

_CHANNELS = ("location", "rotation_euler", "rotation_quaternion", "rotation_axis_angle", "scale")


class Changes(ExitStack):
    """Undoes them in reverse order on leaving its `with` block, also after an error."""

    def set(self, owner: Any, key: str, value: Any) -> None:
        # Even a write of the same value makes Blender evaluate the owner again.
        if (old := getattr(owner, key)) != value:
            setattr(owner, key, value)
            self.callback(setattr, owner, key, old)

    def new(self, blocks: Any, *arguments: Any) -> Any:
        """A data-block in one of the collections of bpy.data."""
        return self.own(blocks, blocks.new("Keratin export", *arguments))

    def own(self, blocks: Any, block: Any) -> Any:
        self.callback(blocks.remove, block)
        return block

    def link(self, context: Any, objects: list[Any]) -> Any:
        """Puts objects in a visible collection of their own, and returns its layer collection."""
        collection = self.new(bpy.data.collections)
        for each in objects:
            collection.objects.link(each)
        context.scene.collection.children.link(collection)
        return context.view_layer.layer_collection.children[collection.name]

    def enter_object_mode(self, context: Any) -> None:
        """Other modes hold edits that the data lacks, and show hair differently."""
        self.callback(context.view_layer.update)
        active = context.view_layer.objects.active
        if active and active.mode != "OBJECT":
            mode = active.mode
            bpy.ops.object.mode_set(mode="OBJECT")
            self.callback(bpy.ops.object.mode_set, mode=mode)

    def keep_frame(self, scene: Any) -> None:
        """Returns to this frame, and to the poses that have no key yet, which any change of frame discards."""
        for each in scene.objects:
            for owner in [each, *(each.pose.bones if each.pose else [])]:
                for channel in _CHANNELS:
                    self._keep(owner, channel)
        for key in bpy.data.shape_keys:
            for block in key.key_blocks:
                self._keep(block, "value")
        self.callback(scene.frame_set, scene.frame_current, subframe=scene.frame_subframe)

    def _keep(self, owner: Any, key: str) -> None:
        def read() -> Any:
            value = getattr(owner, key)
            return value if isinstance(value, float) else tuple(value)

        def restore(old: Any) -> None:
            if read() != old:
                setattr(owner, key, old)

        self.callback(restore, read())
