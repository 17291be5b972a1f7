from functools import cache
from xml.sax.saxutils import escape

import pytest

from lddc.findings import LddcError
from lddc.validate import SchemaLoadError, load_xsd
from lddc.validate.validator import Validator
from tests.validate.samples import ENGINES, label, places, rule, schematron, xsd

pytestmark = pytest.mark.filterwarnings("error")
both_engines = pytest.mark.parametrize("engine", ENGINES)

SCHEMA = """
<xs:element name="Top" type="d:Top"/><xs:element name="Extra" type="xs:long"/>
<xs:complexType name="Top"><xs:sequence>
  <xs:element name="id" type="d:key" minOccurs="0" maxOccurs="2"/>
  <xs:element name="gain " type=" d:gain"/>
  <xs:element name="size" type="d:size" minOccurs="0" nillable="true"/>
  <xs:element name="link" type="d:pointer" minOccurs="0"/>
  <xs:element name="Area" type="d:Area" minOccurs="0"/>
</xs:sequence></xs:complexType>
<xs:complexType name="Area"><xs:sequence>
  <xs:any namespace="##any" minOccurs="0" maxOccurs="unbounded"/></xs:sequence></xs:complexType>
<xs:simpleType name="key"><xs:restriction base="xs:ID"/></xs:simpleType>
<xs:simpleType name="pointer"><xs:restriction base="xs:IDREF"/></xs:simpleType>
<xs:simpleType name="gain"><xs:restriction base="xs:long">
  <xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
<xs:simpleType name="units"><xs:restriction base="xs:string">
  <xs:enumeration value="m"/><xs:enumeration value="km"/></xs:restriction></xs:simpleType>
<xs:complexType name="size"><xs:simpleContent><xs:extension base="xs:double">
  <xs:attribute name="unit" type="d:units" use="required"/>
</xs:extension></xs:simpleContent></xs:complexType>"""
RULES = rule("d:size", """<assert test="@unit = ('m', 'km')">bad unit</assert>""")
GAIN = "<gain>1</gain>"


@cache
def validator(engine):
    return Validator([xsd(SCHEMA)], [schematron(RULES)], engine=engine)


@both_engines
@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["<id>a</id>", "<gain> 1<!-- c --> </gain>", "<link> a</link>"], []),
        (["<gain>1<!-- c -->0</gain>"], [("invalid-value", 2)]),
        ([], [("missing-member", 1)]),
        (['<size unit="m">1</size>'], [("missing-member", 2)]),
        (["<gian>1</gian>"], [("unexpected-member", 2)]),
        ([GAIN, GAIN], [("unexpected-member", 3)]),
        ([GAIN, "<id>a</id>"], [("unexpected-member", 3)]),
        ([GAIN, "text"], [("unexpected-member", 1)]),
        ([GAIN, "<Area>text</Area>"], [("unexpected-member", 3)]),
        ([GAIN, '<size unit="mm">1</size>'], [("invalid-unit", 3)]),
        ([GAIN, "<size>1</size>"], [("invalid-unit", 3)]),
        (['<gain unit="m">1</gain>'], [("invalid-unit", 2)]),
        ([GAIN, '<size unit="m" xsi:nil="true"/>'], []),
        ([GAIN, '<size unit="m" xsi:nil="true"> </size>'], [("invalid-value", 3)]),
        (['<gain xsi:nil="true"/>'], [("invalid-value", 2)]),
        (["<id>a</id>", "<id>a</id>", GAIN], [("broken-identifier", 3)]),
        (["<id>a</id>", GAIN, "<link>b</link>"], [("broken-identifier", 4)]),
        ([GAIN, "<Area>", "<Extra>1</Extra>", "<gain/></Area>"], [("unexpected-member", 5)]),
        (
            ["<other/>", "<gain>10</gain>", '<size unit="m">x</size>'],
            [("unexpected-member", 2), ("invalid-value", 3), ("invalid-value", 4)],
        ),
    ],
)
def test_one_finding_for_each_mistake(engine, lines, expected):
    result = validator(engine).validate(label(*lines), "a.xml")
    assert places(result) == expected
    assert (result.valid, result.checked) == (not expected, True)
    assert result.xsd_lines == tuple(line for _, line in expected)
    assert not any("{" in finding.message for finding in result.findings)


def test_a_bad_unit_is_shown_once_with_value_and_choices_but_still_breaks_its_rule():
    result = validator("auto").validate(label(GAIN, '<size unit="mm">1</size>'), "a.xml")
    (finding,) = result.findings
    assert finding.subject == "d:size"
    assert all(word in finding.message for word in ("'mm'", "'m'", "'km'"))
    assert [broken.line for broken in result.broken] == [3]


