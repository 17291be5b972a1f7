"""The JSON and CSV match the published samples, and serve the registry for every dictionary."""

import csv
import gzip
from functools import cache

import pytest

from lddc.compiler import compile_path
from lddc.emit.listing.core_terms import CORE_DESCRIPTION
from tests.corpus import CORPUS, folders, needs_corpus
from tests.emit.listings import by_identifier, contents, dangling, registry_fields, rows

pytestmark = needs_corpus
samples = pytest.mark.parametrize(
    "sample", sorted(CORPUS.glob("dictionaries/*/expected/*/*.JSON.gz")), ids=lambda path: path.stem
)


@cache
def compiled(sample):
    return compile_path(sample.parents[2], [sample.parent.name]).builds[0]


def both(sample, extension):
    """The published file, and ours."""
    name = sample.name.replace(".JSON.gz", extension)
    theirs = gzip.decompress(sample.with_name(f"{name}.gz").read_bytes())
    return theirs, compiled(sample).files()[name]


def aligned(theirs, ours):
    """Their value without padding, and with our stand-in for the core's prose where we have it."""
    if isinstance(theirs, dict) and isinstance(ours, dict):
        return {key: aligned(value, ours.get(key)) for key, value in theirs.items()}
    if isinstance(theirs, list) and isinstance(ours, list) and len(theirs) == len(ours):
        return list(map(aligned, theirs, ours))
    if ours in (theirs, CORE_DESCRIPTION):
        return ours
    return theirs.strip() if isinstance(theirs, str) else theirs


@samples
def test_json(sample):
    namespace = compiled(sample).dictionary.namespace.id
    theirs, ours = map(contents, both(sample, ".JSON"))
    assert ours.keys() == theirs.keys()
    for key in ("Title", "IM Version", "namespaces"):
        assert ours[key] == theirs[key]
    for section in ("classDictionary", "attributeDictionary"):
        published, own = (
            [entry for id, entry in by_identifier(each, section).items() if id.startswith(prefix)]
            for each in (theirs, ours)
            for prefix in [f"{namespace}."]
        )
        assert own
        assert own == aligned(published, own)
        prose = (each for each in own if each["nameSpaceId"] == namespace)
        assert all(each["description"] != CORE_DESCRIPTION for each in prose)
    for section in ("dataTypeDictionary", "UnitDictionary"):
        published = by_identifier(theirs, section)
        assert all(entry == published[id] for id, entry in by_identifier(ours, section).items())


@samples
def test_the_registry_learns_the_same_types(sample):
    namespace = compiled(sample).dictionary.namespace.id
    for id in (namespace, "pds"):
        theirs, ours = (registry_fields(each, id) for each in both(sample, ".JSON"))
        assert ours == theirs if id == namespace else ours.items() <= theirs.items()


@samples
def test_csv(sample):
    theirs, ours = both(sample, ".csv")
    # LDDTool does not double the quotes in a class's description, so that is not CSV.
    published = [
        line[1:-1].split('","') if '","Class","' in line else next(csv.reader([line]))
        for line in theirs.decode().replace("\r", "").split("\n")[:-1]
    ]
    assert rows(ours) == aligned(published, rows(ours))


@pytest.mark.parametrize("folder", folders("dictionaries"))
def test_every_field_has_a_type(folder):
    build = compile_path(folder, ["1Q00"]).builds[0]
    dictionary = build.dictionary
    data = build.files()[f"{dictionary.stem}.JSON"]
    assert dangling(contents(data)) == set()
    assert registry_fields(data, dictionary.namespace.id).keys() >= {
        f"{key}/{member.element}"
        for key, holder in dictionary.classes.items()
        for member in holder.members
        if member.kind == "attribute"
    }
