"""The built-in facts agree with the official core files and the public registry."""

import csv
import re
import subprocess
import sys

import pytest

from lddc.emit.core import core_schemas
from lddc.model import Dictionary
from lddc.pds import builtin_core, builtin_versions
from lddc.pds.facts import TABLE
from lddc.pds.namespaces import namespace_for
from lddc.pds.registry import REGISTRY
from lddc.read.layout import LAYOUT
from lddc.resolve.core_view import view_of
from lddc.store import Store
from tests.conformance.test_parity import parity
from tests.corpus import CORE, CORPUS, needs_corpus

pytestmark = needs_corpus


def test_the_command_derives_the_table_that_ships(tmp_path):
    subprocess.run([sys.executable, "-m", "lddc.pds", CORE, "-o", tmp_path / "facts"], check=True)
    assert (tmp_path / "facts").read_bytes() == TABLE.read_bytes()


@pytest.mark.parametrize("im", builtin_versions(), ids=str)
def test_the_builtin_core_says_what_the_official_one_does(im, tmp_path):
    builtin = core_schemas(im, Store())
    assert not builtin.official
    for file in (builtin.xsd, builtin.schematron):
        (tmp_path / file.name).write_bytes(file.content)
    assert parity()(CORE / builtin.xsd.name, tmp_path / builtin.xsd.name) == []
    rules = parity()(CORE / builtin.schematron.name, tmp_path / builtin.schematron.name)
    assert [line for line in rules if line.startswith("+")] == []
    value_lists = [line for line in rules if re.match(r"- error .* TEST (\.|@unit) = \(", line)]
    contexts = {line.split(" AT ")[1].split(" TEST ")[0].replace(" ", "") for line in value_lists}
    # Where the official file has two lists for an element, the narrower one is enough.
    lacking = [each for each in contexts if f'"{each}"'.encode() not in builtin.schematron.content]
    assert [context for context in lacking if context.count("/") == 1] == []


def test_the_layout_holds_every_element_of_ingest_ldd():
    classes = view_of(builtin_core(builtin_versions()[-1])).classes
    new_in_im_1_27 = ("Modification_History", "rule_role")
    pending = [("Ingest_LDD", Dictionary)]
    for tag, model in pending:
        official = [member.name for member in classes[f"pds:{tag}"].members]
        slots = [slot for slot in LAYOUT[model] if slot.tag not in new_in_im_1_27]
        assert sorted(slot.tag for slot in slots) == sorted(official)
        pending += ((s.tag, s.kind) for s in slots if not isinstance(s.kind, str))


def test_the_registry_matches_the_public_records():
    with (CORPUS / "namespaces.csv").open() as stream:
        _, *rows = csv.reader(stream)
    archives = {id: entry.lddtool_archive or entry.archive for id, entry in REGISTRY.items()}
    assert {id: list(archives[id]) for id, *_ in rows} == {id: rest for id, *rest in rows}
    with (CORPUS / "namespaces-in-use.csv").open() as stream:
        _, *rows = csv.reader(stream)
    assert set(REGISTRY) == {"pds", *(id for id, *_ in rows)}
    for id, level, uri in rows:
        assert REGISTRY[id].mission == (level == "Mission" or "/mission/" in uri)
        assert namespace_for(id).uri == uri or not uri
