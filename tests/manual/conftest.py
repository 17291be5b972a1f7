import pytest

from lddc.compiler import compile_path
from tests.manual import hostile
from tests.sources import write


@pytest.fixture(scope="session")
def hostile_dictionary(tmp_path_factory):
    compilation = compile_path(write(tmp_path_factory.mktemp("hostile"), hostile.source()))
    assert compilation.ok, compilation.findings
    return compilation.builds[0].dictionary
