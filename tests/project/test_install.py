#!/usr/bin/env python3
"""What `meson install` puts in place is complete and valid, and works from there."""
import re
import xml.etree.ElementTree as ElementTree
from functools import partial
from pathlib import Path

from checks import BUILD, ROOT, Faults, Folder, Skip, fresh_folder, require, run_cases

APP = "org.lacuna.Lacuna"
LANGUAGES = (ROOT / "po/LINGUAS").read_text("utf-8").split()
HAS_WINDOW = (BUILD / "app/lacuna").exists()
CLI_FILES = {
    "bin/lacuna-cli",
    "share/man/man1/lacuna-cli.1",
    "share/bash-completion/completions/lacuna-cli",
    "share/zsh/vendor-completions/_lacuna-cli",
    *(f"share/locale/{language}/LC_MESSAGES/lacuna.mo" for language in LANGUAGES),
}
WINDOW_FILES = {
    "bin/lacuna",
    "share/man/man1/lacuna.1",
    f"share/applications/{APP}.desktop",
    f"share/glib-2.0/schemas/{APP}.gschema.xml",
    f"share/icons/hicolor/scalable/apps/{APP}.svg",
    f"share/icons/hicolor/symbolic/apps/{APP}-symbolic.svg",
    f"share/metainfo/{APP}.metainfo.xml",
    f"share/mime/packages/{APP}.xml",
}


def install(folder: Folder) -> Path:
    """Returns the prefix, whose programs come first on the path from now on."""
    folder.output("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", folder.home / "top")
    programs = next((folder.home / "top").rglob("bin"))
    folder.env["PATH"] = f"{programs}:{folder.env['PATH']}"
    return programs.parent


def complaints(folder: Folder, program: str, *arguments: str | Path) -> Faults:
    require(program)
    done = folder.run(program, *arguments)
    if done.returncode != 0 or done.stderr:
        yield f"{program}: {done.stdout}{done.stderr}"


def require_window() -> None:
    if not HAS_WINDOW:
        raise Skip("built without the window")


def check_files(folder: Folder, prefix: Path) -> Faults:
    found = {str(path.relative_to(prefix)) for path in prefix.rglob("*") if path.is_file()}
    for name in found ^ (CLI_FILES | WINDOW_FILES if HAS_WINDOW else CLI_FILES):
        yield f"{name} is {'not expected' if name in found else 'missing'}"


def check_manual(folder: Folder, prefix: Path) -> Faults:
    for page in (prefix / "share/man/man1").iterdir():
        yield from complaints(folder, "man", "--warnings", "--local-file", page)
    source = (prefix / "share/man/man1/lacuna-cli.1").read_text("utf-8").replace(r"\-", "-")
    head, *sections = source.split(".SS \\&")
    manual = {section.split()[0]: head + section for section in sections}
    for command in folder.output("lacuna-cli", "--complete").split():
        for option in folder.output("lacuna-cli", "--complete", command).split():
            if option not in manual.get(command, ""):
                yield f"the manual lacks {command} {option}"


def check_completion(folder: Folder, prefix: Path) -> Faults:
    script = ('source "$0"; COMP_WORDS=(lacuna-cli "$@"); COMP_CWORD=$#; '
              '_lacuna_cli lacuna-cli "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; '
              'echo ${COMPREPLY[*]}')
    for typed, expected in (("imp", "import"), ("help und", "undo"), ("import x --dr", "--dry-run"),
                            ("list x --format wordl", "wordlist"), ("list i", "")):
        found = folder.output("bash", "-c", script, *prefix.rglob("completions/lacuna-cli"),
                              *typed.split()).strip()
        if found != expected:
            yield f"“{typed}” completes to “{found}”, not “{expected}”"


def check_desktop(folder: Folder, prefix: Path) -> Faults:
    require_window()
    yield from complaints(folder, "desktop-file-validate", *prefix.rglob("*.desktop"))
    yield from complaints(folder, "glib-compile-schemas", "--strict", "--dry-run",
                          prefix / "share/glib-2.0/schemas")


def check_metainfo(folder: Folder, prefix: Path) -> Faults:
    require_window()
    path = prefix / f"share/metainfo/{APP}.metainfo.xml"
    metainfo = ElementTree.parse(path)
    version = folder.output("lacuna", "--version").split()[1]
    if metainfo.find(f"releases/release[1][@version='{version}']") is None:
        yield f"the first release of the metainfo is not {version}"
    for image in metainfo.iter("image"):
        name = re.sub(".*/", "", image.text or "")
        if not (ROOT / "docs/images" / name).exists():
            yield f"the metainfo shows {name}, which is not in docs/images"
    yield from complaints(folder, "appstreamcli", "validate", "--no-net", path)


def check_mime_type(folder: Folder, prefix: Path) -> Faults:
    """A lexicon is known by its name, and without one by its contents."""
    require_window()
    require("gio")
    folder.output("update-mime-database", prefix / "share/mime")
    for name in ("terms.lacuna", "attachment"):
        folder.output("lacuna-cli", "import", name, "en-pt.tsv")
        found = folder.output("gio", "info", "-a", "standard::content-type", name,
                              XDG_DATA_HOME=str(prefix / "share"), GIO_USE_VFS="local")
        if "application/x-lacuna" not in found:
            yield f"{name} is not taken for a lexicon: {found}"


with fresh_folder() as shared:
    installed = install(shared)
    run_cases((f"/install/{name}", partial(check, shared, installed)) for name, check in (
        ("files", check_files),
        ("manual", check_manual),
        ("completion", check_completion),
        ("desktop", check_desktop),
        ("metainfo", check_metainfo),
        ("mime-type", check_mime_type),
    ))
