"""Markdown is read back with the parser that MyST uses."""

from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from lddc.manual import document as d
from lddc.manual import write_manual
from lddc.manual.markdown import markdown_files
from tests.manual import hostile
from tests.manual.reading import MARKDOWN, broken_markdown_links, resolved, text
from tests.sources import attribute, class_, component, holds

PIECES = [*"\\`*_[]()<>&|{}$~#!-+=:%.1a ", "```", "&amp;", "<b>", "1. ", "    ", "---", "\n"]
TEXTS = st.lists(st.sampled_from(PIECES), min_size=1, max_size=8).map("".join).filter(str.strip)


def printed(*blocks):
    manual = d.Manual("Test", "lt", "1", "1", [d.Page("index", "Test", blocks)])
    return markdown_files(manual)["index.md"]


def read(markdown):
    root = html.fromstring(f"<div>{MARKDOWN.render(markdown)}</div>")
    for each in root.iter("br"):
        each.text = " "
    return root


@given(TEXTS)
def test_any_text_reads_back_as_itself(written):
    row = d.Row([d.cell(written), d.cell(d.code(written))])
    blocks = [d.Paragraph([written]), d.Facts([("F", [written])]), d.Listing(written)]
    root = read(printed(d.Section(written, [*blocks, d.Table(["A", "B"], [row])])))
    assert [each.tag for each in root][:6] == ["h1", "h2", "p", "ul", "pre", "table"]
    shown = [text(each) for each in root.xpath("h2 | p | ul | pre | .//td")]
    words = " ".join(written.split())
    assert shown == [words, words, f"F: {words}", words, words, words]


def test_no_line_starts_a_construct_of_myst():
    lines = ["% comment", ":::{include} x", "(target)=", "+++", "{{ name }}", "$$ x"]
    body = printed(*(d.Paragraph([line]) for line in lines)).split("\n\n")[1:]
    assert [line[0] for line in body] == ["\\"] * len(lines)


def test_a_deep_tree_does_not_hide_the_rest_of_the_overview(tmp_path):
    chain = [class_(f"C{n}", component(f"C{n + 1}"), element=n == 0) for n in range(14)]
    last = class_("C14", holds("a"), element=False)
    write_manual(resolved(tmp_path, attribute("a"), *chain, last), tmp_path, "markdown")
    root = read((tmp_path / "index.md").read_text("utf-8"))
    assert root.xpath("//a[.='C14']") and root.find_class("language-{toctree}")


def test_a_hostile_dictionary_gives_linked_pages_of_text(hostile_dictionary, tmp_path):
    files = write_manual(hostile_dictionary, tmp_path, "markdown")
    assert files[0] == tmp_path / "index.md"
    assert broken_markdown_links(tmp_path) == []
    pages = {
        path.relative_to(tmp_path).with_suffix("").as_posix(): read(path.read_text("utf-8"))
        for path in files
        if path.suffix == ".md"
    }
    assert hostile.TEXT in text(pages["attribute/gain"])
    listed = []
    for root in pages.values():
        assert root.xpath("//script | //b | //i | //img[@src='x'] | //a[@href='b']") == []
        for each in root.xpath("//code[starts-with(@class, 'language-{')]"):
            assert each.get("class") == "language-{toctree}"
            listed += each.text.split()[1:]
    assert sorted(listed) == sorted(set(pages) - {"index"})
