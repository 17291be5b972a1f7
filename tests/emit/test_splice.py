import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lddc.emit.splice import Splice
from lddc.findings import LddcError


def spliced(text, parent=".", after=None, new="<n><m>1</m></n>", encoding="utf-8"):
    data = text.encode(encoding)
    root = etree.fromstring(data)
    splice = Splice(data, root)
    splice.insert(root.find(parent), [etree.fromstring(new)], after and root.find(after))
    return splice.to_bytes().decode(encoding)


def test_whole_lines_are_added_in_the_files_own_indentation_and_line_ends():
    text = "<r>\r\n\t<a  x='>'/> <!-- on a -->\r\n\t<b/>\r\n</r>"
    added = "\t<n>\r\n\t\t<m>1</m>\r\n\t</n>\r\n"
    assert spliced(text, after="a") == text.replace("\t<b/>", added + "\t<b/>")
    assert spliced(text) == text.replace("\t<a", added + "\t<a")


@pytest.mark.parametrize("empty", ["<a/>", "<a></a>", "<a>\n </a>"])
def test_an_empty_element_is_opened(empty):
    assert spliced(f"<r>\n {empty}\n</r>", "a", new="<n/>") == "<r>\n <a>\n  <n/>\n </a>\n</r>"


@pytest.mark.parametrize(
    ("start", "encoding", "written"),
    [
        ("\ufeff", "utf-8", "é€"),
        ("\ufeff", "utf-16-le", "é€"),
        ("\ufeff", "utf-16-be", "é€"),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>', "latin-1", "é&#8364;"),
    ],
)
def test_the_encoding_is_kept(start, encoding, written):
    text = f"{start}<r>\n <a>°</a>\n</r>"
    result = spliced(text, after="a", new="<n>é€</n>", encoding=encoding)
    assert result == text.replace("</r>", f" <n>{written}</n>\n</r>")


def test_prefixes_attributes_and_instructions():
    data = b"<?m a?>\n<!-- <?m b?> -->\n<p:r xmlns:p='urn:p'\n   at='x\n     y '>\n <p:a/>\n</p:r>"
    root = etree.fromstring(data)
    splice = Splice(data, root)
    splice.declare("q", "urn:q")
    splice.extend_attribute(root, "at", ["'z'"])
    splice.insert_instruction(etree.PI("m", "c"))
    splice.insert(root, [etree.fromstring('<n xmlns="urn:q"><m xmlns="urn:p"/></n>')], root[0])
    assert splice.to_bytes().decode() == (
        "<?m a?>\n<?m c?>\n<!-- <?m b?> -->\n<p:r xmlns:p='urn:p'\n   xmlns:q=\"urn:q\"\n"
        "   at='x\n     y\n     &apos;z&apos; '>\n <p:a/>\n <q:n>\n  <p:m/>\n </q:n>\n</p:r>"
    )


def test_elements_in_entities_are_refused():
    with pytest.raises(LddcError, match="entities"):
        spliced('<!DOCTYPE r [<!ENTITY e "<a/>">]><r>&e;</r>')


FILLING = st.sampled_from(["", " ", "\n  ", "\r\n", "<!-- <a> -->", "<![CDATA[<a>]]>", "<?p <a>?>"])
ELEMENTS = st.recursive(
    st.sampled_from(["<a/>", "<a b='/>' />", '<a b="\'">é</a >']),
    lambda inner: st.lists(inner | FILLING, max_size=4).map(lambda all: f"<a>{''.join(all)}</a>"),
    max_leaves=8,
)


@given(ELEMENTS, st.data())
def test_a_node_goes_where_it_was_put_and_nothing_is_lost(text, data):
    text = f"<!DOCTYPE a [<!-- ] ' > --><!ENTITY e ']><b>'>]>{text}"
    root = etree.fromstring(text.encode())
    parent = data.draw(st.sampled_from(list(root.iter("a"))))
    after = data.draw(st.sampled_from([None, *parent.iterchildren("a")]))
    splice = Splice(text.encode(), root)
    splice.insert(parent, [etree.Element("n")], after)
    result = splice.to_bytes()
    parent.insert(0 if after is None else parent.index(after) + 1, etree.Element("n"))

    def shape(element):
        return element.tag, [shape(child) for child in element.iterchildren(etree.Element)]

    assert shape(etree.fromstring(result)) == shape(root)
    remaining = iter(result.decode())
    assert all(character in remaining for character in text.replace("/", ""))
