#!/usr/bin/env python3
"""The examples of the docs and of --help work, and the docs' links lead somewhere.

In a ```console block, a line that starts with "$ " is a command, and the lines below it are what it
prints. A command goes on after a final backslash and through a here-document. A line "…" stands
for any lines, and "…" within a line for any text. Each page is one shell in a fresh folder.
"""
import re
import shlex
import shutil
import textwrap
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from checks import ROOT, Case, Faults, fresh_folder, run_cases

PAGES = sorted([*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")])
BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)

# Ends a command's output with its status, which it leaves in $? for the next.
MARK = "\x1e"
REPORT = f"last=$?; printf '{MARK}%d{MARK}' $last; (exit $last)"


@dataclass
class Example:
    line: int
    command: str
    expected: list[str] = field(default_factory=list)

    def goes_on(self) -> bool:
        document = re.search(r"(?<!<)<<-? *['\"]?(\w+)", self.command)
        return self.command.endswith("\\") or (
            document is not None and document[1] not in self.command.split("\n")[1:])

    def accepts(self, output: str) -> bool:
        pattern = "".join(
            r"(?:.*\n)*?" if line.strip() == "…"
            else ".*".join(map(re.escape, line.rstrip().split("…"))) + r"\n"
            for line in "\n".join(self.expected).rstrip().splitlines())
        found = "".join(line.rstrip() + "\n" for line in output.rstrip().splitlines())
        return re.fullmatch(pattern, found) is not None


def read_examples(page: Path) -> list[Example]:
    text = page.read_text("utf-8")
    examples: list[Example] = []
    for block in (block for block in BLOCK.finditer(text) if block[2] == "console"):
        first = text.count("\n", 0, block.start(3)) + 1
        for number, line in enumerate(textwrap.dedent(block[3]).splitlines(), first):
            if number > first and examples[-1].goes_on():
                examples[-1].command += "\n" + line.removeprefix("> ")
            elif number == first or line.startswith("$ "):
                examples.append(Example(number, line.removeprefix("$ ")))
            else:
                examples[-1].expected.append(line)
    return examples


def check_examples(page: Path, examples: list[Example]) -> Faults:
    script = "exec 2>&1\n" + "".join(f"{example.command}\n{REPORT}\n" for example in examples)
    with fresh_folder() as folder:
        parts = folder.run("bash", "-c", script).stdout.split(MARK)
    if len(parts) != 2 * len(examples) + 1:
        yield f"{page.relative_to(ROOT)}: the shell ended early: {parts[-1]}"
    for example, output, status in zip(examples, parts[::2], parts[1::2]):
        shows_error = any(line.startswith("lacuna-cli:") for line in example.expected)
        if not example.accepts(output) or (int(status) > 1 and not shows_error):
            yield (f"{page.relative_to(ROOT)}:{example.line}: $ {example.command}\n"
                   f"exited with {status} and printed:\n{output}")


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def check_links() -> Faults:
    for page in PAGES:
        prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
        for name, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]*))?\)", prose):
            target = page.parent / name if name else page
            if not target.exists():
                yield f"{page.relative_to(ROOT)}: {name} does not exist"
            elif anchor and anchor not in anchors(target):
                yield f"{page.relative_to(ROOT)}: {target.name} has no heading #{anchor}"


def check_help() -> Faults:
    """An example may name a file that the sample lacks, but nothing else may be wrong with it."""
    with fresh_folder() as folder:
        examples = folder.help_examples()
        for command in ("import terms.lacuna en-pt.tsv", "add terms.lacuna a b",
                        "undo terms.lacuna"):
            folder.output("lacuna-cli", *command.split())
        shutil.copy(folder.path / "terms.lacuna", folder.home)
        for name in folder.output("lacuna-cli", "--complete").split():
            if f"`{name} " not in (ROOT / "docs/cli.md").read_text("utf-8"):
                yield f"docs/cli.md lacks the command {name}"
            example = examples.get(name, "")
            if not example or example not in folder.output("lacuna-cli", name, "--help"):
                yield f"“{name} --help” has no example"
                continue
            shutil.copy(folder.home / "terms.lacuna", folder.path)
            done = folder.run(*shlex.split(example))
            if done.returncode not in (0, 1) and "No such file" not in done.stderr:
                yield f"{example}\nexited with {done.returncode}: {done.stderr}"


def page_cases() -> list[Case]:
    return [(f"/docs/examples/{page.relative_to(ROOT)}", partial(check_examples, page, examples))
            for page in PAGES if (examples := read_examples(page))]


run_cases([*page_cases(), ("/docs/links", check_links), ("/docs/help", check_help)])
