"""Variants of a study: one that extends another, and one with a value set."""

import copy
import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from calcsheet.errors import InputError, located, quoted, suggestion
from hullwise.files import Source, read_source
from hullwise.study.document import (
    OWN_NAMES,
    Document,
    as_toml,
    normalised,
    parse_document,
    path_in,
    usual_key,
)

_LOADING = ({"kg"}, {"gm"}, {"cog", "displacement"})
_CURRENT = ({"file", "decimal"}, {"speed", "to"}, {"flood", "ebb"})
# Ways of saying one thing, by table: a variant that uses one drops what its base said in another.
_RIVALS: dict[str, Sequence[set[str]]] = {
    **dict.fromkeys(("condition", "deepest", "partial", "light"), _LOADING),
    **dict.fromkeys(("current", "flood", "ebb"), _CURRENT),
    "hull": ({"file", "decimal"}, {"box"}, {"merchant"}),
    "in_service": ({"class", "trials"}, {"offset", "factor"}),
    "limit": ({"speed"}, {"vessel"}, {"meeting"}),
}


def read_document(path: Path, chain: Sequence[Path] = ()) -> tuple[Document, list[Source]]:
    """A study merged over those that it extends, and their files, the outermost first."""
    with located(str(path)):
        if path.resolve() in chain:
            raise InputError("the studies extend each other in a circle. Remove one extends.")
        source = read_source(path)
        document = parse_document(source)
        base = document.pop("extends", None)
        if base is None:
            return document, [source]
        if not isinstance(base, str):
            raise InputError(f'extends = {as_toml(base)} is no file. Give one, as "base.toml".')
        with located("extends"):
            inherited, sources = read_document(path_in(str(base), path), [*chain, path.resolve()])
        merged = _merged("", inherited, document)
        if not chain:
            _require_additions_used(inherited, merged)
        return merged, [source, *sources]


def _is_named(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(v, dict) and "name" in v for v in value)


def _without_rivals(kind: str, table: Document, keys: set[str]) -> Document:
    ways = _RIVALS.get(kind, ())
    if not any(way & keys for way in ways):
        return dict(table)
    dropped = {key for way in ways if not way & keys for key in way}
    return {key: value for key, value in table.items() if key not in dropped}


def _merged(kind: str, base: Document, variant: Document) -> Document:
    merged = _without_rivals(kind, base, set(variant))
    for key, value in variant.items():
        old = merged.get(key)
        if isinstance(old, dict) and isinstance(value, dict):
            value = old | value if key in OWN_NAMES else _merged(key, old, value)
        elif old and value and _is_named(old) and _is_named(value):
            value = _merged_by_name(key, old, value)
        merged[key] = value
    return merged


def _merged_by_name(kind: str, base: list[Document], variant: list[Document]) -> list[Document]:
    """A name that the variant gives twice is kept twice, to be refused with the other faults."""
    places = {str(entry["name"]): place for place, entry in enumerate(base)}
    new = [name for entry in variant if (name := str(entry["name"])) not in places]
    if kind == "segment" and len(new) == len(variant):
        return variant  # another route altogether
    if kind == "segment" and new:
        raise InputError(
            f"segment {quoted(new[0])} is new, and its place in the route is unknown. Change "
            "segments of the base by name, or give a whole route with new names."
        )
    merged: list[Document | None] = list(base)
    for entry in variant:
        name = str(entry["name"])
        place = places.pop(name, None)
        if entry.get("remove") is True:
            if place is None:
                cure = suggestion(name, places)
                raise InputError(f"there is no {kind} {quoted(name)} to remove. {cure}")
            merged[place] = None
        elif place is None:
            merged.append(entry)
        else:
            merged[place] = _merged(kind, base[place], entry)
    return [entry for entry in merged if entry is not None]


def _require_additions_used(base: Document, merged: Document) -> None:
    """A plane or condition that is new and unused is a misspelt change, which changes nothing."""

    def names(document: Document, kind: str) -> list[str]:
        given = document.get(kind)
        if _is_named(given):
            return [str(entry["name"]) for entry in given or ()]
        return list(given) if isinstance(given, dict) else []

    for kind in (*OWN_NAMES, "condition"):
        used = {text.removeprefix("-") for text in _texts(merged | {kind: None})}
        for name in names(merged, kind):
            if (known := names(base, kind)) and name not in known and name not in used:
                raise InputError(
                    f"{kind} {quoted(name)} is not in the base, and nothing uses it. "
                    f"{suggestion(name, known)}"
                )


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _texts(inner)


def with_value(document: Document, key: str, value: Any, origin: Path) -> Document:
    """A copy with one value changed, or taken out if it is None.

    The key is dotted; an entry of a list goes by its name or its index from 0.
    """
    changed = copy.deepcopy(document)
    with located(f"cannot set {key}"):
        _put("", changed, key, normalised(value, origin, usual_key(key) in OWN_NAMES))
    return changed


def _put(kind: str, node: Any, key: str, value: Any) -> None:
    step: str | int
    if isinstance(node, list):
        step, rest = _entry(node, key)
    elif isinstance(node, dict):
        first, _, rest = key.partition(".")
        step = usual_key(first)
    else:
        raise InputError(f"{as_toml(node)} has no key {quoted(key)}. Set the whole value.")
    if rest and step in OWN_NAMES:
        planes, name = node.get(step, {}), rest.strip('"')
        if name not in planes:  # a new plane would move nothing
            raise InputError(f"there is no {step} {quoted(name)}. {suggestion(name, planes)}")
        planes[name] = value
    elif rest:
        if isinstance(node, dict):
            _put(str(step), node.setdefault(step, {}), rest, value)
        else:
            _put(kind, node[step], rest, value)
    elif value is None:
        if isinstance(node, dict) and step not in node:
            raise InputError(f"there is no such key to take out. {suggestion(str(step), node)}")
        del node[step]
    else:
        if isinstance(node, dict):
            for rival in set(node) - set(_without_rivals(kind, node, {str(step)})):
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
        raise InputError(
            f"--set {quoted(setting)} is not key=value. Write it as bulkhead.holds=42.5"
        )
    try:
        return key.strip(), tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return key.strip(), text.strip()
