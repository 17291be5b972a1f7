"""Whenever one random rule is proved from another, Saxon agrees on every label."""

from collections import defaultdict
from copy import deepcopy
from dataclasses import replace
from random import Random

from lddc.analysis.axes import Axes
from lddc.analysis.graph import graph_of
from lddc.analysis.proof import Prover
from lddc.compiler import compile_path
from lddc.emit.schematron import schematron
from lddc.harness.schemas import Schemas
from lddc.resolve import ResolvedRule, Statement, Variable
from lddc.store import SchemaFile
from lddc.validate import load_schematron
from lddc.validate.label import Label
from lddc.validate.schematron.engine import SchematronEngine
from tests.diff.drawn import random_spec, written
from tests.diff.drawn_rules import edit_rule, random_rule, text_of
from tests.diff.edges import Edges


def resolved(rule, identifier):
    statement = Statement(
        text_of(rule["test"]), ("No.",), role="warning" if rule["warning"] else None
    )
    variables = (Variable("v", rule["let"]["v"]),)
    return ResolvedRule(identifier, rule["context"], (statement,), variables)


def proved_pairs(random, dictionary, count):
    """Pairs of a random rule and an edit of it, where the edit is proved harmless."""
    for number in range(count):
        new = deepcopy(old := random_rule(random, {}, 1))
        edit_rule(random, new)
        pair = resolved(old, f"old{number}"), resolved(new, f"new{number}")
        with_rule = replace(dictionary, rules=(*dictionary.rules, pair[0]))
        prover = Prover(Axes(graph_of(with_rule)))
        if prover.is_met(with_rule, pair[1], pair[1].statements[0]):
            yield pair


def false_proofs(seed, folder, rules, labels):
    """The number of proofs that some label put to the test, and those that one refutes."""
    random = Random(seed)
    compilation = compile_path(written(folder, random_spec(random, (1,))), ["1Q00"])
    if not compilation.ok:
        return 0, []
    dictionary = compilation.builds[0].dictionary

    def file(some):
        return SchemaFile("a.sch", schematron("", dictionary.prefixes, some))

    pairs = [p for p in proved_pairs(random, dictionary, rules) if not load_schematron([file(p)])]
    engine = SchematronEngine([file([rule for pair in pairs for rule in pair])])
    schemas = Schemas(compilation.builds[0], compilation.store, trace=False)
    edges, passing = Edges(random, dictionary, with_dependency=True), defaultdict(list)
    for label in (edges.label() for _ in range(labels)):
        if schemas.validate(label, "label.xml").valid:
            outcome = engine.run(Label(label, "label.xml"))
            errors = [each for each in outcome.failures if each.statement.severity == "error"]
            broken = {each.rule.identifier for each in (*errors, *outcome.crashes)}
            for pair in (each for each in pairs if each[0].identifier not in broken):
                passing[pair] += [label] if pair[1].identifier in broken else []
    return len(passing), [(pair, found[0]) for pair, found in passing.items() if found]


def test_no_proof_is_false(tmp_path):
    tried, refuted = false_proofs(1, tmp_path, rules=80, labels=60)
    assert tried > 20
    assert refuted == []
