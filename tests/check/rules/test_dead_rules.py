"""Steps and values that no label can satisfy are reported once; all else passes in silence."""

from xml.sax.saxutils import escape

import pytest

from tests.check.rules.camera import CONTEXT_LINE, findings, reported
from tests.sources import rule

AREA = "/pds:Product_Observational/pds:Observation_Area"


@pytest.mark.parametrize(
    ("context", "subject", "advice"),
    [
        ("lt:Tpo", "lt:Tpo", "lt:Top"),
        ("Top", "Top", "lt:Top"),
        ("pds:Top", "pds:Top", "lt:Top"),
        ("//lt:Base", "lt:Base", "lt:Left or lt:Right"),
        ("lt:Spare", "lt:Spare", "component"),
        ("lt:idle", "lt:idle", "add idle"),
        ("lt:Top | lt:Othre", "lt:Othre", "lt:Other"),
        ("lt:Top[lt:gian = 1]", "lt:gian", "lt:gain"),
        ("lt:Top/lt:level", "lt:level", "lt:Inner/lt:level"),
        ("/lt:Top", "lt:Top", "//lt:Top"),
        ("/pds:Internal_Reference", "pds:Internal_Reference", "//"),
        (f"{AREA}/pds:Mission_Area/lt:Inner", "lt:Inner", "lt:Top/lt:Inner"),
        (f"{AREA}/lt:Top", "lt:Top", "pds:Mission_Area/lt:Top"),
        ("pds:Mission_Area/pds:Internal_Reference", "pds:Internal_Reference", "member of"),
        ("lt:Extra/lt:Top", "lt:Top", "global"),
    ],
)
def test_a_dead_context(tmp_path, context, subject, advice):
    (found,) = findings(tmp_path, rule(context, "true()"))
    assert (found.code, found.line, found.subject) == ("dead-context", CONTEXT_LINE, subject)
    assert advice in found.help


@pytest.mark.parametrize(
    ("context", "test", "subject", "advice"),
    [
        ("lt:Top", "not(lt:gian = 0) or lt:gian", "lt:gian", "lt:gain"),
        ("lt:Top", "pds:name", "pds:name", "lt:name"),
        ("lt:Top", "gain", "gain", "lt:gain"),
        ("lt:Top", "lt:mode = Fast", "Fast", "'Fast'"),
        ("lt:Top", "lt:on = true", "true", "true()"),
        ("lt:Top", "for $v in 1 return v", "v", "$v"),
        ("lt:Top", "lt:Top", "lt:Top", "write ."),
        ("lt:Top", "lt:Inner/lt:gain", "lt:gain", "../lt:gain"),
        ("lt:Top", "lt:Inner[lt:side]", "lt:side", "lt:Left"),
        ("lt:Top", "lt:Inner/../lt:level", "lt:level", "lt:Inner/lt:level"),
        ("lt:Top", "../lt:gain", "lt:gain", "lt:Top/lt:gain"),
        ("lt:Top", "lt:gain/*", "*", "remove"),
        ("lt:Top", "psa:Thing", "psa:Thing", "lt:Extra"),
        ("lt:Top", "*:gian", "*:gian", "select"),
        ("lt:Top", "lt:gain/@unit", "@unit", "unit type"),
        ("lt:Top", "lt:exposure/@units", "@units", "@unit"),
        ("lt:Top", "lt:exposure/@nil", "@nil", "@xsi:nil"),
        ("lt:Top", "lt:gain/@xsi:nil", "@xsi:nil", "nillable"),
        ("lt:Top", "every $v in lt:Inner satisfies $v/lt:on", "lt:on", "../lt:on"),
        ("lt:Top", "lt:Inner[current()/lt:level]", "lt:level", "lt:Inner/lt:level"),
        ("lt:Top", "(if (1) then lt:Inner else lt:gain)[1]/lt:on", "lt:on", "../lt:on"),
        ("lt:Top", "head(lt:Inner) ! lt:on", "lt:on", "../lt:on"),
        ("lt:Top", "//pds:procesing_level", "pds:procesing_level", "pds:processing_level"),
        ("lt:Top", f"{AREA}/pds:title", "pds:title", "../pds:Identification_Area/pds:title"),
        ("lt:Top", "//psa:Thing/lt:gian", "lt:gian", "lt:gain"),
        ("lt:Other", ".//lt:level", "lt:level", "lt:Inner"),
        ("lt:Other", ".//(lt:side | lt:level)", "lt:level", "lt:Inner"),
        ("lt:Other", "*/lt:mode", "lt:mode", "../../lt:Top/lt:mode"),
        ("lt:Left", "lt:gain", "lt:gain", "../lt:Right/lt:gain"),
        ("lt:Inner", "parent::lt:Other", "lt:Other", "../../lt:Other"),
        ("lt:Inner", "ancestor::lt:Other", "lt:Other", "../../lt:Other"),
        ("lt:Inner", "../lt:side", "lt:side", "lt:Left"),
        ("lt:Inner", "self::lt:Top", "lt:Top", "ancestor::lt:Top"),
        ("lt:Inner", "following-sibling::lt:gain", "lt:gain", "../lt:gain"),
        ("lt:Top/lt:gain", "preceding-sibling::lt:gain", "lt:gain", "write ."),
    ],
)
def test_a_dead_step(tmp_path, context, test, subject, advice):
    (found,) = findings(tmp_path, rule(context, test))
    assert (found.code, found.line, found.subject) == ("dead-step", CONTEXT_LINE + 1, subject)
    assert advice in found.help


