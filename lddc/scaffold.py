"""A dictionary folder in the stewards' layout: a new one with an example, or one made whole."""

import json
import os
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lddc.compiler import Compilation, compile_path
from lddc.emit.source.write import emit_source
from lddc.files import write_atomically
from lddc.findings import LddcError
from lddc.findings.source import one_line
from lddc.harness.suite import find_labels
from lddc.notation.shorthand import namespace_in
from lddc.pds import ImVersion, builtin_versions
from lddc.pds.versions import parse_versions
from lddc.read.folder import misplaced_sources, no_dictionary, source_files
from lddc.read.project import lone_pair
from lddc.sample.suite import generate_tests
from lddc.sample.template import make_template
from lddc.store import Store
from lddc.templating import render

PLACEHOLDER_ACTION = "REPLACE-WITH-OWNER/lddc@REPLACE-WITH-TAG"
WORKFLOW = Path(".github/workflows/lddc.yml")
_ACTION = re.compile(r"[\w.-]+/[\w./-]+@[\w./+-]+|\./[\w./-]*", re.ASCII)
_OPTIONAL = ("README.md", ".gitignore")
"""A new repository often has these already. They are then left as they are."""

_Contents = dict[Path | str, str | bytes]


class Header(NamedTuple):
    """What the new dictionary says of itself. Anything empty gets a default."""

    namespace: str
    name: str
    type: str
    full_name: str
    steward: str


def has_dictionary(folder: Path) -> bool:
    """Whether it holds a source, or a published pair."""
    return folder.is_dir() and bool(source_files(folder) or lone_pair(folder))


def create_dictionary(
    folder: Path, header: Header, store: Store, im: Sequence[str], action: str, *, as_yaml: bool
) -> list[Path]:
    """Write the folder's files, all or none, and give their paths. Nothing is overwritten."""
    if folder.is_dir() and misplaced_sources(folder):
        raise no_dictionary(folder)
    namespace = header.namespace or namespace_in(folder.resolve().name)
    if not namespace:
        raise LddcError(f"the name of {folder} gives no namespace id; give one with --namespace")
    versions = sorted(parse_versions(im)) or [builtin_versions()[-1]]
    text = _example(header._replace(namespace=namespace))
    compilation = _compile(text, versions, store)
    build = compilation.builds[0]
    name = f"{namespace}.yaml" if as_yaml else f"PDS4_{namespace.upper()}_IngestLDD.xml"
    source = Path("src", name)
    dictionary = build.dictionary.written
    failing = next(each for each in generate_tests(compilation).labels if each.kind == "rule")
    contents: _Contents = {
        source: text if as_yaml else emit_source(dictionary.source, source, [], dictionary.core),
        "test/observation_VALID.xml": make_template(build, store).content,
        "test/window_without_first_line_FAIL.xml": failing.content,
        **_surroundings(compilation, source, action),
    }
    files = _absent(folder, contents)
    needed = (folder / each for each in contents if each not in _OPTIONAL)
    if taken := [str(path) for path in needed if path not in files]:
        raise LddcError(f"these exist already, so nothing was written: {', '.join(taken)}")
    write_atomically(files)
    return list(files)


def complete_folder(
    folder: Path, header: Header, store: Store, im: Sequence[str], action: str
) -> list[Path]:
    """Write the files that the folder of a dictionary lacks, all or none, and give their paths."""
    compilation = compile_path(folder, sorted(parse_versions(im)), store=store)
    root, source = compilation.project.root, lone_pair(folder) or source_files(folder)[0]
    if errors := [one_line(each) for each in compilation.findings if each.severity == "error"]:
        lead = f"the dictionary in {folder} has errors, so nothing was written:"
        raise LddcError("\n".join([lead, *errors]))
    build = min(compilation.builds, key=lambda each: each.im)
    is_renamed = header.namespace not in ("", build.dictionary.namespace.id)
    if is_renamed or header.name or header.full_name or header.steward:
        raise LddcError(f"{source} is left alone, so no option can change its header")
    contents = _surroundings(compilation, Path(os.path.relpath(source, root)), action)
    if not find_labels(root) and (template := make_template(build, store)).valid:
        contents["test/template_VALID.xml"] = template.content
    workflows = (root / WORKFLOW.parent).glob("*.y*ml")
    if any(b"lddc" in each.read_bytes() for each in workflows):
        del contents[WORKFLOW]
    if any(root.glob("[Rr][Ee][Aa][Dd][Mm][Ee]*")):
        del contents["README.md"]
    if (root / "build" / "release").exists():  # The stewards keep their releases there.
        del contents[".gitignore"]
    files = _absent(root, contents)
    write_atomically(files)
    return list(files)


def _surroundings(compilation: Compilation, source: Path, action: str) -> _Contents:
    """All but the source and the test labels."""
    if not _ACTION.fullmatch(action):
        raise LddcError(f"'{action}' does not name an Action; write OWNER/REPOSITORY@TAG or ./PATH")
    namespace = compilation.builds[0].dictionary.namespace.id
    return {
        "pds4_versions.txt": "".join(f"{each.im}\n" for each in compilation.builds),
        WORKFLOW: render(
            "init/workflow.yml.j2",
            action=action,
            is_placeholder=action == PLACEHOLDER_ACTION,
            strict=all(each.severity == "note" for each in compilation.findings),
        ),
        "README.md": render("init/README.md.j2", namespace=namespace, source=source.as_posix()),
        ".gitignore": "/build/\n",
    }


def _absent(folder: Path, contents: _Contents) -> dict[Path, bytes]:
    return {
        folder / name: content.encode() if isinstance(content, str) else content
        for name, content in contents.items()
        if not os.path.lexists(folder / name)
    }


def _example(header: Header) -> str:
    """The source in YAML, from which the XML form is made too."""
    fields = header._replace(
        name=header.name or f"{header.namespace.upper()} {header.type} Dictionary",
        full_name=header.full_name or f"{header.namespace.upper()} Team",
        steward=header.steward or header.namespace,
    )._asdict()
    scalars = {
        key: text if re.fullmatch(r"\w([\w .]*\w)?", text) else json.dumps(text, ensure_ascii=False)
        for key, text in fields.items()
    }
    today = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    return render("init/dictionary.yaml.j2", modified=today, **scalars)


def _compile(text: str, versions: Sequence[ImVersion], store: Store) -> Compilation:
    """Whatever `lddc check --strict` would refuse can only come from the options."""
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "dictionary.yaml")
        path.write_bytes(text.encode(errors="backslashreplace"))
        compilation = compile_path(path, versions, store=store)
    if fault := next((each for each in compilation.findings if each.severity != "note"), None):
        reason = "; ".join(filter(None, (fault.message, fault.help)))
        raise LddcError(f"{reason}\nNothing was written; 'lddc init --help' lists the options.")
    return compilation
