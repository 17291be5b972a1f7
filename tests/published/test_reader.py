"""What is read from a pair accepts the same labels, or a loss says how it does not."""

from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from lddc.compiler import compile_path
from lddc.diff.compare.dictionary import compare
from lddc.sample.template import make_template
from tests.diff.mutations import random_spec, source
from tests.published.pairs import (
    asserts,
    element,
    losses,
    pattern,
    publish,
    read,
    rebuilt,
    sch,
    simple,
    top,
    verdicts,
    xsd,
)
from tests.sources import attribute, class_, compiled, holds, rule, write

A, B, C = (element(name) for name in "abc")
OWN_A = top(element("a", "lt:a"))
OPTIONAL, MANY = 'minOccurs="0"', 'maxOccurs="unbounded"'
INLINE = f"<xs:complexType><xs:sequence>{A}</xs:sequence></xs:complexType>"
LISTED = "The attribute lt:a must be equal to one of the following values '1', '2'."


def a(*values):
    return "".join(f"<a>{value}</a>" for value in values)


def with_unit(unit, base="pds:ASCII_Real"):
    content = f'<xs:extension base="{base}"><xs:attribute name="unit" {unit}/></xs:extension>'
    return (
        f'<xs:complexType name="a"><xs:simpleContent>{content}</xs:simpleContent></xs:complexType>'
    )


def derived(how, content, base="lt:Base"):
    inner = f'<xs:{how} base="{base}"><xs:sequence>{content}</xs:sequence></xs:{how}>'
    body = f"<xs:complexContent>{inner}</xs:complexContent>"
    return element("Top", "lt:Top") + f'<xs:complexType name="Top">{body}</xs:complexType>'


def holder(name, content):
    return f'<xs:complexType name="{name}"><xs:sequence>{content}</xs:sequence></xs:complexType>'


# Each has the parts of an XSD, those of a Schematron, valid contents and invalid ones.
SAID = {
    "a data type in place": ([top(A)], [], [a(1)], [a("x"), ""]),
    "a type of another name": (
        [top(element("a", "lt:Small") + element("b", "lt:Small")), simple("Small", "xs:byte")],
        [],
        [a(1) + "<b>-128</b>"],
        [a(128) + "<b>1</b>"],
    ),
    "32 bits": ([top(element("a", "xs:int"))], [], [a(2**31 - 1)], [a(2**31), a(-(2**31) - 1)]),
    "an inline class": (
        [top(f'<xs:element name="In">{INLINE}</xs:element>')],
        [],
        [f"<In>{a(1)}</In>"],
        ["<In/>"],
    ),
    "an enumeration": (
        [OWN_A, simple("a", "xs:string", enumeration=["it's", "R&amp;amp;D", " x"])],
        [],
        [a("it's"), a("R&amp;amp;D"), a(" x")],
        [a("x"), a("R&amp;D")],
    ),
    "exclusive bounds": (
        [OWN_A, simple("a", "pds:ASCII_Real", minExclusive=0, maxExclusive=1)],
        [],
        [a(0.5)],
        [a(0), a("1.0"), a(2)],
    ),
    "exclusive whole bounds": (
        [OWN_A, simple("a", "pds:ASCII_Integer", minExclusive=0)],
        [],
        [a(1)],
        [a(0)],
    ),
    "patterns in two steps": (
        [
            OWN_A,
            simple("a", "lt:Word", pattern=["a.*", "$.*"], length=2),
            simple("Word", "pds:ASCII_Short_String_Collapsed", pattern="$?[a-z]+"),
        ],
        [],
        [a("ab"), a("$b")],
        [a("bb"), a("a1"), a("abc")],
    ),
    "a fixed unit": (
        [OWN_A, with_unit('type="pds:Units_of_Length" use="required" fixed="km"')],
        [],
        ['<a unit="km">1</a>'],
        ['<a unit="m">1</a>', a(1)],
    ),
    "groups and inner sequences": (
        [
            top(f'<xs:group ref="lt:G"/><xs:sequence {OPTIONAL}>{C}</xs:sequence>'),
            f'<xs:group name="G"><xs:sequence>{A}{B}</xs:sequence></xs:group>',
        ],
        [],
        [a(1) + "<b>1</b>", a(1) + "<b>1</b><c>1</c>"],
        [a(1), "<c>1</c>"],
    ),
    "a choice with an optional option": (
        [top(f"<xs:choice>{element('a', more=OPTIONAL)}<xs:choice>{B}{C}</xs:choice></xs:choice>")],
        [],
        ["", a(1), "<c>1</c>"],
        [a(1) + "<b>1</b>"],
    ),
    "a substitution group": (
        [
            top('<xs:element ref="lt:Any"/>'),
            element("Any", "lt:In", 'abstract="true"'),
            '<xs:element name="One" substitutionGroup="lt:Any"/>',
            element("Two", "lt:In", 'substitutionGroup="lt:Any"'),
            holder("In", ""),
        ],
        [],
        ["<One/>", "<Two/>"],
        ["<Any/>", "<One/><Two/>"],
    ),
    "a restriction that drops a member": (
        [derived("restriction", B), holder("Base", element("a", more=OPTIONAL) + B)],
        [],
        ["<b>1</b>"],
        [a(1) + "<b>1</b>"],
    ),
    "a restriction that drops an option": (
        [
            derived("restriction", f"<xs:choice>{A}{B}</xs:choice>"),
            holder("Base", f"<xs:choice>{A}{B}{C}</xs:choice>"),
        ],
        [],
        [a(1)],
        ["<c>1</c>"],
    ),
    "a global core class under our own prefix": (
        [top(element("External_Reference", "pds:External_Reference"))],
        [],
        ["<External_Reference><p:reference_text>x</p:reference_text></External_Reference>"],
        ["<p:External_Reference><p:reference_text>x</p:reference_text></p:External_Reference>"],
    ),
    "a core attribute without its value list": (
        [top(element("kernel_type", "pds:kernel_type"))],
        [],
        ["<kernel_type>any</kernel_type>"],
        ["<kernel_type/>"],
    ),
    "a list as LDDTool first wrote them": (
        [top(A)],
        [pattern(asserts("lt:Top", "if (lt:a) then lt:a = ('1', '2') else true()", LISTED))],
        [a(2)],
        [a(3)],
    ),
    "such a list on a member that repeats": (
        [top(element("a", more=MANY))],
        [pattern(asserts("lt:Top", "if (lt:a) then lt:a = ('1', '2') else true()", LISTED))],
        [a(2, 3)],
        [a(3, 4)],
    ),
    "a list in one class of two": (
        [top(A + element("In", "lt:In", OPTIONAL)), holder("In", A)],
        [pattern(asserts("lt:Top/lt:a", ". = ('1', '2')", LISTED))],
        [f"{a(1)}<In>{a(3)}</In>"],
        [a(3)],
    ),
    "a list beside a boolean with no rule": (
        [top(A + element("b", "xs:boolean"))],
        [pattern(asserts("lt:Top/lt:a", ". = ('1', '2')", LISTED))],
        [a(1) + "<b>1</b>"],
        [a(3) + "<b>true</b>"],
    ),
    "rules that shadow each other": (
        [top(element("a", more=MANY))],
        [pattern(asserts("lt:a[1]", ". &lt; 5"), asserts("lt:Top/lt:*", ". &gt; 5"))],
        [a(1, 6)],
        [a(6), a(1, 1)],
    ),
    "variables of the schema and the pattern": (
        [top(A)],
        [
            '<let name="most" value="2 + count(*)"/>',
            pattern('<let name="limit" value="$most"/>', asserts("lt:a", ". &lt;= $limit")),
        ],
        [a(3)],
        [a(4)],
    ),
    "quotes, markup and roles": (
        [top(A)],
        [
            pattern(
                asserts("lt:a", "string(.) != &quot;7&quot;", "&lt;<value-of select='.'/>&amp;")
            ),
            pattern(asserts("lt:a", ". != 8", more='role="warn"')),
        ],
        [a(8)],
        [a(7)],
    ),
}


