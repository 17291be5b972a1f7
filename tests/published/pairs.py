"""Short hand-written XSDs and Schematrons. Each part of one stands on a line of its own."""

from lddc.compiler import compile_path
from lddc.emit.source.yaml import emit_yaml
from lddc.harness.schemas import Schemas
from tests.harness.projects import URI, label
from tests.sources import CORE_URI


def xsd(*parts, im="1Q00", uri=URI, prefix="lt", version="1.0.0.0"):
    """The first part is on line 2."""
    return (
        f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:pds="{CORE_URI}"'
        f' xmlns:{prefix}="{uri}" targetNamespace="{uri}" elementFormDefault="qualified"'
        f' version="{version}"><xs:import namespace="{CORE_URI}"'
        f' schemaLocation="https://pds.nasa.gov/pds4/pds/v1/PDS4_PDS_{im}.xsd"/>\n'
        + "\n".join(parts)
        + "\n</xs:schema>"
    )


def sch(*parts, prefix="lt", binding="xslt2"):
    return (
        f'<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="{binding}">'
        f'<ns prefix="{prefix}" uri="{URI}"/><ns prefix="pds" uri="{CORE_URI}"/>'
        '<ns prefix="xsi" uri="http://www.w3.org/2001/XMLSchema-instance"/>\n'
        + "\n".join(parts)
        + "\n</schema>"
    )


def top(content, more=""):
    """The class Top, with a sequence."""
    return (
        '<xs:element name="Top" type="lt:Top"/>'
        f'<xs:complexType name="Top"><xs:sequence>{content}</xs:sequence>{more}</xs:complexType>'
    )


def element(name, type="pds:ASCII_Integer", more=""):
    return f'<xs:element name="{name}" type="{type}" {more}/>'


def simple(name, base, **facets):
    """A facet with a list stands once for each value."""
    body = "".join(
        f'<xs:{facet} value="{value}"/>'
        for facet, values in facets.items()
        for value in (values if isinstance(values, list) else [values])
    )
    restriction = f'<xs:restriction base="{base}">{body}</xs:restriction>'
    return f'<xs:simpleType name="{name}">{restriction}</xs:simpleType>'


def asserts(context, test, message="It must hold.", more=""):
    return f'<rule context="{context}"><assert test="{test}" {more}>{message}</assert></rule>'


def pattern(*rules):
    return f"<pattern>{''.join(rules)}</pattern>"


def put(folder, schema, rules=None, stem="PDS4_LT_1Q00_1000"):
    """The path of the XSD."""
    folder.mkdir(parents=True, exist_ok=True)
    (path := folder / f"{stem}.xsd").write_text(schema)
    if rules:
        path.with_suffix(".sch").write_text(rules)
    return path


def read(folder, schema, rules=None):
    compilation = compile_path(put(folder, schema, rules))
    assert compilation.ok, compilation.findings
    return compilation


def rebuilt(folder, compilation):
    """The pair after it has gone to YAML."""
    (path := folder / "back.yaml").write_bytes(emit_yaml(compilation.project.source.dictionary))
    again = compile_path(path, [compilation.builds[0].im])
    assert again.ok, again.findings
    return again


def publish(compilation, folder):
    """The path of the XSD that a compilation writes."""
    compilation.write(folder)
    build = compilation.builds[0]
    return folder / str(build.im) / build.xsd.name


def verdicts(compilation, contents):
    """Whether a label is valid with each content in Top, whose elements need no prefix."""
    schemas = Schemas(compilation.builds[0], compilation.store, trace=False)
    start = f'<lt:Top xmlns="{URI}" xmlns:p="{CORE_URI}"'
    start += ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">'
    labels = (label(content).replace("<lt:Top>", start) for content in contents)
    return [schemas.validate(each.encode(), "label.xml").valid for each in labels]


def losses(compilation):
    return compilation.builds[0].dictionary.published.losses
