"""The values of command-line arguments."""

import math
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcsheet.errors import InputError, located, quoted
from geometry.hull import Hull
from hullwise.files import read_source
from hullwise.json_output import provenance
from hullwise.readers.hulls import hull_from
from hullwise.units import Dimension, quantity
from hydro.water import SEA_WATER

_MOST_HEELS = 100_000


@dataclass(frozen=True)
class HullArgument:
    path: Path
    hull: Hull
    density: float
    provenance: dict[str, Any]

    def faults(self) -> AbstractContextManager[None]:
        return located(str(self.path))


def option(flag: str, text: str, dimension: Dimension) -> float:
    try:
        return quantity(text, dimension)
    except ValueError as error:
        raise InputError(f"{flag} {quoted(text)} {error}") from None


def point_option(flag: str, text: str) -> list[float]:
    parts = text.strip("[]() ").split(",")
    if len(parts) != 3:
        raise InputError(f"{flag} {quoted(text)} is not three lengths. Give them as 71.67,0,7.555.")
    return [option(flag, part, "length") for part in parts]


def heel_option(text: str) -> list[float]:
    """FROM:TO:STEP, with both ends, or a list."""
    if ":" not in text:
        return [option("--heel", part, "angle") for part in text.split(",")]
    parts = [option("--heel", part, "angle") for part in text.split(":")]
    if len(parts) != 3 or not parts[2] or abs(parts[1] - parts[0]) > _MOST_HEELS * abs(parts[2]):
        raise InputError(f"--heel {quoted(text)} is no range. Give FROM:TO:STEP, as 0:60:5.")
    first, last = parts[:2]
    step = math.copysign(parts[2], last - first)
    return [round(first + i * step, 10) for i in range(int((last - first) / step + 1e-9) + 1)]


def hull_argument(path: Path, length: str | None, density: str | None) -> HullArgument:
    lpp = None if length is None else option("--length", length, "length")
    if path.suffix.casefold() == ".toml":
        from hullwise.study import load

        study = load(path, {} if lpp is None else {"ship.length": lpp})
        hull, water, hashes = study.hull, study.tables.density, study.inputs.hashes()
    else:
        with located(str(path)):
            source = read_source(path)
            hull, water, hashes = hull_from(source, lpp), SEA_WATER, {path.name: source.sha256}
    water = water if density is None else option("--density", density, "density")
    return HullArgument(path, hull, water, provenance(hashes, {}))
