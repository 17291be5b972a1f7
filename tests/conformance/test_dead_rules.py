"""The checks of rules on real dictionaries, against published schemas, real labels and engines."""

import json
import random
import re
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import groupby

import pytest
from elementpath import ElementPathError, XPath2Parser
from lxml import etree

from lddc import model as m
from lddc.analysis.uses import uses_of
from lddc.check.rules import check_rules, rule_errors
from lddc.check.rules.declarations import BUILT_IN_PREFIXES, library_errors
from lddc.check.rules.functions import FN
from lddc.check.rules.match_patterns import pattern_fault
from lddc.findings import Position
from lddc.pds import builtin_core, builtin_versions
from lddc.read import read_project
from lddc.resolve import resolve
from lddc.resolve.authored_rules import resolve_rule
from lddc.resolve.prefixes import expressions_of
from lddc.resolve.rule_text import literal
from lddc.xpath import parse
from tests.corpus import CORE, CORPUS, folders, needs_corpus
from tests.xpath.samples import disagreements, mutant, parses

pytestmark = needs_corpus

XS = "{http://www.w3.org/2001/XMLSchema}"
CODEPOINTS = f"{FN}/collation/codepoint"
AREA = "pds:Mission_Area"
EXTERNAL = "pds:External_Reference"

DEAD = {
    # The line, the name, and the parent that cannot hold it; None if no element has the name.
    "clipper": [(1963, "clipper:CLIPPER_Parameters", None)],
    "geom": [
        (10293, "geom:Body_Identification_Base", None),
        (10393, "geom:Frame_Identification_Base", None),
        *((line, f"geom:{end}_time", None) for line in (10956, 10961) for end in ("start", "stop")),
    ],
    "img": [(9539, "pds:reference_type", EXTERNAL)],
    "img_surface": [
        (1596, "pds:Local_Internal_Reference", "img_surface:Surface_Imaging"),
        (1609, "pds:reference_type", EXTERNAL),
        (1619, "pds:reference_type", EXTERNAL),
        (1626, "pds:Local_External_Reference", None),
    ],
    "lt": [(424, "lt:Observation_Information", AREA)],
    "mars2020": [(7295, "mars2020:Observation_Information", AREA)],
    "msl": [(809, "msl:Observation_Information", AREA)],
    "nh": [(2484, "nh:LORRI_Target_Information", None)],
    "rings": [
        *((line, "rings:Uniformly_Sampled_Radius", None) for line in (7050, 7061)),
        *((7064, name, None) for name in ("exponential", "logarithmic")),
    ],
    "spectral": [(4061, "sp_resolution_limit_frequency", None)],
    "vikinglander": [(874, "vikinglander:Observation_Information", AREA)],
}
UNLISTED = {
    "rings": [
        *((line, "rings:occultation_type=radio") for line in (6602, 6607, 6798, 6803)),
        *((line, "rings:occultation_type=stellar") for line in (6612, 6808)),
    ]
}
PROBES = {
    "bad_xpath": [("bad-xpath", 61)],
    "dead_context": [("dead-context", 58)],
    "dead_test": [("dead-step", 61)],
    "report": [("report-ignored", 60)],
}


@cache
def versions(path):
    project = read_project(path, ())
    ims = project.versions or builtin_versions()[-1:]
    return [resolve(project.source, builtin_core(im), []) for im in ims] if project.source else []


def with_rules(dictionary, pairs):
    """The findings when the dictionary's only rules are these contexts and tests."""
    rules = (
        m.Rule(context=context, statements=[m.RuleStatement(test=test) for _, test in group])
        for context, group in groupby(pairs, key=lambda pair: pair[0])
    )
    changed = replace(dictionary, rules=tuple(resolve_rule(rule, []) for rule in rules))
    return [each for each in check_rules(changed) if each.code != "reference-type-unlimited"]


