"""A study as plain data: its TOML, merged over the studies that it extends, and changed by key."""

import copy
import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

from calcsheet.errors import InputError, located, quoted, suggestion
from hullwise.files import Source, read_source

FORMAT = 1

Document = dict[str, Any]

_SPELLINGS = {"draft": "draught", "beam": "breadth", "transom_beam": "transom_breadth"}
_OWN_NAMES = ("bulkhead", "deck")  # tables whose keys the user chooses
_REPLACED_WHOLE = ("segment",)  # lists whose order matters
# Ways of saying one thing: a variant that uses one drops what its base said in another.
_RIVALS = (
    ({"kg"}, {"gm"}, {"cog", "displacement"}),
    ({"file"}, {"box"}, {"merchant"}),
    ({"file"}, {"speed", "to"}, {"flood", "ebb"}),
    ({"class", "trials"}, {"offset", "factor"}),
)


class Text(str):
    """A string that knows the study file it stands in, which a path is relative to."""

    origin: Path


def path_in(text: str, origin: Path) -> Path:
    folder = getattr(text, "origin", origin).parent
    return folder / text.strip().replace("\\", "/")


def read_document(path: Path, chain: Sequence[Path] = ()) -> tuple[Document, list[Source]]:
    """The merged study, and the files that it came from, the outermost first."""
    with located(str(path)):
        if path.resolve() in chain:
            raise InputError("the studies extend each other in a circle. Remove one extends.")
        source = read_source(path)
        document = normalised(_parse(source), path.absolute())
        _require_format(document)
        base = document.pop("extends", None)
        if base is None:
            return document, [source]
        if not isinstance(base, str):
            raise InputError(f'extends = {as_toml(base)} is no file. Give one, as "base.toml".')
        with located("extends"):
            inherited, sources = read_document(path_in(str(base), path), [*chain, path.resolve()])
        return _merged(inherited, document), [source, *sources]


def _parse(source: Source) -> Document:
    text = source.text()
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        reason, _, place = str(error).partition(" (at ")
        found = re.match(r"line (\d+)", place)
        lines = text.rstrip().split("\n")
        number = min(int(found[1]) if found else len(lines), len(lines))
        line = lines[number - 1].strip()
        cure = "Put text in straight quotes, and write decimals with a point."
        if "\\" in line:
            cure = "Write a path with / or in 'single quotes'."
        elif "overwrite" in reason or "twice" in reason:
            cure = "Give each key once."
        shown = quoted(line[:60])[1:-1]
        raise InputError(f"line {number}: {shown} is not valid TOML ({reason}). {cure}") from None


def _require_format(document: Document) -> None:
    given = document.get("format")
    if given is None:
        raise InputError(f"format is missing. Start the study with the line: format = {FORMAT}")
    if type(given) is int and given > FORMAT:
        raise InputError(f"format = {given} is newer than this hullwise reads. Upgrade hullwise.")
    if type(given) is not int or given != FORMAT:
        raise InputError(f"format = {as_toml(given)} is unknown. Write format = {FORMAT}.")


def _key(given: str) -> str:
    plain = given.strip().casefold()
    return _SPELLINGS.get(plain, plain)


def normalised(value: Any, origin: Path, own_names: bool = False) -> Any:
    """Keys in their usual spelling, and each string marked with its file."""
    if isinstance(value, str | os.PathLike):
        text = Text(os.fspath(value))
        text.origin = origin
        return text
    if isinstance(value, Mapping):
        table: Document = {}
        for given, inner in value.items():
            key = given if own_names else _key(given)
            if key in table:
                raise InputError(f"{key} is given twice, once as {quoted(given)}. Keep one.")
            table[key] = normalised(inner, origin, key in _OWN_NAMES)
        return table
    if hasattr(value, "tolist"):  # numbers and arrays from numpy
        value = value.tolist()
    return (
        [normalised(item, origin) for item in value] if isinstance(value, list | tuple) else value
    )


def _is_named(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(v, dict) and "name" in v for v in value)


