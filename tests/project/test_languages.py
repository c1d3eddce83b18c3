#!/usr/bin/env python3
"""Every string is extracted and translated, and the programs use the translations."""
import gettext
import json
import re
import shlex
import shutil
from functools import partial
from pathlib import Path

from checks import BUILD, ROOT, Faults, Folder, Skip, fresh_folder, require, run_cases

UPDATE = ROOT / "build-aux/update-po"
LANGUAGES = (ROOT / "po/LINGUAS").read_text("utf-8").split()
LOCALES = {"de": "de_DE", "pt": "pt_BR"}
TEMPLATE = "lacuna.pot"


def check_potfiles(folder: Folder) -> Faults:
    listed = set((ROOT / "po/POTFILES").read_text("utf-8").split())
    for name in sorted(listed ^ set(folder.output(UPDATE, "--files").split())):
        yield f"po/POTFILES {'should not name' if name in listed else 'lacks'} {name}: run {UPDATE}"


def template(folder: Folder) -> Path:
    path = folder.home / TEMPLATE
    if not (BUILD / "app/lacuna").exists():
        raise Skip("needs the window's build, whose packages say how to read its files")
    if not path.exists():
        path.write_text(folder.output(UPDATE, "--template"), "utf-8")
    return path


def check_template(folder: Folder) -> Faults:
    """xgettext stops reading a string at a macro, and the rest is then never translated."""
    text = template(folder).read_text("utf-8").replace('"\n"', "")
    for string in re.findall(r"^msgid(?:_plural)? \"(.*(?<![%\w}])%'?\d*)\"$", text, re.MULTILINE):
        yield f"“{string}” is cut short by a macro: use %'u or %'llu"


def check_catalogue(folder: Folder, language: str) -> Faults:
    path = ROOT / f"po/{language}.po"
    for done in (folder.run("msgfmt", "--check", "-o", "/dev/null", path),
                 folder.run("msgcmp", path, template(folder))):
        if done.returncode != 0:
            yield done.stderr


def catalogue(language: str) -> gettext.NullTranslations:
    return gettext.translation("lacuna", BUILD / "po", [language])


def speak(folder: Folder, language: str) -> dict[str, str]:
    """Returns the environment of a speaker. Only the parts that matter are compiled, for speed."""
    name = LOCALES[language]
    require("localedef")
    if not Path("/usr/share/i18n/locales", name).exists():
        raise Skip("needs the sources of locales")
    if not (folder.home / name).exists():
        source = folder.home / f"{name}.source"
        source.write_text("".join(f'{part}\ncopy "{name}"\nEND {part}\n'
                                  for part in ("LC_NUMERIC", "LC_MESSAGES")))
        folder.run("localedef", "--force", "-i", source, folder.home / name)
    return {"LOCPATH": str(folder.home), "LC_NUMERIC": name, "LC_MESSAGES": name}


def check_counts(folder: Folder, language: str) -> Faults:
    speaker = speak(folder, language)
    for count, written in ((1, "1"), (1234, "1.234")):
        name = f"{language}-{count}.lacuna"
        (folder.path / "rows.tsv").write_text(
            "en\tpt\n" + "".join(f"word {i}\tpalavra {i}\n" for i in range(count)))
        found = folder.output("lacuna-cli", "combine", "union", "rows.tsv", "rows.tsv", name,
                              **speaker)
        form = catalogue(language).ngettext("Wrote %'u pair to %s.", "Wrote %'u pairs to %s.",
                                            count)
        expected = form.replace("%'u", written).replace("%s", name)
        if expected not in found or form.startswith("Wrote"):
            yield f"expected “{expected}” in {language}, and got “{found}”"


def check_json(folder: Folder, language: str) -> Faults:
    """Runs each example of --help with --json, on a file that has something to complain about."""
    speaker = speak(folder, language)
    with (folder.path / "en-pt.tsv").open("a") as sample:
        sample.write("two  spaces\tdois espaços\n\tsem origem\n3 files\t4 arquivos\n")
    folder.output("lacuna-cli", "import", "start.lacuna", "en-pt.tsv")
    for example in folder.help_examples().values():
        answers = []
        for env in (dict[str, str](), speaker):
            shutil.copy(folder.path / "start.lacuna", folder.path / "terms.lacuna")
            output = folder.run(*shlex.split(example), "--json", **env).stdout
            answers.append([shape(json.loads(line)) for line in output.splitlines()])
        if answers[0] != answers[1]:
            yield f"{example} --json\nprints {answers[0]}\nbut in {language} {answers[1]}"


def shape(value: object) -> object:
    """Keeps the names and strings. Numbers have no language once parsed, and some are times."""
    if isinstance(value, dict):
        return {key: shape(item) for key, item in value.items()}
    if isinstance(value, list):
        return [shape(item) for item in value]
    return value if isinstance(value, str) else None


with fresh_folder() as shared:
    run_cases([
        ("/languages/potfiles", partial(check_potfiles, shared)),
        ("/languages/template", partial(check_template, shared)),
        *((f"/languages/{language}/{name}", partial(check, shared, language))
          for name, check, languages in (("complete", check_catalogue, LANGUAGES),
                                         ("counts", check_counts, list(LOCALES)),
                                         ("json", check_json, ["de"]))
          for language in languages),
    ])
