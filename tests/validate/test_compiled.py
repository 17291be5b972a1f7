"""Labels against what lddc compiles, where the engines need help."""

import pytest

from lddc.emit.core import core_schemas
from lddc.store import Store
from lddc.validate.validator import Validator
from tests.sources import attribute, class_, compiled, holds


def is_valid(build, content, engine):
    core = core_schemas(build.im, Store())
    label = f'<Top xmlns="{build.dictionary.namespace.uri}">{content}</Top>'
    return (
        Validator([core.xsd, build.xsd], [], engine=engine).validate(label.encode(), "a.xml").valid
    )


@pytest.mark.parametrize("engine", ["lxml", "xmlschema"])
def test_a_member_that_may_occur_no_times_is_refused(tmp_path, engine):
    top = class_("Top", holds("a", occurs=(0, 0)), holds("b"))
    (build,) = compiled(tmp_path, attribute("a"), attribute("b"), top).builds
    assert is_valid(build, "<b>1</b>", engine)
    assert not is_valid(build, "<a>1</a><b>1</b>", engine)


@pytest.mark.parametrize("engine", ["auto", "xmlschema"])
@pytest.mark.parametrize("pattern", ["[a-z-_]+", r"[a-z]\_"])
def test_a_pattern_that_builds_with_a_warning_can_be_used(tmp_path, pattern, engine):
    name = attribute("a", "ASCII_Short_String_Collapsed", pattern=pattern)
    (build,) = compiled(tmp_path, name, class_("Top", holds("a"))).builds
    assert is_valid(build, "<a>x_</a>", engine)
    assert not is_valid(build, "<a>X_</a>", engine)
