"""Templates of the real dictionaries, against the official core and all their rules."""

import pytest
from lxml import etree

from lddc.compiler import compile_path
from lddc.pds import builtin_versions
from lddc.sample import Draft
from lddc.sample.product import data_objects
from lddc.sample.template import make_template
from lddc.store import Store
from tests.corpus import CORE, folders, needs_corpus
from tests.sample.dictionaries import build_of, errors
from tests.sources import attribute, class_, holds


@pytest.mark.parametrize("folder", folders("dictionaries"))
def test_both_templates_are_valid_and_the_full_one_shows_every_member(folder):
    store = Store([CORE])
    build = compile_path(folder, store=store).builds[-1]
    for minimal in (True, False):
        content = make_template(build, store, minimal=minimal).content
        assert errors(build, content, store) == []
    text, classes = content.decode(), build.dictionary.classes
    shown = [each for key, each in classes.items() if f"<{key}>" in text]
    wanted = {m.element for each in shown for m in each.members if m.maximum != 0}
    assert wanted
    assert [name for name in wanted if f"<{name.removeprefix('pds:')}" not in text] == []
    assert all(f"<{key}" in text for key, each in classes.items() if each.element)


@needs_corpus
@pytest.mark.parametrize("im", [str(im) for im in builtin_versions()])
def test_the_product_and_every_data_object_suit_both_cores(tmp_path, im):
    parts = attribute("gain"), class_("Top", holds("gain"))
    build = build_of(tmp_path, *parts, im=[im])
    draft = Draft(build.dictionary)
    draft.place_class("lt:Top")
    for kind in data_objects(draft.grammar):
        draft.add_data_object(kind)
    assert len(list(etree.fromstring(draft.to_bytes()).iter("{*}offset"))) > 15
    assert errors(build, draft.to_bytes(), Store([CORE])) == []
    assert errors(build, draft.to_bytes()) == []
