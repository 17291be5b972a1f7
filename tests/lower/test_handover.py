"""A borrower is told of each constraint of its lender that it does not get."""

import random

import pytest

import lddc
from lddc.compiler import compile_path
from lddc.emit.source.xml import emit_xml
from lddc.lower.handover import ingest_ldd
from tests.lower.drawn import trial
from tests.lower.drawn.labels import Labels
from tests.lower.drawn.oracle import Oracle
from tests.lower.drawn.sources import draw_sources
from tests.oddities.trials import built

INTEGERS = "attributes: {a: {type: int}, b: {type: int}}\n"
HOLDER = "classes: {Top: {element: true, members: [sp.Part]}}"
HEIR = "classes: {Top: {element: true, parent: sp.Part}}"
USER = "classes: {Top: {element: true, members: [sp.a]}}"


def told(compilation):
    found = [each for each in compilation.findings if each.code == "rule-not-copied"]
    assert compilation.ok
    assert all(f.severity == "warning" and f.file.endswith("ml.yaml") and f.line for f in found)
    return [each.message for each in found]


def lender_with(context, test):
    return f"""{INTEGERS}classes:
  Part: {{members: [a, b]}}
  Whole: {{element: true, members: [a, Part: 1..*]}}
rules: [{{identifier: near, context: '{context}', test: '{test}', message: Differs.}}]"""


@pytest.mark.parametrize("format", [1, 2])
@pytest.mark.parametrize("borrower", [HOLDER, HEIR])
@pytest.mark.parametrize(
    ("context", "test"),
    [
        ("sp:Part", "sp:a = ../sp:a"),
        ("sp:Part/sp:a", ". = ancestor::sp:Whole/sp:a"),
        ("sp:Part", "not(sp:a = preceding-sibling::sp:Part/sp:a)"),
    ],
)
def test_a_rule_that_looks_out_is_named(tmp_path, format, borrower, context, test):
    (message,) = told(built(tmp_path, borrower, (1, lender_with(context, test)), format=format))
    assert message.startswith("the rule near looks")


@pytest.mark.parametrize(
    ("context", "test"), [("sp:Part/sp:a", ". = ../sp:b"), ("sp:Whole/sp:Part", "sp:a = ../sp:a")]
)
def test_a_rule_that_is_copied_or_is_about_another_place_is_no_loss(tmp_path, context, test):
    assert told(built(tmp_path, HOLDER, (1, lender_with(context, test)))) == []


def handed_over(folder, borrower, lender, im="1Q00"):
    """What the lender is told on converting to XML, and then a borrower of that."""
    assert told(built(folder, borrower, (2, lender))) == []
    findings = lddc.write_dictionary(
        lddc.read_dictionary(folder / "sp.yaml"), folder / "sp.xml", im=im
    )
    levels = [each.severity for each in findings if each.code == "only-in-source"]
    return levels, told(compile_path(folder / "ml.yaml", [im], [folder / "sp.xml"]))


CONSTANT = f"{INTEGERS}classes: {{Part: {{abstract: true, members: [{{member: a, constant: 1}}]}}}}"
ORDERED = f"""{INTEGERS}classes:
  Part: {{abstract: true, members: [a, b]}}
  Whole: {{element: true, parent: Part}}
rules: [{{within: Part, ordered: [a, b]}}]"""


@pytest.mark.parametrize(
    ("borrower", "lender", "what"),
    [
        (HOLDER, CONSTANT, "the constant of a in Part"),
        (HEIR, CONSTANT, "the constant of a in Part"),
        (HEIR, ORDERED, "the rule Whole_ordered_a"),
        (USER, "attributes: {a: {unit: km, units: [km, m], maximum: 5}}", "the maximum of a"),
        (USER, "attributes: {a: {type: int, values: [1, 2]}}", "the value list of a"),
        (USER, "attributes: {a: {deprecated: Old.}}", "the deprecation of a"),
    ],
)
def test_a_borrower_of_converted_xml_is_told_what_it_lacks(tmp_path, borrower, lender, what):
    levels, (message,) = handed_over(tmp_path, borrower, lender)
    assert (levels, what in message) == (["note"], True)


def test_nothing_is_said_where_a_rule_holds_under_any_class(tmp_path):
    lender = """attributes: {a: {unit: km}, b: {type: int, maximum: 5}}
classes: {Part: {abstract: true, members: [a]}, Whole: {element: true, parent: Part}}"""
    assert handed_over(tmp_path, HEIR, lender) == ([], [])


def test_the_lender_is_warned_where_a_class_can_have_no_comment(tmp_path):
    assert handed_over(tmp_path, HEIR, CONSTANT, im="1G00") == (["warning"], [])


def test_a_lender_in_format_1_is_told_of_its_rules_without_xpath(tmp_path):
    lowered = built(tmp_path, ORDERED, format=1).lowered
    findings = []
    assert ingest_ldd(lowered, findings) is lowered.source
    assert [(each.code, each.subject) for each in findings] == [("only-in-source", "Part")]


def check_handover(seed, folder):
    """Whether the borrower of a drawn set is warned. If not, it must give the source's verdicts."""
    drawing = random.Random(seed)
    sources = draw_sources(drawing)
    if len(sources) < 2 or not (builds := trial.from_yaml(sources, folder, "1Q00").builds):
        return None
    findings = []
    files = [folder / f"{each['namespace']}.xml" for each in sources[:-1]]
    for file, each in zip(files, builds[0].stack, strict=False):
        file.write_bytes(emit_xml(ingest_ldd(each.dictionary, findings), []))
    compilation = trial.compiled([*files, folder / "ml.yaml"], "1Q00")
    is_lender_told = sources[0]["format"] == 1 and any(
        each.code == "only-in-source" and each.file.endswith(f"{sources[0]['namespace']}.yaml")
        for each in findings
    )
    codes = {each.code for each in compilation.findings}
    if is_lender_told or codes & {"rule-not-copied", "cannot-enforce"}:
        return True
    (build,), oracle = compilation.builds, Oracle(sources)
    trial.check_verdicts(*trial.schemas(build), build.im, oracle, Labels(drawing, oracle).draw(150))
    return False


def test_a_borrower_of_converted_xml_is_warned_or_loses_nothing(tmp_path):
    assert {True, False} <= {check_handover(seed, tmp_path) for seed in range(8)}
