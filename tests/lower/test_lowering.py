"""Corners of format 2 in which a constraint is easily lost, or a sound source refused."""

import pytest

from lddc.compiler import compile_path
from lddc.emit.source.xml import emit_xml
from lddc.oddities.beyond import beyond_lddtool
from tests.oddities.trials import built, errors, reference, verdicts

INTEGERS = "attributes: {a: {type: int}, b: {type: int}}\n"
BORROWER = "classes: {Top: {element: true, members: [sp.Part]}}"


def written(compilation):
    return compilation.builds[0].dictionary.written


def warnings(compilation):
    found = (each for each in compilation.findings if each.severity == "warning")
    return [each.code for each in found if each.code != "missing-definition"]


def test_a_subclass_cannot_change_a_constant(tmp_path):
    source = f"""{INTEGERS}classes:
  Base: {{abstract: true, members: [{{member: a, constant: 1}}]}}
  Top: {{element: true, parent: Base, members: [{{member: a, constant: 2}}]}}"""
    ((code, line),) = errors(built(tmp_path, source))
    assert (code, line[:4]) == ("cannot-enforce", "Top:")


@pytest.mark.parametrize(
    "attribute",
    [
        "type: string, maximum: 5",
        "unit_type: Units_of_Time, maximum: 5",
        "unit: DN, units: [DN, pixel], maximum: 5",
        "unit: DN, units: [DN, pixel], values: [5]",
    ],
)
def test_an_attribute_that_only_a_borrower_uses_is_refused_at_home(tmp_path, attribute):
    lender = (2, f"attributes:\n  a: {{{attribute}}}")
    compilation = built(tmp_path, "classes: {Top: {element: true, members: [sp.a]}}", lender)
    assert errors(compilation) == [("cannot-enforce", f"a: {{{attribute}}}")]


def test_a_warning_with_the_same_test_does_not_stand_for_a_limit(tmp_path):
    source = """attributes: {a: {type: int, maximum: 8, nillable: true}}
classes: {Top: {element: true, members: [a]}}
rules: [{context: 'ml:a', test: not(number(.) > 8), message: High., warning: true}]"""
    assert verdicts(built(tmp_path, source), "<a>9</a>") == ["error"]


def test_borrowed_rules_that_differ_only_in_a_variable_are_both_kept(tmp_path):
    lender = f"""{INTEGERS}classes: {{Part: {{members: [a, b]}}}}
rules:
  - {{context: 'sp:Part', let: {{n: 'sp:a'}}, test: $n > 0, message: Low.}}
  - {{context: 'sp:Part', let: {{n: 'sp:b'}}, test: $n > 0, message: Low.}}"""
    parts = (f"<Part><sp:a>{a}</sp:a><sp:b>{b}</sp:b></Part>" for a, b in ("11", "01", "10"))
    assert verdicts(built(tmp_path, BORROWER, (1, lender)), *parts) == ["ok", "error", "error"]


def test_the_faults_of_a_lenders_rules_are_not_the_borrowers(tmp_path):
    lender = f"""{INTEGERS}classes: {{Part: {{members: [a]}}}}
rules:
  - {{context: 'sp:Part', test: 'not(sp:slip)', message: Gone.}}
  - {{context: 'sp:Part', statements: [{{type: Report, test: 'sp:a = 1', message: One.}}]}}"""
    compilation = built(tmp_path, BORROWER, (1, lender))
    assert (errors(compilation), warnings(compilation)) == ([], [])


def test_a_subclass_may_rule_out_a_member_that_a_rule_names(tmp_path):
    source = f"""{INTEGERS}classes:
  Base: {{abstract: true, members: [a: 0..1, b: 0..1]}}
  Top: {{element: true, parent: Base, members: [b: 0]}}
rules: [{{within: Base, exactly_one: [a, b]}}]"""
    assert verdicts(built(tmp_path, source), "<a>1</a>", "<b>1</b>", "") == ["ok", "error", "error"]


