"""On real files, the patterns that are left out or never compiled would have changed nothing."""

import re
from random import Random

import pytest

from lddc.validate.label import Label
from lddc.validate.schematron.engine import SchematronEngine
from tests.corpus import CORE, CORPUS, needs_corpus
from tests.validate.everything import events, run_everything
from tests.validate.mutations import mutate
from tests.validate.published import load

pytestmark = needs_corpus


def compare(files, data, random):
    engine = SchematronEngine(files, trace=True)
    failures = 0
    for each in (data, mutate(data, random), mutate(data, random)):
        label = Label(each, "label.xml")
        outcome = engine.run(label)
        assert events(outcome) == events(run_everything(files, label))
        failures += len(outcome.failures)
    return failures


@pytest.mark.parametrize("name", ["rings", "disp", "nh"])
def test_the_labels_of_a_dictionary(name):
    folder = CORPUS / "dictionaries" / name
    files = [load(CORE / "PDS4_PDS_1Q00.sch"), load(max(folder.glob("expected/*/*.sch")))]
    random = Random(name)
    assert sum(compare(files, p.read_bytes(), random) for p in sorted(folder.glob("test/*.xml")))


def test_the_labels_of_the_archive():
    found = {p.name: p for p in (*CORPUS.glob("archive/schemas/**/*.sch"), *CORE.glob("*.sch"))}
    random = Random(0)
    failures = 0
    for path in sorted(p for p in CORPUS.glob("archive/labels/*/*") if p.suffix == ".xml"):
        data = path.read_bytes()
        names = dict.fromkeys(re.findall(r"[\w.-]+\.sch\b", data[:5000].decode("latin-1")))
        if files := [load(found[name]) for name in names if name in found]:
            failures += compare(files, data, random)
    assert failures > 100