def test_a_value_list_says_more_than_a_limit():
    rules = schematron(rule("d:gain", """<assert test=". = ('1', '2')">1 or 2</assert>"""))
    result = Validator([xsd(SCHEMA)], [rules]).validate(label("<gain>10</gain>"), "a.xml")
    assert (places(result), result.xsd_lines) == ([("broken-rule", 2)], (2,))
    assert "'10'" in result.findings[0].message


@both_engines
def test_a_namespace_with_no_schema_leaves_the_label_unchecked(engine):
    data = label(GAIN, '<Area><x:A xmlns:x="urn:x"><x:b/></x:A></Area>')
    result = validator(engine).validate(data, "a.xml")
    assert places(result) == [("namespace-without-schema", 3)]
    assert (result.valid, result.checked) == (False, False)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_lines_past_16_bits_are_exact(line_end):
    data = label("\n" * 70_000 + GAIN, "<size/>", "\n<link>b</link>")
    result = validator("auto").validate(data.replace(b"\n", line_end.encode()), "a.xml")
    assert result.xsd_lines == (70_003, 70_005)


# The verdicts are those of Xerces.
@both_engines
@pytest.mark.parametrize(
    ("base", "facet", "good", "bad"),
    [
        ("double", "", [" INF ", "NaN", "5.", "1e-400"], ["1e", "+INF", "inf", "1_0", ""]),
        ("double", 'minInclusive value="5.0e-324"', ["5.0e-324", "INF"], ["0", "NaN", "-INF"]),
        ("double", 'maxInclusive value="1.7976931348623157e308"', ["1e308"], ["1e999", "NaN"]),
        ("long", "", [" 5\n", "+5"], ["\u00a05", "1_000", "\u0661", "9223372036854775808"]),
        ("boolean", "", [" 1 "], ["True"]),
        ("date", "", [" 2024-02-29 "], ["2023-02-29"]),
        ("anyURI", "", ["http://x/?a[]=1", "a b", "urn:a:b"], ["%zz", "a#b#c", "1:2", "http://"]),
        ("string", r'pattern value="\w+"', ["a+b"], ["a_b"]),
        ("string", r'pattern value="a\sb"', ["a b"], ["a\u00a0b"]),
        ("string", 'pattern value="^a$"', ["^a$"], ["a"]),
        ("string", 'pattern value="a"', ["a"], ["a\n"]),
        ("string", 'pattern value="[a-z-[aeiou]]+"', ["xyz"], ["xaz"]),
        ("string", r'pattern value="\p{L}*\p{Ll}"', ["Abc", "\u00e9"], ["abC"]),
        ("string", 'pattern value="(a{1,2}b?){2}|c{3}"', ["aa", "aabab", "ccc"], ["a", "aaaaa"]),
        ("token", r'pattern value="\p{IsBasicLatin}*"', [" a  b "], ["\u00a0a"]),
    ],
)
def test_values_on_which_an_engine_alone_could_be_wrong(engine, base, facet, good, bad):
    restriction = f'<xs:restriction base="xs:{base}">{facet and f"<xs:{facet}/>"}</xs:restriction>'
    schema = xsd(f'<xs:element name="v"><xs:simpleType>{restriction}</xs:simpleType></xs:element>')
    check = Validator([schema], [], engine=engine).validate
    document = '<v xmlns="urn:example:demo">{}</v>'.format
    assert [v for v in good + bad if check(document(escape(v)).encode(), "a.xml").valid] == good


@both_engines
def test_patterns_still_choose_between_the_members_of_a_union(engine):
    schema = xsd("""<xs:element name="Top"><xs:simpleType><xs:union memberTypes="d:a xs:long"/>
      </xs:simpleType></xs:element><xs:simpleType name="a"><xs:restriction base="xs:token">
      <xs:pattern value="a+"/></xs:restriction></xs:simpleType>""")
    check = Validator([schema], [], engine=engine).validate
    assert [check(label(v), "a.xml").valid for v in ("aa", "5", "b")] == [True, True, False]


@both_engines
def test_an_empty_choice_is_passed_over_as_in_xerces(engine):
    schema = xsd("""<xs:element name="Top"><xs:complexType><xs:sequence>
      <xs:element name="gain"/><xs:choice> </xs:choice></xs:sequence>
      </xs:complexType></xs:element>""")
    assert Validator([schema], [], engine=engine).validate(label(GAIN), "a.xml").valid


def test_a_malformed_pattern_that_libxml2_loads_is_a_clear_error():
    schema = xsd("""<xs:element name="Top"><xs:simpleType><xs:restriction base="xs:string">
      <xs:pattern value="a{1}{2}"/></xs:restriction></xs:simpleType></xs:element>""")
    with pytest.raises(LddcError):
        Validator([schema], []).validate(label(), "a.xml")