@cache
def published(folder):
    """The children of each element, from the official and published XSDs alone."""
    expected = max((folder / "expected").iterdir())
    files = {
        file.name: file for file in CORPUS.glob(f"dictionaries/*/expected/{expected.name}/*.xsd")
    }
    (dictionary,) = (each for each in versions(folder) if str(each.im) == expected.name)
    paths = {
        each.namespace.id: files.get(f"{each.stem}.xsd")
        for each in (dictionary, *dictionary.dependencies)
    }
    paths["pds"] = CORE / f"PDS4_PDS_{dictionary.im.code}.xsd"
    types, elements, top = {}, defaultdict(set), set()
    for prefix, path in paths.items():
        for node in etree.parse(path).iter(XS + "complexType", XS + "element") if path else ():
            name = f"{prefix}:{node.get('name', '').strip()}"
            if node.tag == XS + "complexType":
                types[name] = prefix, node
            elif node.get("name") and node.get("maxOccurs") != "0":
                elements[name].add(node.get("type").strip())
                top.update([name] if node.getparent().tag == XS + "schema" else [])

    def content(type):
        prefix, node = types.get(type, ("", etree.Element("simple")))
        for each in node.iter(XS + "extension", XS + "element", XS + "any"):
            if each.tag == XS + "extension":
                yield from content(each.get("base").strip())
            elif each.tag == XS + "any":
                yield from (name for name in top if not name.startswith(f"{prefix}:"))
            elif each.get("maxOccurs") != "0":
                yield each.get("ref") or f"{prefix}:{each.get('name').strip()}"

    return dictionary, {
        name: {child for type in each for child in content(type)} for name, each in elements.items()
    }


@pytest.mark.parametrize("folder", folders("dictionaries"))
def test_the_dead_rules_are_these_and_the_published_xsd_bears_them_out(folder):
    dead = DEAD.get(folder.name, [])
    expected = {(line, name) for line, name, _ in dead} | set(UNLISTED.get(folder.name, []))
    for dictionary in versions(folder):
        found = [
            each for each in check_rules(dictionary) if each.code.startswith(("dead", "value"))
        ]
        assert sorted((each.line, each.subject) for each in found) == sorted(expected)
    for _, name, parent in dead:
        children = published(folder)[1]
        assert name not in (children[parent] if parent else children)


@pytest.mark.parametrize("folder", folders("dictionaries", "expected"))
def test_a_child_step_is_dead_exactly_when_the_published_xsd_says_so(folder):
    dictionary, children = published(folder)
    seeded = random.Random(folder.name)
    own = sorted(name for name in children if name.startswith(f"{dictionary.namespace.id}:"))
    parents = [name for name in own if children[name]] + seeded.sample(sorted(children), 10)
    pairs = [(parent, child) for parent in parents for child in sorted(children[parent])]
    assert with_rules(dictionary, pairs) == []
    wrong = [(parent, seeded.choice(own)) for parent in [*parents, AREA]]
    wrong = [(parent, child) for parent, child in wrong if child not in children[parent]]
    assert [each.subject for each in with_rules(dictionary, wrong)] == [name for _, name in wrong]


def true_of(root, prefixes):
    """Contexts and tests, on every axis, that a label satisfies."""
    by_uri = {uri: prefix for prefix, uri in prefixes.items()}

    def name(tag):
        parts = etree.QName(tag)
        if parts.namespace in by_uri:
            return f"{by_uri[parts.namespace]}:{parts.localname}"
        return f"Q{tag}" if parts.namespace else tag

    for node in root.iter("{*}*"):
        tests = [f"@{name(key)} = {literal(value)}" for key, value in node.items()]
        if len(node) == 0 and node.text and node.text == " ".join(node.text.split()):
            tests.append(f". = {literal(node.text)}")
        for height, above in enumerate(node.iterancestors()):
            tests += [f"ancestor::{name(above.tag)}//{name(node.tag)}"]
            tests += [f"{'../' * height}parent::{name(above.tag)}"]
        for axis, siblings in (("following", {}), ("preceding", {"preceding": True})):
            tests += (
                f"{axis}-sibling::{name(s.tag)}" for s in node.itersiblings("{*}*", **siblings)
            )
        path = "".join(f"/{name(each.tag)}" for each in [node, *node.iterancestors()][::-1])
        yield from ((context, test) for test in tests for context in (name(node.tag), path))


