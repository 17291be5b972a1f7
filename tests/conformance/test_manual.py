"""The manual of every real dictionary, and of every probe that builds, is whole."""

import pytest

from lddc.compiler import compile_path
from lddc.manual import write_manual
from lddc.manual.addresses import address
from tests.corpus import CORPUS, folders, needs_corpus
from tests.harness.projects import lddc
from tests.manual.reading import broken_links, broken_markdown_links, invalid_examples, page, rows

pytestmark = needs_corpus

NOT_MEMBERS = ("Choice", "Any other element")


@pytest.mark.parametrize("folder", [*folders("dictionaries"), *folders("probes", "expected")])
def test_the_manual_has_every_member_valid_examples_and_no_broken_link(folder, tmp_path):
    build = compile_path(folder).builds[-1]
    dictionary = build.dictionary
    home, site = dictionary.namespace.id, tmp_path / "site"
    write_manual(dictionary, site)
    assert broken_links(site) == []
    assert invalid_examples(build, site) == {}
    for key, holder in dictionary.classes.items():
        root = page(site, address("class", key, home))
        listed = [row[0] for row in rows(root, "members") if row[0] not in NOT_MEMBERS]
        assert listed == [member.element.removeprefix(f"{home}:") for member in holder.members]
    for attribute in dictionary.source.attributes:
        assert (site / f"{address('attribute', f'{home}:{attribute.name}', home)}.html").is_file()


@pytest.mark.parametrize("name", ["img_surface", "nh", "spectral"])
def test_the_markdown_has_no_broken_link(name, tmp_path):
    dictionary = compile_path(CORPUS / "dictionaries" / name).builds[-1].dictionary
    write_manual(dictionary, tmp_path, "markdown")
    assert broken_markdown_links(tmp_path) == []


def test_the_site_of_the_core_and_every_dictionary_has_no_broken_link(tmp_path):
    paths = [CORPUS / "core" / "PDS4_PDS_1Q00.xsd", *sorted(CORPUS.glob("dictionaries/*"))]
    assert lddc("docs", *paths, "-o", tmp_path).exit_code == 0
    assert len(list(tmp_path.glob("*/index.html"))) == len(paths)
    assert broken_links(tmp_path) == []
    assert list(tmp_path.glob("*/*/*.*.html")) == []  # All that is borrowed is linked.
    reference = page(tmp_path, "pds/class/internal_reference")
    assert "cross-reference" in reference.findtext(".//main/p[2]")
    assert any(row[0].startswith("geom:") for row in rows(reference, "used-by"))
