"""Reading commits from git. Nothing here touches the work tree, the index or a branch."""

import os
import re
import subprocess
from pathlib import Path
from typing import NamedTuple, Self

from lddc.findings import LddcError

_SET_BY_HOOKS = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_PREFIX")
"""Git exports these to a hook. They would lead every command astray in a submodule."""
_FETCHABLE = re.compile(r"\w[\w./-]*")

FOLDER, LINK, SUBMODULE = "040000", "120000", "160000"


class Entry(NamedTuple):
    """A file, folder, link or submodule in a commit."""

    mode: str
    object: str


class Repository(NamedTuple):
    """The folder where git keeps its objects."""

    folder: Path

    @classmethod
    def around(cls, folder: Path) -> tuple[Self, Path]:
        """The repository whose work tree holds a folder, and the top of that work tree."""
        found = _git("-C", folder, "rev-parse", "--absolute-git-dir", "--show-toplevel")
        if found.returncode:
            raise LddcError(f"{folder} is not in a git work tree: {_reason(found)}")
        store, top = map(Path, os.fsdecode(found.stdout).splitlines())
        return cls(store), top.resolve()

    def commit(self, ref: str, *, fetch: bool = False) -> str | None:
        """The commit that a ref names. With `fetch`, origin is asked for one that is not here."""
        if not ref or ref.startswith("-") or not ref.isprintable():
            return None
        found = self._run("rev-parse", "--verify", "--quiet", f"{ref}^{{commit}}")
        if not found.returncode:
            return found.stdout.decode().strip()
        if not fetch or not _FETCHABLE.fullmatch(ref):
            return None
        is_shallow = self._run("rev-parse", "--is-shallow-repository").stdout.startswith(b"true")
        options = ["--no-tags", "--no-recurse-submodules", *(["--depth=1"] if is_shallow else [])]
        fetched = self._run("fetch", *options, "--", "origin", ref.removeprefix("origin/"))
        return None if fetched.returncode else self.commit("FETCH_HEAD")

    def parents(self, commit: str) -> list[str]:
        """Those that a commit names. A shallow clone lacks them, and hides them from `git log`."""
        header = self._output("cat-file", "commit", commit).partition(b"\n\n")[0]
        return [each.decode() for each in re.findall(rb"(?m)^parent (\w+)$", header)]

    def fork_point(self, one: str, other: str) -> str | None:
        """The last commit that two have in common, if this clone has enough history to tell."""
        return self._run("merge-base", "--", one, other).stdout.decode().strip() or None

    def entries(self, tree: str) -> dict[str, Entry]:
        """What a commit or one of its folders holds, by name."""
        records = os.fsdecode(self._output("ls-tree", "-z", "--full-tree", tree)).split("\0")[:-1]
        fields = (record.partition("\t") for record in records)
        return {name: Entry(*facts.split()[::2]) for facts, _, name in fields}

    def content(self, blob: str) -> bytes:
        """That of a file, or the target of a link."""
        return self._output("cat-file", "blob", blob)

    def submodules(self) -> list["Repository"]:
        """Those that it keeps, which may since have left the work tree."""
        common = os.fsdecode(self._output("rev-parse", "--git-common-dir")).strip()
        heads = (self.folder / common / "modules").glob("**/HEAD")
        return [Repository(head.parent) for head in heads if (head.parent / "objects").is_dir()]

    def _output(self, *arguments: str) -> bytes:
        done = self._run(*arguments)
        if done.returncode:
            raise LddcError(f"git {arguments[0]} failed in {self.folder}: {_reason(done)}")
        return done.stdout

    def _run(self, *arguments: str) -> "subprocess.CompletedProcess[bytes]":
        # The work tree in its settings may be gone, and none of these commands needs one.
        return _git(f"--git-dir={self.folder}", f"--work-tree={self.folder}", *arguments)


def _git(*arguments: str | Path) -> "subprocess.CompletedProcess[bytes]":
    environment = {key: value for key, value in os.environ.items() if key not in _SET_BY_HOOKS}
    try:
        return subprocess.run(
            ["git", *arguments],
            capture_output=True,
            stdin=subprocess.DEVNULL,
            env=environment | {"GIT_TERMINAL_PROMPT": "0"},
            check=False,
        )
    except FileNotFoundError:
        raise LddcError("comparing with a git revision needs git, which was not found") from None


def _reason(done: "subprocess.CompletedProcess[bytes]") -> str:
    return " ".join(done.stderr.decode(errors="replace").split())