@pytest.mark.parametrize("format", [1, 2])
def test_an_attribute_that_is_unused_at_home_can_be_restated_by_a_third(tmp_path, format):
    source = "classes: {Top: {element: true, parent: sp.Part, members: [wave.a]}}"
    lenders = (format, "classes: {Part: {members: [wave.a: 0..1]}}"), (2, INTEGERS)
    assert verdicts(built(tmp_path, source, *lenders), "<sp:a>1</sp:a>", "") == ["ok", "error"]


def test_a_borrowed_class_is_not_held_to_the_rules_of_its_namesake(tmp_path):
    source = f"""{INTEGERS}classes:
  Part: {{members: [a: 0..1]}}
  Own: {{members: [Part]}}
  Top: {{element: true, members: [Own, sp.Part]}}
rules: [{{within: Part, require: a}}]"""
    lender = (2, f"{INTEGERS}classes: {{Part: {{members: [b]}}}}")
    ((code, line),) = errors(built(tmp_path, source, lender))
    assert (code, line[:4]) == ("cannot-enforce", "Top:")


@pytest.mark.parametrize("statement", ["role: Warning, message: High.", "warning: true"])
def test_a_statement_is_written_so_that_an_old_lddtool_follows_it(tmp_path, statement):
    source = f"""{INTEGERS}classes: {{Top: {{element: true, members: [a, b: 0..1]}}}}
rules: [{{context: 'ml:a', statements: [{{test: . < 5, {statement}}}]}}]"""
    compilation = built(tmp_path, source, im="1G00")
    (plain,) = written(compilation).source.rules[0].statements
    assert (plain.test, plain.role) == ('. &lt; 5" role="warning', None)
    assert plain.message
    assert verdicts(compilation, "<a>5</a>") == ["warning"]


def test_references_and_patterns_are_written_as_lddtool_reads_them(tmp_path):
    source = """attributes: {a: {pattern: 'TBD[0-9]'}, ml.b: {type: int}}
classes: {Top: {element: true, members: [ml.a, b, 'sp:Part']}}"""
    lender = (2, f"{INTEGERS}classes: {{Part: {{element: true, members: [a]}}}}")
    plain = written(built(tmp_path, source, lender))
    references = [each.references for each in plain.source.classes[0].associations]
    assert references == [("a",), ("ml.b",), ("sp.Part",)]
    assert b"<pattern>(TBD[0-9])<" in emit_xml(plain.source, [])
    assert list(beyond_lddtool(plain)) == []


LISTED = """{namespace: pds, class_name: Internal_Reference,
    value_lists: [{attribute: reference_type, values: [it's]}]}"""


@pytest.mark.parametrize(
    ("member", "rules"),
    [(LISTED, ""), ("pds.Internal_Reference", "rules: [{within: Base, reference_types: it's}]")],
)
def test_lddtool_finds_the_rule_for_a_reference_type(tmp_path, member, rules):
    source = f"""classes:
  Base: {{abstract: true, members: [{member}]}}
  Top: {{element: true, parent: Base, members: [pds.Internal_Reference]}}
{rules}"""
    compilation = built(tmp_path, source)
    assert list(beyond_lddtool(written(compilation))) == []
    assert verdicts(compilation, reference("it's"), reference("other")) == ["ok", "error"]


def test_an_abstract_class_that_is_borrowed_stays_deprecated(tmp_path):
    lender = (
        f"{INTEGERS}classes: {{Part: {{abstract: true, deprecated: Old., members: [a: 0..1]}}}}"
    )
    assert verdicts(built(tmp_path, BORROWER, (2, lender)), "<Part/>") == ["warning"]


def test_a_namesake_that_restates_a_member_can_only_narrow_its_values(tmp_path):
    source = """attributes: {a: {values: [X, Y]}, other: {name: a, values: [X]}, b: {type: int}}
classes:
  Base: {members: [a]}
  Top: {element: true, parent: Base, members: [other, b: 0..1]}"""
    assert verdicts(built(tmp_path, source), "<a>X</a>", "<a>Y</a>") == ["ok", "error"]
    ((code, line),) = errors(built(tmp_path, source.replace("[X]", "[Z]")))
    assert (code, line[:4]) == ("cannot-enforce", "Top:")