@pytest.mark.parametrize("case", SAID)
def test_what_can_be_said_is_said_exactly(tmp_path, case):
    parts, rules, valid, invalid = SAID[case]
    pair = read(tmp_path, xsd(*parts), sch(*rules) if rules else None)
    expected = [True] * len(valid) + [False] * len(invalid)
    assert verdicts(pair, valid + invalid) == expected
    assert verdicts(rebuilt(tmp_path, pair), valid + invalid) == expected
    assert losses(pair) == ()
    assert make_template(pair.builds[0], pair.store, minimal=True).valid


# Each has the parts of an XSD, the line of the loss, and a content on which the verdicts differ.
UNSAID = {
    "digits": ([OWN_A, simple("a", "pds:ASCII_Integer", totalDigits=2)], 3, a(100)),
    "an empty string": ([top(element("a", "xs:string"))], 2, a("")),
    "numbers in a list": ([OWN_A, simple("a", "xs:int", enumeration=[1, 2])], 3, a("01")),
    "a union": (
        [OWN_A, '<xs:simpleType name="a"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>'],
        3,
        a("2020-01-01"),
    ),
    "a fixed value": ([top(element("a", "xs:int", 'fixed="3"'))], 2, a("")),
    "an optional unit": ([OWN_A, with_unit('type="pds:Units_of_Time"')], 3, a(1)),
    "any unit": ([OWN_A, with_unit('type="xs:token" use="required"')], 3, '<a unit="x">1</a>'),
    "limits on a nillable": (
        [top(element("a", "lt:a", 'nillable="true"')), simple("a", "xs:byte")],
        3,
        a(200),
    ),
    "an XML attribute": (
        [
            top(element("In", "lt:In")),
            '<xs:complexType name="In"><xs:attribute name="n"/>',
            "</xs:complexType>",
        ],
        3,
        '<In n="1"/>',
    ),
    "members that come together": (
        [top(f"<xs:sequence {OPTIONAL}>{A}{B}</xs:sequence>")],
        2,
        a(1),
    ),
    "a choice of sequences": (
        [top(f"<xs:choice><xs:sequence>{A}{B}</xs:sequence>{C}</xs:choice>")],
        2,
        "<c>1</c>",
    ),
    "any order": (
        [top(A + B).replace("xs:sequence", "xs:all")],
        2,
        "<b>1</b>" + a(1),
    ),
    "one member in two places": (
        [top(A + B + element("a", more=OPTIONAL))],
        2,
        f"{a(1)}<b>1</b>{a(1)}",
    ),
    "one name with two types": (
        [top(A + element("In", "lt:In", OPTIONAL)), holder("In", element("a", "xs:boolean"))],
        3,
        f"{a(1)}<In>{a('true')}</In>",
    ),
    "a lax wildcard": (
        [top(f'<xs:any namespace="##other" processContents="skip" {OPTIONAL}/>')],
        2,
        "<p:Internal_Reference/>",
    ),
    "mixed text": (
        [top(A).replace('Type name="Top"', 'Type name="Top" mixed="true"')],
        2,
        a(1) + "x",
    ),
    "an assertion": ([top(A, '<xs:assert test="*:a != 3"/>')], 2, a(3)),
    "a unique value": (
        [
            top(element("a", more=MANY)).replace(
                'type="lt:Top"/>',
                'type="lt:Top"><xs:unique name="u"><xs:selector xpath="lt:a"/>'
                '<xs:field xpath="."/></xs:unique></xs:element>',
            )
        ],
        2,
        a(1, 1),
    ),
}


