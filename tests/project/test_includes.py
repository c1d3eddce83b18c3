#!/usr/bin/env python3
"""Includes point one way, as docs/architecture.md draws them."""
import re
from collections.abc import Iterator
from pathlib import Path

from checks import ROOT, Faults, run_cases

# A layer may include itself and those of a lower rank.
RANKS = {
    "core/base": 0,
    "core/text": 1,
    "core/index": 2,
    "core/lexicon": 3,
    "core/formats": 4,
    "core/query": 4,
    "ui": 5,
    "app": 6,
}
TOOLKIT = re.compile(r"(gtk|gdk|gsk|pango|cairo|graphene|adwaita)")

# The layers that alone may use a library, by how its headers start.
LIBRARIES = {"sqlite3": "core/lexicon", "divsufsort": "core/index"}


def layer_of(path: Path) -> str:
    parts = path.relative_to(ROOT).parts
    return "/".join(parts[:2]) if parts[0] == "core" else parts[0]


def includes() -> Iterator[tuple[Path, str, str]]:
    """Yields each include of the product: its file, its place, and the header's name."""
    for top in ("app", "core", "ui"):
        for path in sorted((ROOT / top).rglob("*.[ch]")):
            for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
                if found := re.match(r'\s*#\s*include\s*["<]([^">]+)', line):
                    yield path, f"{path.relative_to(ROOT)}:{number}", found[1]


def find_header(path: Path, name: str) -> Path | None:
    places = (folder / name for folder in (path.parent, ROOT / "core", ROOT / "ui", ROOT))
    return next((place.resolve() for place in places if place.is_file()), None)


def check_direction() -> Faults:
    for path, place, name in includes():
        header = find_header(path, name)
        own = layer_of(path)
        if own not in RANKS:
            yield f"{place}: {own} has no rank in {Path(__file__).name}"
        elif header is not None and (other := layer_of(header)) != own:
            if RANKS.get(other, len(RANKS)) >= RANKS[own]:
                yield f"{place}: {own} may not include {name}, which is in {other}"
            elif name.endswith("-private.h"):
                yield f"{place}: {name} is private to {other}"


def check_no_toolkit() -> Faults:
    for path, place, name in includes():
        header = find_header(path, name)
        if path.is_relative_to(ROOT / "core") or path.is_relative_to(ROOT / "app/cli"):
            if TOOLKIT.match(name) if header is None else layer_of(header) == "ui":
                yield f"{place}: {name} needs GTK, which only the window may"


def check_libraries() -> Faults:
    for path, place, name in includes():
        for start, layer in LIBRARIES.items():
            if name.startswith(start) and layer_of(path) != layer:
                yield f"{place}: only {layer} may include {name}"


run_cases([
    ("/includes/direction", check_direction),
    ("/includes/no-toolkit", check_no_toolkit),
    ("/includes/libraries", check_libraries),
])