@pytest.mark.parametrize(
    ("context", "test"),
    [
        ("lt:Top", "lt:name and lt:Inner/lt:level and .//lt:level and *:gain and lt:*"),
        ("lt:Top", "lt:exposure[@unit = 'ms' or @xsi:nil = 'true' or @nilReason = 'missing']"),
        ("lt:Top", "../lt:Other and parent::pds:Mission_Area/../pds:Time_Coordinates"),
        ("lt:Top", "lt:Extra/psa:Thing/lt:level and lt:Extra/pds:Internal_Reference"),
        ("lt:Top", "parent::psa:Thing/lt:level and ancestor::lt:Extra and ../psa:Thing/@size"),
        ("lt:Top", "//*[pds:local_identifier = 'a']/pds:Axis_Array/pds:axis_name"),
        ("lt:Top", "//parent::node()/pds:records and following::lt:side and root()/pds:*"),
        ("lt:Top", "id('a')/lt:level and lt:gain/text() and namespace::lt and @*"),
        ("lt:Top", "Q{http://pds.nasa.gov/pds4/mission/lt/v1}gain"),
        ("lt:Top | lt:Inner", "lt:gain or lt:level"),
        ("lt:Inner", "preceding-sibling::lt:Inner and following-sibling::lt:Extra"),
        ("lt:Inner", "ancestor::pds:Product_Observational and ancestor-or-self::lt:Inner"),
        ("lt:Inner", "../pds:Internal_Reference"),  # A subclass of Top could add it.
        ("lt:Right", "lt:side and lt:gain"),
        ("lt:Loose", "lt:depth"),  # Another dictionary could borrow Spare.
        ("psa:Base/lt:side", ". = 1"),
        (f"{AREA}/pds:Mission_Area/psa:Thing/lt:Top", "lt:gain"),
        ("/", "pds:Product_Bundle/pds:Bundle_Member_Entry or psa:Product"),
        ("lt:Top", "lt:mode = ('Fast', '') and lower-case(lt:mode) = 'fast' and lt:on = 1"),
        ("lt:Top", "(lt:mode | lt:name) = 'Other' and lt:mode/text() != 'Slow'"),
        ("lt:Top", "some $v in ('Fast', 'Dark') satisfies (lt:mode = $v or lt:name = $v)"),
        ("lt:Top", "//pds:information_model_version = '1.11.0.0' or //pds:name = 'Anything'"),
    ],
)
def test_what_a_label_could_satisfy(tmp_path, context, test):
    assert reported(tmp_path, rule(context, test)) == []


@pytest.mark.parametrize(
    ("context", "test", "subjects"),
    [
        ("lt:Tpo", "lt:gain and lt:Inner/lt:level", ["lt:Tpo"]),
        ("lt:Tpo", "lt:gian", ["lt:Tpo", "lt:gian"]),
        ("lt:Removed", "lt:removed_too", ["lt:Removed"]),
        ("Top/Inner", "level", ["Top"]),
        ("lt:Base", "lt:gain", ["lt:Base"]),
        ("lt:Top", "(lt:gain | lt:Iner)/lt:level", ["lt:Iner"]),
    ],
)
def test_one_cause_gives_one_warning(tmp_path, context, test, subjects):
    assert [subject for _, subject in reported(tmp_path, rule(context, test))] == subjects


def test_variables_and_messages_are_followed(tmp_path):
    assign = ['name="inner" value="lt:Inner"', 'name="lost" value="lt:Iner"']
    message = escape('Got <sch:value-of select="$inner/lt:on"/>')
    found = findings(tmp_path, rule("lt:Top", "$lost/lt:level", message, assign=assign))
    lines = [(each.subject, each.line - CONTEXT_LINE) for each in found]
    assert lines == [("lt:Iner", 2), ("lt:on", 3)]


def test_an_element_of_a_later_im_version(tmp_path):
    text = rule("pds:Product_External//lt:Top", "lt:gain")
    assert reported(tmp_path, text) == []
    (found,) = findings(tmp_path, text, im="1G00")
    assert (found.subject, "1.26.0.0" in found.help) == ("pds:Product_External", True)


@pytest.mark.parametrize(
    ("test", "subject", "advice"),
    [
        ("lt:mode = 'fast'", "lt:mode=fast", "'Fast'"),
        ("('Fast', 'Dark') != lt:Inner/lt:mode", "lt:mode=Dark", "'Slow'"),
        ("lt:mode[. eq 'Slo']", "lt:mode=Slo", "'Slow'"),
        ("let $m := normalize-space(lt:mode/text()) return $m = 3", "lt:mode=3", "'Fast'"),
        ("let $m := 'Slo' return lt:mode/string(node()) = $m", "lt:mode=Slo", "'Slow'"),
        ("lt:on = 'True'", "lt:on=True", "'true'"),
        ("lt:exposure/@unit = 'msec'", "@unit=msec", "'"),
        ("//pds:processing_level = 'raw'", "pds:processing_level=raw", "'Raw'"),
    ],
)
def test_a_value_outside_the_list(tmp_path, test, subject, advice):
    (found,) = findings(tmp_path, rule("lt:Top", test))
    assert (found.code, found.line, found.subject) == (
        "value-not-listed",
        CONTEXT_LINE + 1,
        subject,
    )
    assert advice in found.help


@pytest.mark.parametrize("type", ["Assert If", "Assert Every"])
def test_a_rule_value_outside_the_list(tmp_path, type):
    text = rule("lt:Top", "lt:mode", type=type, values=["Fast", "Dark"])
    assert reported(tmp_path, text) == [("value-not-listed", "lt:mode=Dark")]


def test_a_report(tmp_path):
    (found,) = findings(tmp_path, rule("lt:Top", "lt:gain = 0", type="Report"))
    assert (found.code, found.line) == ("report-ignored", CONTEXT_LINE + 1)
    assert "not(lt:gain = 0)" in found.help