@pytest.mark.parametrize("folder", folders("dictionaries", "verdicts.json"))
def test_nothing_that_is_true_of_a_valid_label_is_called_dead(folder):
    verdicts = json.loads((folder / "verdicts.json").read_text())
    for dictionary in versions(folder):
        pairs = {
            pair
            for name, verdict in verdicts.items()
            if verdict["valid"] and verdict["im"] == str(dictionary.im)
            for pair in true_of(etree.parse(folder / name).getroot(), dictionary.prefixes)
        }
        sample = random.Random(4).sample(sorted(pairs), min(len(pairs), 1500))
        assert with_rules(dictionary, sorted(sample)) == []


@pytest.mark.parametrize("folder", folders("probes"))
def test_probes(folder):
    for dictionary in filter(None, versions(folder)):
        found = [(each.code, each.line) for each in check_rules(dictionary)]
        assert found == PROBES.get(folder.name, [])


def real_dictionaries():
    paths = [*CORPUS.glob("dictionaries/*/"), *CORPUS.glob("history/*/*.xml")]
    return [each for path in paths for one in versions(path) for each in (one, *one.dependencies)]


def test_no_real_dictionary_has_an_error():
    assert [error for each in real_dictionaries() for error in rule_errors(each)] == []


@cache
def real_expressions():
    """Those of every dictionary and official core, and which of them are contexts."""
    rules = [rule for each in real_dictionaries() for rule in each.rules]
    texts = {text for rule in rules for text, _ in expressions_of(rule)}
    contexts = {rule.context for rule in rules}
    for path in CORE.glob("*.sch"):
        schematron = etree.parse(path)
        texts.update(map(str, schematron.xpath("//@context | //@test | //@value | //@select")))
        contexts.update(map(str, schematron.xpath("//@context")))
    return sorted(texts), contexts


def test_every_real_expression_is_accepted_as_it_is_by_saxon_and_elementpath():
    texts, contexts = real_expressions()
    assert len(texts) > 2500
    for text in texts:
        uses = uses_of(text)
        assert list(library_errors(uses, BUILT_IN_PREFIXES, Position())) == []
        assert text not in contexts or pattern_fault(parse(text)) is None
    assert disagreements(texts) == []
    assert [text for text in texts if not elementpath_parses(text)] == []


def elementpath_parses(text):
    """It also evaluates what it can while parsing, so only its syntax errors count."""
    text = re.sub(r"\blt:", "other:", text)  # It takes this prefix for the operator.
    prefixes = {prefix: f"urn:{prefix}" for prefix in re.findall(r"([A-Za-z_][\w.-]*):", text)}
    try:
        XPath2Parser(prefixes | BUILT_IN_PREFIXES, default_collation=CODEPOINTS).parse(text)
    except ElementPathError as error:
        return "XPST0003" not in str(error)
    return True


def test_the_engines_agree_on_mutants_of_real_expressions():
    seeded = random.Random(3)
    written = [text for text in real_expressions()[0] if "(" in text[:40] and len(text) < 600]
    texts = {mutant(seeded.choice(written), seeded) for _ in range(2000)}
    assert 0.1 < sum(map(parses, texts)) / len(texts) < 0.9
    assert disagreements(texts) == []


def test_the_one_rule_that_orders_numbers_as_text_is_found():
    for dictionary in versions(CORPUS / "dictionaries" / "nucspec"):
        assert [(each.code, each.line) for each in check_rules(dictionary)] == [
            ("mistyped-comparison", 718)
        ]