@both_engines
def test_a_choice_names_its_alternatives(engine):
    schema = xsd("""<xs:element name="Top"><xs:complexType><xs:choice>
      <xs:element name="a"/><xs:element name="b"/></xs:choice></xs:complexType></xs:element>""")
    check = Validator([schema], [], engine=engine).validate
    neither, both = check(label(), "a.xml"), check(label("<a/>", "<b/>"), "a.xml")
    assert places(neither) + places(both) == [("missing-member", 1), ("unexpected-member", 3)]
    assert all(name in r.findings[0].message for r in (neither, both) for name in ("d:a", "d:b"))


def test_xsd_1_1_is_noticed():
    schema = xsd("""<xs:element name="Top"><xs:complexType><xs:sequence>
      <xs:element name="gain" type="xs:long"/></xs:sequence>
      <xs:assert test="d:gain gt 1"/></xs:complexType></xs:element>""")
    check = Validator([schema], []).validate
    assert check(label("<gain>2</gain>"), "a.xml").valid
    assert places(check(label(GAIN), "a.xml")) == [("schema-violation", 1)]
    with pytest.raises(SchemaLoadError):
        Validator([schema], [], engine="lxml")


@both_engines
def test_imports_are_resolved_by_namespace(engine):
    user = xsd("""<xs:import namespace="urn:o" schemaLocation="nowhere/o.xsd"/>
      <xs:element name="Top" type="o:n" xmlns:o="urn:o"/>""")
    number = '<xs:simpleType name="n"><xs:restriction base="xs:long"/></xs:simpleType>'
    check = Validator([user, xsd(number, "other.xsd", "urn:o")], [], engine=engine).validate
    assert [check(label(value), "a.xml").valid for value in ("1", "x")] == [True, False]


@pytest.mark.parametrize(
    "fault",
    [
        '<xs:element name="a" type="d:absent"/>',
        '<xs:simpleType name="a"><xs:restriction base="xs:string"><xs:pattern value="(["/>'
        "</xs:restriction></xs:simpleType>",
        "<xs:element <",
    ],
)
def test_load_problems_have_file_and_line(fault, capfd):
    schema = xsd(f"<xs:annotation>\n</xs:annotation><!--\n-->\n{fault}")
    assert {(problem.file, problem.line) for problem in load_xsd([schema])} == {("demo.xsd", 5)}
    for engine in ENGINES:
        with pytest.raises(SchemaLoadError) as raised:
            Validator([schema], [], engine=engine)
        assert raised.value.problems[0][:2] == ("demo.xsd", 5)
    assert capfd.readouterr() == ("", "")


@both_engines
def test_a_root_without_a_namespace_is_told_which_to_declare(engine):
    result = Validator([xsd(SCHEMA)], [], engine=engine).validate(b"<Top/>", "a.xml")
    assert [finding.help for finding in result.findings] == ['add xmlns="urn:example:demo"']


@both_engines
@pytest.mark.parametrize(
    "use",
    [
        '<xs:restriction base="d:a"/>',
        '<xs:union memberTypes="d:a xs:long"/>',
        '<xs:list itemType="d:a"/>',
    ],
)
def test_no_engine_backtracks(engine, use):
    schema = xsd(f"""<xs:element name="Top"><xs:simpleType>{use}</xs:simpleType></xs:element>
      <xs:simpleType name="a"><xs:restriction base="xs:token">
      <xs:pattern value="([a-z]+_?){{1,1000000000}}"/></xs:restriction></xs:simpleType>""")
    check = Validator([schema], [], engine=engine).validate
    assert [check(label("a" * 99 + end), "a.xml").valid for end in "_!"] == [True, False]


def test_a_count_of_one_is_still_refused_where_none_may_stand():
    assert load_xsd([xsd('<xs:element name="a" type="xs:long" minOccurs="1"/>')])


def test_sets_that_share_an_xsd_each_give_its_wildcard_their_own_types():
    def findings(pattern):
        restriction = f'<xs:restriction base="xs:string"><xs:pattern value="{pattern}"/>'
        kind = f"<xs:simpleType>{restriction}</xs:restriction></xs:simpleType>"
        guest = xsd(f'<xs:element name="code">{kind}</xs:element>', "guest.xsd", "urn:guest")
        text = label(GAIN, '<Area><code xmlns="urn:guest">abc</code></Area>')
        return places(Validator([xsd(SCHEMA), guest], []).validate(text, "a.xml"))

    assert [findings(each) for each in ("[a-z]+", "[0-9]+")] == [[], [("invalid-value", 3)]]
