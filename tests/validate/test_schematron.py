import pytest

from lddc.validate import load_schematron
from lddc.validate.validator import Validator
from tests.validate.samples import ANYTHING, URI, label, places, rule, run_rules, schematron, xsd

FAIL = '<assert test="false()">{}</assert>'.format


def said(result):
    return [(broken.line, broken.message) for broken in result.broken]


def test_only_the_first_matching_rule_of_each_pattern_fires():
    rules = f"""<pattern><rule context="d:a[@x]">{FAIL("one")}</rule>
        <rule context="d:a|d:Top/d:a">{FAIL("two")}</rule>
        <rule context="d:Top/*">{FAIL("three")}</rule></pattern>"""
    result = run_rules(rules + rule("d:a|d:Top/d:a", FAIL("next")), '<a x=""/>', "<a/>", "<b/>")
    assert said(result) == [(2, "one"), (2, "next"), (3, "two"), (3, "next"), (4, "three")]
    assert [broken.site[1:3] for broken in result.broken][:3] == [(0, 0), (1, 0), (0, 1)]


def test_variables_of_schema_pattern_and_rule():
    show = FAIL('<value-of select="$all, $n, $own"/>')
    rules = '<let name="all" value="count(//*)"/>' + "".join(
        f"""<pattern><let name="n" value="{value}"/><rule context="d:a[$n gt 0]">
            <let name="own" value=". + $n"/>{show}</rule></pattern>"""
        for value in ("count(d:Top/d:a)", "$all * 10")
    )
    assert said(run_rules(rules, "<a>5</a>")) == [(2, "2 1 6"), (2, "2 20 25")]


def test_messages_hold_names_and_values_but_not_the_title_of_lddtool():
    text = '<title xmlns="">x</title> <name/> in <name path=".."/>: <value-of select="@no"/>|'
    text += '<emph>{é}</emph>\n <value-of select="."/>'
    result = run_rules(rule("d:a", FAIL(text)), "<a>&lt;µ😀</a>")
    assert said(result) == [(2, "a in Top: |{é} <µ😀")]


def test_the_title_of_a_pattern_identifies_its_rule():
    rules = f'<pattern><title>gain_set</title><rule context="d:a">{FAIL("")}</rule></pattern>'
    result = run_rules(rules, "<a/>")
    assert result.broken[0].identifier == "gain_set"
    assert "gain_set" in result.findings[0].message
    assert (result.findings[0].subject, result.findings[0].rule.test) == ("d:a", "false()")


@pytest.mark.parametrize(
    ("on_rule", "statement", "severity"),
    [
        ("", '<assert test="false()"/>', "error"),
        ("", '<assert test="false()" role="WARN"/>', "warning"),
        ("", '<assert test="false()" role="info"/>', "note"),
        ('role="warning"', '<assert test="false()"/>', "warning"),
        ('role="warning"', '<assert test="false()" role="error"/>', "error"),
        ("", '<report test="true()" role="error"/><report test="false()"/>', "warning"),
    ],
)
def test_severity_is_that_of_nasa_validate(on_rule, statement, severity):
    result = run_rules(f'<pattern><rule context="d:Top" {on_rule}>{statement}</rule></pattern>')
    assert [finding.severity for finding in result.findings] == [severity]
    assert result.valid == (severity != "error")


@pytest.mark.parametrize(("context", "line"), [("/", 1), ("d:a/@x", 2), ("d:a/text()", 2)])
def test_contexts_that_are_not_elements(context, line):
    assert said(run_rules(rule(context, FAIL("no")), '<a x="">t</a>')) == [(line, "no")]


def test_abstract_rules_and_patterns_and_the_default_phase():
    rules = f"""<phase id="p"><active pattern="on"/></phase>
      <pattern abstract="true" id="model"><rule abstract="true" id="base">{FAIL("base")}</rule>
        <rule context="$where"><extends rule="base"/></rule></pattern>
      <pattern id="on" is-a="model"><param name="where" value="d:a"/></pattern>
      {rule("d:a", FAIL("off"))}"""
    file = schematron(rules, attributes='queryBinding="xslt2" defaultPhase="p"')
    assert said(Validator([xsd(ANYTHING)], [file]).validate(label("<a/>"), "a")) == [(2, "base")]


@pytest.mark.parametrize(
    "rules",
    [
        rule("d:a", '<assert test="xs:integer(.) gt 0"/>'),
        rule("d:a", '<let name="n" value="xs:integer(.)"/><assert test="$n gt 0"/>'),
        '<let name="n" value="xs:integer(//d:a)"/>' + rule("d:a", '<assert test="exists($n)"/>'),
    ],
)
def test_an_error_in_a_rule_is_a_finding_and_other_rules_still_run(rules, capfd):
    result = run_rules(rules + rule("d:b", FAIL("no")), "<a>x</a>", "<b/>")
    assert places(result) == [("rule-error", 2), ("broken-rule", 3)]
    assert (result.valid, result.checked) == (False, False)
    assert capfd.readouterr() == ("", "")


def test_an_error_in_a_rule_names_the_statement():
    result = run_rules(rule("d:a", '<assert test="."/><assert test=". > 0"/>'), "<a>x</a>")
    assert result.findings[0].rule.statement == 1


def test_an_error_that_follows_from_an_xsd_fault_is_not_a_second_mistake():
    rules = schematron(rule("d:Top", '<assert test=". > 0"/>'))
    result = Validator([xsd('<xs:element name="Top" type="xs:long"/>')], [rules]).validate(
        label("x"), "a.xml"
    )
    assert (places(result), result.checked) == ([("invalid-value", 1)], True)


def test_tracing():
    result = run_rules(rule("d:b", "") + rule("d:a", '<assert test="."/>'), "<a/>", trace=True)
    assert result.reached == {("demo.sch", 1, 0)}
    assert result.used == {("", f"{{{URI}}}Top"), (f"{{{URI}}}Top", f"{{{URI}}}a")}
    assert result.valid


@pytest.mark.parametrize(
    ("context", "body", "statement", "let"),
    [
        ("d:a[", "", None, None),
        ("../d:a", "", None, None),
        ("d:a", '<assert test="."/><assert test="1 +"/>', 1, None),
        ("d:a", '<assert test="a) or (b"/>', 0, None),
        ("d:a", '<assert test="x:a"/>', 0, None),
        ("d:a", '<assert test="$absent"/>', 0, None),
        ("d:a", '<assert test="."><value-of select="absent()"/></assert>', 0, None),
        ("d:a", '<let name="a" value="1"/><let name="b" value="("/><assert test="$b"/>', None, 1),
        ("d:a", "<assert/>", 0, None),
        ("d:a", '<extends rule="absent"/>', None, None),
    ],
)
def test_load_problems_say_what_to_blame(context, body, statement, let, capfd):
    file = schematron(rule("d:b", FAIL("two\nlines")) + "\n" + rule(context, body))
    blamed = {(*problem[:2], *problem[3:]) for problem in load_schematron([file])}
    assert blamed == {("demo.sch", 4, 1, 0, statement, let)}
    assert capfd.readouterr() == ("", "")


def test_a_title_that_repeats_the_context_is_not_shown():
    rules = f'<pattern><title>d:a</title><rule context="d:a">{FAIL("No.")}</rule></pattern>'
    assert [finding.message for finding in run_rules(rules, "<a/>").findings] == ["No."]
