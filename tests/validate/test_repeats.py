"""A class with very many members gives the same findings, though they are checked one by one."""

import pytest
from lxml import etree

from lddc.validate.validator import Validator
from lddc.validate.xsd.declarations import Declarations
from lddc.validate.xsd.documents import read_documents
from lddc.validate.xsd.repeats import MANY, repeats
from tests.validate.samples import label, places, xsd

COUNT = MANY + 20
FIELD = '<xs:element name="Field" type="d:Field" maxOccurs="{}"/>'
ENDLESS = FIELD.format("unbounded")
CHOICE = (
    f'<xs:choice maxOccurs="unbounded">{FIELD.format(1)}'
    '<xs:element name="Group" type="d:Field"/></xs:choice>'
)
WRONG = "<Field><size>x</size></Field>"


def table(members):
    return xsd(f"""<xs:element name="Top"><xs:complexType><xs:sequence>{members}
      <xs:element name="end" type="xs:long"/></xs:sequence></xs:complexType></xs:element>
    <xs:complexType name="Field"><xs:sequence><xs:element name="size" type="xs:byte"/>
      </xs:sequence></xs:complexType>""")


@pytest.mark.parametrize(
    ("members", "taken"), [(ENDLESS, 20), (CHOICE, 20), (FIELD.format(COUNT - 1), 0)]
)
def test_only_members_that_may_repeat_without_end_are_taken_out(members, taken):
    declarations = Declarations(read_documents([table(members)]))
    root = etree.fromstring(label(*[WRONG] * COUNT, "<end>1</end>"))
    assert len(list(repeats(root, declarations.content_at(root), declarations))) == taken


@pytest.mark.parametrize(("members", "name"), [(ENDLESS, "Field"), (CHOICE, "Group")])
def test_each_mistake_in_a_wide_class_is_found_at_its_line(members, name):
    too_large = ["<Field><size>300</size></Field>"] * COUNT
    others = [f"<{name}/>", "<Field><size>1</size></Field>stray", f"<{name}><sise/></{name}>"]
    data = label(*too_large, *others, "<end>x</end>")
    assert places(Validator([table(members)], []).validate(data, "a.xml")) == [
        ("unexpected-member", 1),
        *(("invalid-value", line) for line in range(2, COUNT + 2)),
        ("missing-member", COUNT + 2),
        ("unexpected-member", COUNT + 4),
        ("invalid-value", COUNT + 5),
    ]
