"""A dictionary with markup in every place where an author may write."""

from xml.sax.saxutils import escape

from tests.sources import attribute, class_, component, dictionary, holds, rule, tags

TEXT = (
    "</script><script>window.ran=1</script><img src=x onerror=window.ran=1> --> &lt; "
    "{{ 7*7 }} {include}`secret` [a](b) | *c* _d_ $e$ \\ ```"
)
LONG = "a_" + "very" * 30 + "_long_name"


def source():
    said = escape(TEXT)
    reference = tags(reference_text=said, url="javascript:window.ran=1")
    term = tags(
        Terminological_Entry=tags(
            name="PDS3_" + said,
            definition=said,
            language="English",
            preferred_flag="false",
            External_Reference_Extended=reference,
        )
    )
    entry = tags(property_name=said, property_value=said)
    one = tags(identifier=said, model_object_id="mode", model_object_type="attribute")
    maps = tags(
        identifier=said, namespace_id="lt", Property_Map=one + tags(Property_Map_Entry=entry)
    )
    mode = attribute("mode", "ASCII_Short_String_Collapsed", values=["Fast", escape("<b>|`*")])
    text = dictionary(
        tags(comment=said),
        mode.replace("<DD_Value_Domain>", f"{term}<DD_Value_Domain>"),
        attribute("gain", minimum_value="0", maximum_value="9"),
        attribute(LONG, "ASCII_Short_String_Collapsed", pattern=escape(r"a|\||<b>+")),
        class_("Gain", holds("gain"), element=False),
        class_("Top", holds("mode"), holds(LONG), component("Gain", occurs=(0, "*"))),
        tags(DD_Attribute_Extended=tags(local_identifier=said, instance_id="lt:gain") + term),
        rule("lt:Top", escape("lt:mode != '<i>```'"), escape("<img src=x> *bold* [a](b)")),
        tags(Property_Maps=maps),
    )
    for plain in (
        "A setting that the detector reports.",
        "One setting of the detector.",
        "Settings that belong together.",
        "Test Team",
        "the_rule",
    ):
        text = text.replace(plain, said)
    return text.replace("<name>Test</name>", tags(name=said))
