"""Two inline versions of a dictionary, compared."""

from lddc.compiler import compile_path
from lddc.diff import diff_dictionaries
from lddc.diff.compare.dictionary import compare
from lddc.harness.schemas import Schemas
from lddc.pds import ImVersion, builtin_core
from lddc.read import read_project
from lddc.resolve import resolve
from tests.sources import attribute, class_, dictionary, holds, write

OPTIONAL, MANY = (0, 1), (0, "*")


def folders(tmp_path, old, new, versions=("1.0.0.0", "1.1.0.0")):
    """Each version is a list of parts."""
    return [
        write(tmp_path / name, dictionary(*parts, version=version))
        for name, parts, version in zip(("old", "new"), (old, new), versions, strict=True)
    ]


def effects(tmp_path, old, new):
    """The code and effect of each difference, before any label is tried."""
    findings, core = [], builtin_core(ImVersion.parse("1Q00"))
    sources = (read_project(each).source for each in folders(tmp_path, old, new))
    resolved = [resolve(each, core, findings) for each in sources]
    assert [each for each in findings if each.severity == "error"] == []
    return sorted((each.code.name, each.effect) for each in compare(*resolved))


def proven(tmp_path, old, new, **options):
    """The code and subject of each breaking change, all of which must have a true witness."""
    paths = folders(tmp_path, old, new, **options)
    breaking = [each for each in diff_dictionaries(*paths, im=["1Q00"]).changes if each.breaking]
    for change in breaking:
        assert change.witness, change
        assert [is_valid(path, change.witness) for path in paths] == [True, False]
    return sorted((each.code, each.subject) for each in breaking)


def is_valid(path, label):
    compilation = compile_path(path, ["1Q00"])
    schemas = Schemas(compilation.builds[0], compilation.store, trace=False)
    return schemas.validate(label.encode(), "label.xml").valid


def top(*associations):
    """A dictionary of one class, with the attributes a, b and c to hold."""
    types = {"a": "ASCII_Integer", "b": "ASCII_Real", "c": "ASCII_Date_YMD"}
    return [*(attribute(*each) for each in types.items()), class_("Top", *associations)]


def single(*arguments, occurs=(1, 1), constant_value=None, **domain):
    """A dictionary of one class with one attribute."""
    association = holds("a", occurs=occurs, constant_value=constant_value)
    return [attribute("a", *arguments, **domain), class_("Top", association)]
