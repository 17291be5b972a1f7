"""A small dictionary folder with test labels."""

import json

from click.testing import CliRunner

from lddc.cli import main
from tests.sources import CORE_URI, attribute, class_, component, dictionary, holds, parent, write

URI = "http://pds.nasa.gov/pds4/mission/lt/v1"
GOOD = "<lt:gain>3</lt:gain>\n<lt:mode>Fast</lt:mode>"
BREAKS_RULE = "<lt:gain>7</lt:gain>\n<lt:mode>Fast</lt:mode>"
BREAKS_LIST = "<lt:gain>3</lt:gain>\n<lt:mode>Warp</lt:mode>"
BREAKS_BOTH = "<lt:gain>7</lt:gain>\n<lt:mode>Warp</lt:mode>"


def named_rule(identifier, context, *statements):
    body = "".join(
        f"\n<DD_Rule_Statement><rule_type>Assert</rule_type><rule_test>{test}</rule_test>"
        f"<rule_message>{message}</rule_message></DD_Rule_Statement>"
        for test, message in statements
    )
    head = (
        f"<local_identifier>{identifier}</local_identifier><rule_context>{context}</rule_context>"
    )
    return f"<DD_Rule>{head}{body}</DD_Rule>\n"


def source(*more):
    return dictionary(
        attribute("gain", maximum_value=99),
        attribute("mode", "ASCII_Short_String_Collapsed", values=["Fast", "Slow"]),
        attribute("width"),
        class_("Base", holds("gain"), abstract=True),
        class_("Top", parent("Base"), holds("mode"), component("Window", occurs=(0, 1))),
        class_("Window", holds("width"), element=False),
        named_rule(
            "gain_rule",
            "lt:Top",
            ("lt:gain != 7", 'Gain "7" is noisy -- avoid it?&gt; µ'),
            ("lt:gain != 8", "Gain 8 saturates."),
        ),
        named_rule("window_rule", "lt:Window", ("lt:width != 0", "A window has a width.")),
        *more,
    )


def label(content=GOOD, expect="", other=""):
    """The expectation is on line 2, and the content starts on line 5."""
    instruction = f"<?lddc-expect {expect}?>" if expect else ""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
{instruction}
<Product_Context xmlns="{CORE_URI}" xmlns:lt="{URI}">
<Identification_Area><logical_identifier>urn:nasa:pds:context:other:a</logical_identifier>\
<version_id>1.0</version_id><title>Test</title>\
<information_model_version>[IM VERSION]</information_model_version>\
<product_class>Product_Context</product_class></Identification_Area><Discipline_Area><lt:Top>
{content}
</lt:Top>{other}</Discipline_Area><Other><description>Test</description></Other>
</Product_Context>
"""


def project(folder, labels, text=None):
    write(folder, text or source())
    (folder / "pds4_versions.txt").write_text("1.26.0.0\n")
    for name, content in labels.items():
        path = folder / "test" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def lddc(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def lddc_json(*arguments):
    result = lddc(*arguments, "--format", "json")
    return result.exit_code, json.loads(result.stdout)


def problems(verdict):
    return [(problem.code, problem.line) for problem in verdict.problems]
