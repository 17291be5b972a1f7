import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lddc.findings import LddcError
from lddc.harness.expectations import Expectation, read_expectations, write_expectations
from lddc.pds import ImVersion

XML_CHARACTERS = st.characters(exclude_categories=("Cs", "Cc", "Cn"))
WORDS = (
    st.lists(st.text(XML_CHARACTERS) | st.sampled_from(["?>", "--", "]]>", '"', "'", "&lt;", "<"]))
    .map(lambda parts: " ".join("".join(parts).split()))
    .filter(bool)
)
EXPECTATIONS = st.builds(
    Expectation,
    rule=st.just("") | WORDS,
    element=st.sampled_from(["", "gain", "cam:Camera"]),
    message=WORDS,
    im=st.sampled_from([(), (ImVersion(1, 25, 0, 0), ImVersion(1, 26, 0, 0))]),
)
PROLOGS = [
    "",
    "\n",
    "\n  ",
    '\n<?xml-model href="a.sch"?>\n<!-- <b> <?lddc-expect rule="off"?> -->\n',
    '<!DOCTYPE a [<!ENTITY e "<b/>">\n<!-- it\'s -->]>\n',
]
ENCODINGS = [
    ("UTF-8", "utf-8", ""),
    ("UTF-8", "utf-8", "\ufeff"),
    ("UTF-16", "utf-16-le", "\ufeff"),
    ("UTF-16", "utf-16-be", "\ufeff"),
    ("ISO-8859-1", "latin1", ""),
]


@pytest.mark.parametrize(("declared", "codec", "mark"), ENCODINGS)
@given(
    st.lists(EXPECTATIONS, min_size=1, max_size=3, unique=True),
    st.sampled_from(PROLOGS),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_writing_changes_no_other_byte(declared, codec, mark, expectations, prolog, newline):
    text = (
        f'{mark}<?xml version="1.0" encoding="{declared}"?>{prolog}<a>\n µ <![CDATA[<?lddc?>]]></a>'
    )
    label = text.replace("\n", newline).encode(codec)
    written = write_expectations(label, expectations)
    assert read_expectations(written) == (expectations, [])
    assert etree.fromstring(written).text == etree.fromstring(label).text
    assert write_expectations(written, expectations) == written
    assert write_expectations(written, []) == label
    assert written.decode(codec).count(newline) == text.count("\n") + len(expectations)


def test_the_stored_form():
    expectation = Expectation("r1", "cam:gain", "bad-value", 'a "µ" ?>', (ImVersion(1, 26, 0, 0),))
    assert write_expectations(b"<a/>", [expectation]) == (
        b'<?lddc-expect rule="r1" attribute="cam:gain" code="bad-value" '
        b'message="a &quot;&#181;&quot; ?&gt;" im="1.26.0.0"?>\n<a/>'
    )


def test_what_an_author_wrote_stays_where_it_is():
    label = b"<a>\n  <!-- lddc-expect rule='x' -->\n  <b/><?lddc-expect rule='y'?>\n</a>"
    assert [(e.rule, e.line) for e in read_expectations(label)[0]] == [("x", 2), ("y", 3)]
    assert write_expectations(label, [Expectation("x")]) == label.replace(
        b"<?lddc-expect rule='y'?>", b""
    )
    assert write_expectations(label, []) == b"<a>\n  <b/>\n</a>"


def test_a_message_is_read_in_the_encoding_of_the_label():
    label = '<?xml version="1.0" encoding="Shift_JIS"?><?lddc-expect message="利得\n 表"?><a/>'
    assert read_expectations(label.encode("shift_jis"))[0] == [Expectation(message="利得 表")]


@pytest.mark.parametrize(
    "content",
    [
        "lddc-expect",
        "lddc-expect gain_rule",
        'lddc-expects rule="a"',
        'lddc-expect rul="a"',
        'lddc-expect rule=" "',
        'lddc-expect rule="a" rule="b"',
        'lddc-expect im="1Q00"',
        'lddc-expect rule="a" im="new"',
        'lddc-expect rule="a" version="2"',
        'lddc-expect attribute="a" class="B"',
    ],
)
def test_a_slip_is_never_ignored(content):
    expectations, (finding,) = read_expectations(f"\n<?{content}?><a/>".encode(), "a.xml")
    assert not expectations
    assert (finding.code, finding.file, finding.line) == ("bad-expectation", "a.xml", 2)


@given(st.sampled_from([b"", b"\xff\xfe", b"<?lddc-expect ", b"<\0\0\0"]), st.binary())
def test_any_bytes_can_be_read(start, rest):
    expectations, findings = read_expectations(start + rest)
    assert len(expectations) + len(findings) == start.startswith(b"<?lddc")


def test_a_label_without_a_root_cannot_be_written():
    with pytest.raises(LddcError):
        write_expectations(b"<!-- nothing -->", [Expectation("x")])


@pytest.mark.parametrize(
    "markup",
    [
        '<?LDDC-expect rule="a"?>',
        '<?lddc-Expect rule="a"?>',
        '<!-- Lddc-expect rule="a" -->',
        '<!-- lddc_expect rule="a" -->',
        '<!-- Breaks the order.\n lddc-expect rule="a" -->',
        '<!-- Breaks the order: <?lddc-expect rule="a"?> -->',
        '<!-- <?lddc-expect rule="off"?> LDDC-EXPECT rule="a" -->',
    ],
)
def test_other_letter_case_or_other_words_first_is_an_error(markup):
    expectations, findings = read_expectations(f"{markup}<a/>".encode())
    assert (expectations, [finding.code for finding in findings]) == ([], ["bad-expectation"])
