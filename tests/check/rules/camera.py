"""A small dictionary to write rules about.

Top: gain, mode, exposure (ms, nillable), on (boolean), pds.name, Inner*, Extra
Inner: level, mode        Extra: XSAny#        Left and Right extend the abstract Base: side
Other: Left, Right        Spare: Loose: depth; nothing holds Spare, and nothing uses `idle`
"""

from lddc.check.rules import check_rules
from lddc.pds import ImVersion, builtin_core
from lddc.read import read_project
from lddc.resolve import resolve
from tests.sources import attribute, class_, component, dictionary, holds, parent, write

CAMERA = (
    *map(attribute, ("gain", "level", "side", "depth", "idle")),
    attribute("mode", "ASCII_Short_String_Collapsed", values=("Fast", "Slow")),
    attribute("exposure", "ASCII_Real", nillable=True, unit_of_measure_type="Units_of_Time"),
    attribute("on", "ASCII_Boolean"),
    class_(
        "Top",
        holds("gain", "mode", "exposure", "on", "pds.name"),
        component("Inner", occurs=(0, "*")),
        component("Extra"),
    ),
    class_("Inner", holds("level", "mode"), element=False),
    class_("Extra", component("XSAny#"), element=False),
    class_("Base", holds("side"), abstract=True),
    class_("Left", parent("Base"), element=False),
    class_("Right", parent("Base"), holds("gain"), element=False),
    class_("Other", component("Left", "Right")),
    class_("Spare", component("Loose"), element=False),
    class_("Loose", holds("depth"), element=False),
)
CONTEXT_LINE = dictionary(*CAMERA).count("\n")
"""Where the context of a rule that follows the camera stands."""


def resolved(folder, *parts, im="1Q00"):
    source = read_project(write(folder, dictionary(*parts)), ()).source
    return resolve(source, builtin_core(ImVersion.parse(im)), [])


def findings(folder, *rules, im="1Q00"):
    return list(check_rules(resolved(folder, *CAMERA, *rules, im=im)))


def reported(folder, *rules, im="1Q00"):
    """The code and subject of each finding."""
    return [(each.code, each.subject) for each in findings(folder, *rules, im=im)]
