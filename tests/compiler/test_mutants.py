"""However a source is damaged, it gives findings with positions, or schemas that load."""

import copy
import io
import warnings
from functools import cache

import xmlschema
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lddc.compiler import compile_path
from lddc.emit.core import emit_core_xsd
from lddc.store import SchemaFile
from lddc.validate import load_schematron, load_xsd
from tests.sources import attribute, class_, component, dictionary, holds, parent, rule, write

SEED = dictionary(
    attribute("gain", minimum_value=0, maximum_value=9),
    attribute(
        "mode",
        "ASCII_Short_String_Collapsed",
        maximum_characters=9,
        pattern="[A-Z][a-z]+",
        values=["Fast", "Slow"],
    ),
    attribute(
        "range",
        "ASCII_Real",
        nillable=True,
        minimum_value=0,
        unit_of_measure_type="Units_of_Length",
    ),
    attribute("flag", "ASCII_Boolean"),
    class_(
        "Part", holds("XSChoice#", "gain", "range", occurs=(1, 2)), holds("pds.name"), element=False
    ),
    class_("Base", holds("mode", occurs=(0, 1)), component("Part", occurs=(0, "*")), abstract=True),
    class_("Narrow", parent("Base"), holds("mode", constant_value="Fast")),
    class_(
        "Top", parent("Base"), component("Part"), holds("flag"), component("pds.External_Reference")
    ),
    rule(
        "lt:Top/lt:Part",
        "lt:gain &lt; $limit",
        "Gain &lt;sch:value-of select='lt:gain'/>.",
        assign=['name="limit" value="5"'],
    ),
    rule("lt:Top", "lt:mode", type="Assert If", values=["Fast"]),
)
WORDS = r"""
0 1 2 -1 * 0.5 300 1e400 true false XSChoice# XSAny# pds pds.name pds.Table_Base range_WO_Units
pds.local_identifier pds.Mission_Area pds.Internal_Reference Base-Top extension_of Report
ASCII_Boolean ASCII_LID ASCII_Numeric_Base16 ASCII_Local_Identifier Units_of_None
' " < & ( [ { \ $x a:b é ² @unit .. / // text() 1+ ]]> -- {1}
"""
ODD = [*WORDS.split(), "", "a b", 'a" role="x', "Assert Every"]
TEXTS = sorted({leaf.text for leaf in etree.fromstring(SEED).iter() if not len(leaf)})


@st.composite
def mutants(draw):
    root, random = etree.fromstring(SEED), draw(st.randoms(use_true_random=True))
    inert = ("version_id", "submitter_name", "definition", "value_meaning")
    for _ in range(random.choice([1, 1, 2, 3])):
        nodes = [n for n in root.iterdescendants() if etree.QName(n).localname not in inert]
        node, action = random.choice(nodes), random.randrange(10)
        kin = [other for other in nodes if other.tag == node.tag]
        if action == 0:
            node.getparent().remove(node)
        elif action == 1 or len(node):
            random.choice(kin).addnext(copy.deepcopy(node))
        elif action == 2:
            random.choice(nodes).append(copy.deepcopy(node))
        elif action == 3:
            node.text = (node.text or "") + random.choice(ODD)
        else:
            node.text = random.choice(random.choice([ODD, TEXTS, [other.text for other in kin]]))
    return etree.tostring(root)


@cache
def reference_core(core):
    """Enough of the core for any mutant, since xmlschema needs seconds for all of it."""
    named = [text[4:] for text in (*ODD, *TEXTS) if text.startswith("pds.")]
    return emit_core_xsd(core, only=[*named, *core.data_types, *core.unit_types, "nil_reason"])


@cache
def load_with_xmlschema(core, xsd):
    with warnings.catch_warnings(action="ignore"):
        return xmlschema.XMLSchema(
            [io.BytesIO(reference_core(core)), io.BytesIO(xsd)], allow="none"
        ).built


def test_the_seed_is_clean(tmp_path):
    findings = compile_path(write(tmp_path, SEED), style=True).findings
    assert {each.code for each in findings} == {"lost-by-lddtool"}  # It uses every construct.


@settings(max_examples=300)
@given(mutants())
def test_a_mutant_is_refused_at_a_line_or_loads(tmp_path_factory, source):
    compilation = compile_path(write(tmp_path_factory.getbasetemp() / "mutant", source), style=True)
    assert all(each.file and each.line for each in compilation.findings)
    assert compilation.ok == bool(compilation.builds)
    for build in compilation.builds:
        assert build.files()
        core = build.dictionary.core
        assert load_schematron([build.schematron]) == []
        if not any(each.code == "doubtful-pattern" for each in compilation.findings):
            assert load_xsd([SchemaFile("core.xsd", reference_core(core)), build.xsd]) == []
            assert load_with_xmlschema(core, build.xsd.content)
