"""Names an export's files, and puts all of them in place or none."""
import os
import re
import shutil
import tempfile
import unicodedata
from pathlib import Path

from .base import ExportError

_MAX_LABEL_BYTES = 80


class Outputs:
    """Files are written in a folder beside their places, so that a rename is all that commit() needs for each."""

    def __init__(self, path: Path) -> None:
        if not path.name or path.is_dir():
            raise ExportError(f"{path} is a folder; give the name of a .json file")
        self.scene_path = path if path.suffix.lower() == ".json" else path.with_name(path.name + ".json")
        # In a scene file, a backslash parts folders.
        self._stem = self.scene_path.stem.replace("\\", "_")
        self._names: list[str] = []

    def __enter__(self) -> "Outputs":
        self._scratch = Path(tempfile.mkdtemp(prefix=".keratin-", dir=self.scene_path.parent))
        self._new, self._old = self._scratch / "new", self._scratch / "old"
        self._new.mkdir()
        self._old.mkdir()
        self._holds_only_copies = False
        return self

    def __exit__(self, *exception: object) -> None:
        if not self._holds_only_copies:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def add_model(self) -> Path:
        return self._add(f"{self._stem}.glb")

    def add_groom(self, label: str) -> Path:
        """Its name is valid and distinct on Windows and macOS too."""
        label = re.sub(r"[^\w-]+", "_", unicodedata.normalize("NFC", label))
        label = label.encode()[:_MAX_LABEL_BYTES].decode(errors="ignore").strip("_") or "hair"
        taken = {name.casefold() for name in self._names}
        name, copy = f"{self._stem}.{label}.groom", 1
        while name.casefold() in taken:
            copy += 1
            name = f"{self._stem}.{label}-{copy}.groom"
        return self._add(name)

    def drop(self, file: Path) -> None:
        self._names.remove(file.name)

    def commit(self, scene_text: str) -> None:
        """The scene file is last, so it never names a file that is not there yet."""
        self._add(self.scene_path.name).write_text(scene_text, encoding="utf-8")
        moves: list[tuple[Path, Path]] = []
        for name in self._names:
            place = Path(os.path.realpath(self.scene_path.with_name(name)))
            if place.is_dir():
                raise ExportError(f"Cannot write {place}: it is a folder")
            with open(self._new / name, "r+b") as file:
                os.fsync(file.fileno())
            if place.exists():
                shutil.copymode(place, self._new / name)
                moves.append((place, self._old / name))
            moves.append((self._new / name, place))
        self._move_all(moves)

    def _add(self, name: str) -> Path:
        self._names.append(name)
        return self._new / name

    def _move_all(self, moves: list[tuple[Path, Path]]) -> None:
        done = 0
        try:
            for source, target in moves:
                os.replace(source, target)
                done += 1
        except BaseException:
            # If even this fails, the scratch folder stays, with the old files in it.
            self._holds_only_copies = True
            for source, target in reversed(moves[:done]):
                os.replace(target, source)
            self._holds_only_copies = False
            raise
