"""Every message names the characters in it that cannot be seen."""

from dataclasses import replace

import pytest

from lddc.emit.core import core_schemas
from lddc.findings import Finding
from lddc.findings.source import excerpt
from lddc.store import Store
from lddc.validate.parsing import RefusedXmlError, parse_xml
from lddc.validate.validator import Validator
from tests.sources import attribute, class_, compiled, holds, rule


@pytest.mark.parametrize("character", "\u200b\u00a0\u00ad\ufeff\ufe0f\u3164")
def test_it_is_named_once(character):
    finding = Finding("bad-value", "error", f"it is 'Full{character}Frame'")
    assert f"U+{ord(character):04X}" in finding.message and "after 'Full'" in finding.message
    assert replace(finding, severity="note").message == finding.message
    assert excerpt([f"a{character}b"], 1) == f"a<U+{ord(character):04X}>b"


def test_what_can_be_seen_is_left_alone():
    assert Finding("a", "note", "Fr\u00fch 5 \u00b5m").message == "Fr\u00fch 5 \u00b5m"


@pytest.mark.parametrize(
    "parts",
    [
        (attribute("a", "ASCII_\u200bReal"),),
        (attribute("a", minimum_value="1\u200b0"),),
        (attribute("a"), attribute("b\u200b")),
        (attribute("a"), rule("lt:Top", "lt:a \u200b> 5")),
        (attribute("a"), rule("lt:Top", "lt:a o\u200br lt:a")),
        (attribute("a").replace("<name>", "<na\u200bme>"),),
    ],
)
def test_in_a_source(tmp_path, parts):
    findings = compiled(tmp_path, *parts, class_("Top", holds("a"))).findings
    assert any("U+200B zero width space" in each.message for each in findings)


def test_in_a_label_that_is_not_xml():
    with pytest.raises(RefusedXmlError) as refused:
        parse_xml("<Top>\n<a\u00a0b='1'/></Top>".encode())
    assert "U+00A0 no-break space after '<a'" in refused.value.message


def test_in_the_message_of_a_rule(tmp_path):
    shown = "It is &lt;sch:value-of select='lt:a'/&gt;."
    parts = attribute("a", "UTF8_String"), class_("Top", holds("a"))
    build = compiled(tmp_path, *parts, rule("lt:Top", "lt:a = 'A B'", shown)).builds[0]
    core = core_schemas(build.im, Store())
    label = f'<Top xmlns="{build.dictionary.namespace.uri}"><a>A\u00a0B</a></Top>'
    (finding,) = (
        Validator([core.xsd, build.xsd], [build.schematron])
        .validate(label.encode(), "a.xml")
        .findings
    )
    assert "U+00A0 no-break space" in finding.message
