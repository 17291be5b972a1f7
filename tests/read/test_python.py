"""A Python script as a source."""

import pytest

from lddc.compiler import compile_path
from lddc.findings import LddcError

SCRIPT = """from lddc.model import Attribute, Class, Dictionary
gain = Attribute(name="gain", type="int")
top = Class(name="Top", element=True, members=["gian"])
dictionary = Dictionary(namespace="lt", attributes=[gain], classes=[top])
"""


def test_a_script_is_not_run_unasked(tmp_path, monkeypatch):
    monkeypatch.delenv("LDDC_RUN_PYTHON", raising=False)
    (tmp_path / "a.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w').close()")
    with pytest.raises(LddcError, match="LDDC_RUN_PYTHON"):
        compile_path(tmp_path / "a.py")
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("script", "code", "line"),
    [
        (SCRIPT, "unknown-reference", 3),
        (SCRIPT.replace('type="int"', 'unit="miles"'), "python-source-failed", 2),
        (SCRIPT.replace("top =", "top top ="), "python-source-failed", 3),
        (SCRIPT.replace("dictionary =", "other ="), "not-a-dictionary", 1),
    ],
)
def test_findings_point_into_the_script(tmp_path, monkeypatch, script, code, line):
    monkeypatch.setenv("LDDC_RUN_PYTHON", "1")
    (tmp_path / "a.py").write_text(script)
    errors = [f for f in compile_path(tmp_path / "a.py").findings if f.severity == "error"]
    assert [(f.code, f.file, f.line) for f in errors] == [(code, str(tmp_path / "a.py"), line)]