@pytest.mark.parametrize("case", UNSAID)
def test_what_cannot_be_said_is_reported_with_its_line_and_its_effect(tmp_path, case):
    parts, line, content = UNSAID[case]
    pair = read(tmp_path, xsd(*parts))
    again = rebuilt(tmp_path, pair)
    (was_valid,), (is_valid,) = verdicts(pair, [content]), verdicts(again, [content])
    assert was_valid != is_valid
    drifts = ("other", "narrower" if was_valid else "wider")
    assert line in [each.position.line for each in losses(pair) if each.drift in drifts]
    assert ("not-in-ingest-ldd", line) in [(each.code, each.line) for each in pair.findings]
    old, new = (each.builds[0].dictionary for each in (pair, again)[:: 1 if was_valid else -1])
    assert "not-compared" in [each.code.name for each in compare(old, new) if each.breaking]
    assert compare(pair.builds[0].dictionary, pair.builds[0].dictionary) == []
    assert make_template(pair.builds[0], pair.store, minimal=True).valid


def test_generated_rules_become_lists_and_units_and_the_others_stay(tmp_path):
    parts = (
        attribute("mode", "ASCII_Short_String_Collapsed", values=["Fast", "Slow"], nillable=True),
        attribute("span", "ASCII_Real", unit_of_measure_type="Units_of_Time", maximum_value=9),
        class_("Top", holds("mode"), holds("span")),
        rule("lt:Top/lt:span", ". = ('1', '2')"),
    )
    path = publish(compiled(tmp_path / "source", *parts), tmp_path / "out")
    dictionary = compile_path(path).project.source.dictionary
    mode, span = dictionary.attributes
    assert ([each.value for each in mode.domain.values], mode.nillable) == (["Fast", "Slow"], True)
    assert (span.domain.unit_type, span.domain.maximum, span.domain.values) == (
        "Units_of_Time",
        "9",
        (),
    )
    assert span.definition == "A setting that the detector reports."
    assert (dictionary.name, dictionary.type) == ("Test", "Mission")
    (kept,) = dictionary.rules
    assert kept.identifier == "the_rule"
    for node, file, text in ((span, path, '"span"'), (kept, path.with_suffix(".sch"), "lt:span")):
        assert node.at().file == str(file)
        assert text in file.read_text().splitlines()[node.at().line - 1]


def test_the_schematron_may_have_its_own_prefixes(tmp_path):
    rules = sch(pattern(asserts("x:Top", "x:a != 3 and 'x:a' != 'lt:a'")), prefix="x")
    pair = read(tmp_path, xsd(top(A)), rules)
    assert verdicts(rebuilt(tmp_path, pair), [a(2), a(3)]) == [True, False]


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_what_lddc_publishes_is_read_back_as_the_same_dictionary(tmp_path_factory, seed):
    folder = tmp_path_factory.mktemp("drawn")
    first = compile_path(write(folder, source(random_spec(Random(seed)))), ["1Q00"])
    assume(first.ok)
    pair = compile_path(publish(first, folder / "out"))
    one, two = first.builds[0].dictionary, pair.builds[0].dictionary
    changes = [*compare(one, two), *compare(two, one)]
    assert [each.message for each in changes if each.effect != "documentation"] == []
    assert losses(pair) == ()
