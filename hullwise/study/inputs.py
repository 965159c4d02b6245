"""The files that a study has read."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from calcsheet.errors import located
from hullwise.files import Source, read_source


class Inputs:
    """Reads each file once, so that its hash is that of the bytes that gave the result."""

    def __init__(self, studies: Sequence[Source]) -> None:
        self.studies = tuple(studies)
        self._folder = studies[0].path.parent.absolute()
        self._sources = {self._name(source.path): source for source in studies}

    @contextmanager
    def reading(self, path: Path) -> Iterator[Source]:
        """A fault that is found in the file gets the file's name in front."""
        name = self._name(path)
        with located(name):
            if name not in self._sources:
                self._sources[name] = read_source(path)
            yield self._sources[name]

    def hashes(self) -> dict[str, str]:
        """SHA-256 by name, relative to the study's folder."""
        return {name: source.sha256 for name, source in self._sources.items()}

    def _name(self, path: Path) -> str:
        try:
            return Path(os.path.relpath(path, self._folder)).as_posix()
        except ValueError:  # on another drive
            return path.as_posix()
