"""No label, schema or rule reads another file or the environment. All files here are our own."""

from xml.sax.saxutils import quoteattr

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc.validate import SchemaLoadError, load_schematron, load_xsd, parsing
from lddc.validate.guard import unsafe_call
from lddc.validate.schematron.service import Service
from lddc.validate.validator import Validator
from tests.validate.samples import ANYTHING, URI, label, places, rule, schematron, xsd

XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"'


@pytest.fixture
def private(tmp_path):
    path = tmp_path / "private.xml"
    path.write_text("<p>not for labels</p>")
    return path.as_uri()


def check(data):
    return Validator([xsd(ANYTHING)], []).validate(data, "a.xml")


@pytest.mark.parametrize(
    "call",
    [
        *(f"{name}(URI)" for name in ("doc", "doc-available", "document", "json-doc")),
        *(f"{name}(URI)" for name in ("collection", "uri-collection", "load-xquery-module")),
        *(f"unparsed-text{ending}(URI)" for ending in ("", "-lines", "-available")),
        "environment-variable('LDDC_SAMPLE')",
        "available-environment-variables()",
        "system-property('xsl:version')",
        "function-lookup(xs:QName('doc'), 1)(URI)",
        "transform(map{'stylesheet-location': URI})",
        "parse-xml('<a/>')",
        "parse-xml-fragment('<a/>')",
        "doc#1(URI)",
        "URI => doc()",
        "doc (: a (: nested :) comment's :) (URI)",
        "Q{http://www.w3.org/2005/xpath-functions}doc(URI)",
        "Q{it's}a or doc(URI) or Q{it's}b",
        "'(:' and doc(URI) and ':)'",
        "1e0-doc(URI)",
    ],
)
def test_rules_cannot_call_what_reads_outside(call, private):
    test = quoteattr(call.replace("URI", f"'{private}'"))
    for body in (
        rule("d:a", f"<assert test={test}/>"),
        rule("d:a", f"<let name='a' value={test}/>"),
        rule("d:a", f"<assert test='.'><value-of select={test}/></assert>"),
        rule("d:a", f"<assert test='.'><name path={test}/></assert>"),
        f"<pattern><rule context={test[0]}*[{test[1:-1]}]{test[0]}/></pattern>",
        f"<let name='a' value={test}/>",
    ):
        (problem,) = load_schematron([schematron(body)])
        assert (problem.line, "not allowed" in problem.message) == (2, True)


@given(st.text().map(lambda text: text.replace("'", "''")))
def test_text_is_never_taken_for_a_call_and_never_hides_one(text):
    assert unsafe_call(f"d:doc = '{text} doc(1)' (: doc(1) :)") is None
    assert unsafe_call(f"'{text}' or doc(1)")


def test_a_call_cannot_be_put_together_from_a_parameter(private):
    body = f"""<pattern abstract="true" id="m"><rule context="*"><assert test="$f('{private}')"/>
        </rule></pattern><pattern is-a="m"><param name="f" value="doc"/></pattern>"""
    assert [problem.line for problem in load_schematron([schematron(body)])] == [2]


def test_saxon_itself_reads_nothing_should_a_call_get_through(private, monkeypatch):
    monkeypatch.setenv("LDDC_SAMPLE", "not for labels")
    xpath = Service()._saxon.new_xpath_processor()
    for call in (f"doc('{private}')", f"unparsed-text('{private}')"):
        with pytest.raises(Exception, match="prohibited"):
            xpath.evaluate(call)
    assert xpath.effective_boolean_value("empty(available-environment-variables())")


@pytest.mark.parametrize(
    "body",
    [
        '<include href="URI"/>',
        rule("d:a", '<extends href="URI"/>'),
        """<pattern documents="'URI'"/>""",
        f'<xsl:include {XSL} href="URI"/>',
        rule("d:a", f'<assert test="."><xsl:result-document {XSL} href="URI"/></assert>'),
    ],
)
def test_a_schematron_cannot_bring_in_files_or_xslt(body, private):
    problems = load_schematron([schematron(body.replace("URI", private))])
    assert [problem.line for problem in problems] == [2]


@pytest.mark.parametrize("engine", ["auto", "xmlschema"])
@pytest.mark.parametrize("how", ["include", "redefine", "override", 'import namespace="urn:o"'])
def test_an_xsd_cannot_bring_in_files(how, engine, tmp_path):
    uri = "urn:o" if "import" in how else URI
    other = tmp_path / "other.xsd"
    other.write_bytes(xsd('<xs:complexType name="T"/>', uri=uri).content)
    body = (
        f'<xs:{how} schemaLocation="{other}"/><xs:element name="Top" type="o:T" xmlns:o="{uri}"/>'
    )
    assert load_xsd([xsd(body)])
    with pytest.raises(SchemaLoadError):
        Validator([xsd(body)], [], engine=engine)


def test_an_xsd_assertion_cannot_read_files(private):
    body = f"""<xs:complexType name="T"><xs:assert test="doc('{private}')"/></xs:complexType>"""
    with pytest.raises(SchemaLoadError, match="not allowed"):
        Validator([xsd(body)], [])


@pytest.mark.parametrize(
    ("doctype", "text"),
    [
        ('[<!ENTITY e SYSTEM "URI">]', "&e;"),
        ('[<!ENTITY % e SYSTEM "URI"> %e;]', ""),
        ('SYSTEM "URI"', ""),
    ],
)
def test_external_entities_are_refused_in_labels_and_schemas(doctype, text, private):
    start = f"<!DOCTYPE Top {doctype}>".replace("URI", private).encode()
    result = check(start + label(text))
    assert ([finding.code for finding in result.findings], result.checked) == (
        ["refused-label"],
        False,
    )
    assert "not for labels" not in repr(result)
    for load, file in ((load_xsd, xsd(text)), (load_schematron, schematron(text))):
        assert load([file._replace(content=start + file.content)])


def test_limits(monkeypatch):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    bomb = f'<!DOCTYPE Top [<!ENTITY e0 "ha">{entities}]>'.encode() + label("&e12;")
    assert places(check(bomb)) == [("refused-label", 1)]
    assert places(check(label("<a>" * 300 + "</a>" * 300))) == [("refused-label", 2)]
    assert places(check(label("x" * 10_000_001)))[0][0] == "refused-label"
    monkeypatch.setattr(parsing, "MAX_BYTES", 1000)
    assert places(check(label(" " * 1000))) == [("refused-label", None)]


@pytest.mark.parametrize("engine", ["lxml", "xmlschema"])
def test_nesting_within_the_limit_is_checked(engine):
    rules = schematron(rule("d:a[not(*)]", '<assert test="false()"/>'))
    data = label("<a>" * 250 + "</a>" * 250)
    result = Validator([xsd(ANYTHING)], [rules], engine=engine).validate(data, "a.xml")
    assert places(result) == [("broken-rule", 2)]