def _without_rivals(table: Document, keys: set[str]) -> Document:
    dropped = {
        key
        for ways in _RIVALS
        for used in ways
        if used & keys
        for way in ways
        for key in way - used
    }
    return {key: value for key, value in table.items() if key not in dropped}


def _merged(base: Document, variant: Document) -> Document:
    merged = _without_rivals(base, set(variant))
    for key, value in variant.items():
        old = merged.get(key)
        if isinstance(old, dict) and isinstance(value, dict):
            value = old | value if key in _OWN_NAMES else _merged(old, value)
        elif value and _is_named(old) and _is_named(value) and key not in _REPLACED_WHOLE:
            value = _merged_by_name(key, old or [], value)
        merged[key] = value
    return merged


def _merged_by_name(kind: str, base: list[Document], variant: list[Document]) -> list[Document]:
    """A name that the variant gives twice is kept twice, to be refused with the other faults."""
    merged: list[Document | None] = list(base)
    places = {str(entry["name"]): place for place, entry in enumerate(base)}
    for entry in variant:
        name = str(entry["name"])
        place = places.pop(name, None)
        if entry.get("remove") is True:
            if place is None:
                raise InputError(
                    f"there is no {kind} {quoted(name)} to remove. {suggestion(name, places)}"
                )
            merged[place] = None
        elif place is None:
            merged.append(entry)
        else:
            merged[place] = _merged(base[place], entry)
    return [entry for entry in merged if entry is not None]


def with_value(document: Document, key: str, value: Any, origin: Path) -> Document:
    """A copy with one value changed, or taken out if it is None.

    The key is dotted; an entry of a list goes by its name or its index from 0.
    """
    changed = copy.deepcopy(document)
    with located(f"cannot set {key}"):
        _put(changed, key, normalised(value, origin, _key(key) in _OWN_NAMES))
    return changed


def _put(node: Any, key: str, value: Any) -> None:
    step: str | int
    if isinstance(node, list):
        step, rest = _entry(node, key)
    elif isinstance(node, dict):
        first, _, rest = key.partition(".")
        step = _key(first)
    else:
        raise InputError(f"{as_toml(node)} has no key {quoted(key)}. Set the whole value.")
    if rest and step in _OWN_NAMES:
        planes, name = node.get(step, {}), rest.strip('"')
        if name not in planes:  # a new plane would move nothing
            raise InputError(f"there is no {step} {quoted(name)}. {suggestion(name, planes)}")
        planes[name] = value
    elif rest:
        _put(node.setdefault(step, {}) if isinstance(node, dict) else node[step], rest, value)
    elif value is None:
        if isinstance(node, dict) and step not in node:
            raise InputError(f"there is no such key to take out. {suggestion(str(step), node)}")
        del node[step]
    else:
        if isinstance(node, dict):
            for rival in set(node) - set(_without_rivals(node, {str(step)})):
                del node[rival]
        node[step] = value


def _entry(entries: list[Any], key: str) -> tuple[int, str]:
    names = {
        str(e["name"]): i for i, e in enumerate(entries) if isinstance(e, dict) and "name" in e
    }
    labels = {str(i): i for i in range(len(entries))} | names
    labels |= {f'"{name}"': i for name, i in names.items()}
    for label in sorted(labels, key=len, reverse=True):  # a name may hold dots
        if key == label or key.startswith(label + "."):
            return labels[label], key[len(label) + 1 :]
    wanted = key.partition(".")[0]
    raise InputError(f"there is no entry {quoted(wanted)}. {suggestion(wanted, names or labels)}")


def parse_setting(setting: str) -> tuple[str, Any]:
    """ "key=value" from the command line. What is no TOML value is text, as in speed=8 kn."""
    key, equals, text = setting.partition("=")
    if not equals or not key.strip():
        raise InputError(f"--set {quoted(setting)} is not key=value. Write it as ship.draught=6.2")
    try:
        return key.strip(), tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return key.strip(), text.strip()


def as_toml(value: Any) -> str:
    """A value as the user would write it."""
    if isinstance(value, str):
        return quoted(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime | date | time):
        return value.isoformat().replace("+00:00", "Z")
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {as_toml(v)}" for key, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_toml, value)) + "]"
    return str(value)
