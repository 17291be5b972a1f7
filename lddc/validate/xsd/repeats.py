"""Taking the repeated members out of a wide class, such as the fields of a table.

lxml writes the path of each error by counting the earlier siblings of every element on it. A
mistake in each of 40,000 fields would take a minute, where checking them one by one is quick.
"""

from collections.abc import Iterator

from lxml import etree

from lddc.validate.xsd.declarations import Content, Declarations, Member
from lddc.validate.xsd.documents import XS

MANY = 1000
"""Up to this many siblings, or errors, the counting is not worth avoiding."""
has_wide_class = etree.XPath(f"descendant::*[{MANY}] and descendant-or-self::*/*[{MANY}]")


def repeats(
    element: etree._Element, content: Content, declarations: Declarations
) -> Iterator[tuple[etree._Element, Content]]:
    """The descendants without which their classes are as valid as before, each with that class."""
    previous = None
    for index, child in enumerate(element.iterchildren(etree.Element)):
        member = content.members.get(str(child.tag))
        is_repeat = index >= MANY and member and previous and _repeats(member, previous)
        if is_repeat and not (child.tail or "").strip(" \t\r\n"):
            yield child, content
        elif len(child) and (member or content.wildcard != "skip"):
            yield from repeats(child, declarations.content_in(content, child), declarations)
        previous = member


def _repeats(member: Member, previous: Member) -> bool:
    """Whether any number of a member may follow another, and it has a type to be checked by."""
    group = member.group
    if group is None or group is not previous.group or "type" not in member.declaration.attrib:
        return False
    is_endless_choice = group.tag == XS + "choice" and group.get("maxOccurs") == "unbounded"
    return is_endless_choice or (member is previous and member.most == "unbounded")
