"""Small dictionaries for the tests of samples, and the validator's word on a label."""

from lxml import etree

from lddc.compiler import compile_path
from lddc.harness.schemas import Schemas
from lddc.store import Store
from tests import sources

HEADER = "format: 1\nnamespace: lt\nfull_name: Test Team\nsteward: sbn\n"


def build_of(folder, *parts, **header):
    compilation = sources.compiled(folder, *parts, **header)
    assert compilation.ok, compilation.findings
    return compilation.builds[0]


def from_yaml(folder, text, im=("1Q00",)):
    compilation = compile_path(sources.write(folder, HEADER + text, "lt.yaml"), im)
    assert compilation.ok, compilation.findings
    return compilation


def errors(build, content, store=None):
    result = Schemas(build, store or Store(), trace=False).validate(content, "label.xml")
    assert result.checked, result.findings
    return [finding for finding in result.findings if finding.severity == "error"]


def names(content):
    """The local names of the dictionary's elements in a label, in order."""
    elements = etree.fromstring(content).iter(etree.Element)
    return [etree.QName(each).localname for each in elements if each.prefix == "lt"]
