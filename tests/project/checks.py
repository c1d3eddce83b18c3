"""What the project's checks share. Each is run as: test_NAME.py BUILD-FOLDER [WORD...]

Given words, it runs only the cases that have one of them in their name.
"""
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv[1]).resolve()

# A case yields one sentence for each fault that it finds.
Faults = Iterator[str]
Case = tuple[str, Callable[[], Faults]]


class Skip(Exception):
    """The case cannot run on this machine."""


def require(program: str) -> None:
    if shutil.which(program) is None:
        raise Skip(f"needs {program}")


class Folder:
    """Where a user works: it holds the sample, and has lacuna-cli on its path."""

    def __init__(self, top: Path) -> None:
        self.path = shutil.copytree(ROOT / "data/sample", top / "work")
        self.home = top / "home"
        self.home.mkdir()
        self.env = {key: value for key, value in os.environ.items()
                    if not key.startswith(("LC_", "LANG", "XDG_", "LACUNA_", "G_"))}
        self.env.update(PATH=f"{BUILD / 'app'}:{os.environ['PATH']}", HOME=str(self.home),
                        LANG="C.UTF-8", TZ="UTC", G_DEBUG="fatal-warnings")

    def run(self, *argv: str | Path, **env: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(argv, cwd=self.path, env=self.env | env, stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8", errors="replace", check=False)

    def output(self, *argv: str | Path, **env: str) -> str:
        done = self.run(*argv, **env)
        if done.returncode != 0:
            raise RuntimeError(f"{argv} exited with {done.returncode}: {done.stdout}{done.stderr}")
        return done.stdout

    def help_examples(self) -> dict[str, str]:
        """The command line that --help gives for each command."""
        lines = [line.strip() for line in self.output("lacuna-cli", "--help").splitlines()]
        return {line.split()[1]: line for line in lines if line.startswith("lacuna-cli ")}


@contextmanager
def fresh_folder() -> Iterator[Folder]:
    with tempfile.TemporaryDirectory(prefix="lacuna-") as top:
        yield Folder(Path(top))


def run_cases(cases: Iterable[Case]) -> None:
    """Reports in the Test Anything Protocol, and exits."""
    words = sys.argv[2:]
    chosen = [case for case in cases if not words or any(word in case[0] for word in words)]
    failed = False
    print(f"1..{len(chosen)}")
    for number, (name, case) in enumerate(chosen, 1):
        try:
            faults = list(case())
        except Skip as reason:
            print(f"ok {number} {name} # SKIP {reason}")
            continue
        print(f"{'not ok' if faults else 'ok'} {number} {name}", flush=True)
        for fault in faults:
            print(fault, file=sys.stderr)
            failed = True
    sys.exit(failed)