@pytest.mark.parametrize(
    ("attribute", "holder"), [("tag", "Base"), ("tag", "Top"), ("name", "Top")]
)
def test_a_context_list_that_lddtool_gets_wrong_becomes_a_rule(tmp_path, attribute, holder):
    """Its own rule refuses nil, and for a borrowed attribute does not reach a subclass."""
    lender = """attributes: {tag: {nillable: true}}
classes: {Part: {element: true, members: [tag, pds.name]}}"""
    source = f"""classes:
  Base:
    members:
      - {{namespace: sp, class_name: Part, value_lists: [{{attribute: {attribute}, values: [X]}}]}}
  Top: {{element: true, parent: Base}}"""
    rules = written(built(tmp_path, source, (2, lender))).source.rules
    assert f"ml:{holder}/sp:Part/sp:{attribute}" in [each.context for each in rules]


def test_a_limit_that_the_data_type_has_too_is_converted(tmp_path):
    source = """attributes: {a: {type: count, minimum: 0, unit: degC, units: [degC, K]}}
classes: {Top: {element: true, members: [a]}}"""
    labels = '<a unit="degC">0</a>', '<a unit="K">274</a>', '<a unit="K">273</a>'
    assert verdicts(built(tmp_path, source), *labels) == ["ok", "ok", "error"]


def test_a_borrowed_rule_looks_up_as_far_as_its_class(tmp_path):
    lender = f"""{INTEGERS}classes:
  Part: {{members: [a, b]}}
  Whole: {{element: true, members: [a, Part]}}
rules:
  - context: sp:Part/sp:a
    let: {{outer: 'ancestor::sp:Whole/sp:a'}}
    statements:
      - {{test: '. < parent::sp:Part/sp:b', message: High.}}
      - {{test: '. + ../sp:b < 9', message: Too much.}}
      - {{test: '. = $outer', message: Differs.}}
      - {{test: '. = ../../sp:a', message: Differs.}}"""
    parts = (f"<Part><sp:a>{a}</sp:a><sp:b>{b}</sp:b></Part>" for a, b in ("12", "21", "18"))
    assert verdicts(built(tmp_path, BORROWER, (1, lender)), *parts) == ["ok", "error", "error"]


def test_a_copied_rule_limits_the_reference_types_of_a_subclass(tmp_path):
    lender = """classes: {Part: {element: true, members: [pds.Internal_Reference]}}
rules: [{within: Part, reference_types: is_part}]"""
    compilation = built(tmp_path, "classes: {Top: {element: true, parent: sp.Part}}", (2, lender))
    assert warnings(compilation) == []
    assert verdicts(compilation, reference("is_part"), reference("other")) == ["ok", "error"]


def test_a_rule_without_xpath_tells_long_integers_apart(tmp_path):
    source = f"""{INTEGERS}classes: {{Top: {{element: true, members: [a]}}}}
rules: [{{within: Top, only: {{a: [{2**53}]}}}}]"""
    labels = f"<a>{2**53}</a>", f"<a>{2**53 + 1}</a>"
    assert verdicts(built(tmp_path, source), *labels) == ["ok", "error"]


def test_a_pattern_that_is_left_to_a_rule_is_written_as_the_rule_has_it(tmp_path):
    source = """attributes: {a: {pattern: 'TBD[0-9]', nillable: true}}
classes: {Top: {element: true, members: [a]}}"""
    file = tmp_path / "ml.xml"
    file.write_bytes(emit_xml(written(built(tmp_path, source)).source, []))
    assert "limit-not-enforced" not in warnings(compile_path(file, ["1Q00"]))


def test_a_nillable_list_of_texts_stays_enumerated_and_takes_nil_as_the_core_does(tmp_path):
    """Only a list that is not enumerated could admit xsi:nil="1", and the listings would say so."""
    source = """attributes: {a: {values: [X], nillable: true}}
classes: {Top: {element: true, members: [a]}}"""
    compilation = built(tmp_path, source)
    assert written(compilation).source.attributes[0].domain.enumerated
    labels = (f'<a xsi:nil="{each}" nilReason="unknown"/>' for each in ("true", "1"))
    assert verdicts(compilation, *labels) == ["ok", "error"]
