"""Seeded changes to a label, of the kinds that people and pipelines make."""

from copy import deepcopy

from lxml import etree

XSI_NIL = "{http://www.w3.org/2001/XMLSchema-instance}nil"
VALUES = [
    *("", " ", "0", "-0", "+5", "007", "-1", "1.5", "5.", ".5", "1e3", "1e", "1e+", "1,5", "0x10"),
    *("INF", "-INF", "+INF", "NaN", "5.0e-324", "1e-400", "1e999", "1.7976931348623157e308"),
    *("9223372036854775808", "18446744073709551616", "1_000", "\u0661\u0662", "1 2", "\u00a05"),
    *("true", "True", "caf\u00e9", "x" * 256, "a:b", "a b", "%zz", "http://a b/#c#d", "a.b"),
    *("2024-02-29", "2023-02-29", "2024-060T01:02:03Z", "2016-12-31T23:59:60Z", "2024-01-01T1Z"),
    *("urn:a:b", "urn:a:b:c", "urn:a:b:c:d:e:f", "urn:a:B:c", "urn:a:b:c::1.0", "1.0", "1.0.0"),
]


def mutate(data, random):
    """The label with one to three changes."""
    root = etree.fromstring(data)
    for _ in range(random.randint(1, 3)):
        elements = list(root.iterdescendants(etree.Element))
        if elements:
            change = random.choice(_CHANGES)
            leaves = [element for element in elements if not len(element)]
            pool = leaves if leaves and change in (_revalue, _pad, _split) else elements
            change(random.choice(pool), random.choice(elements), random)
    return etree.tostring(root)


def _revalue(element, other, random):
    element.text = random.choice([*VALUES, other.text])


def _pad(element, other, random):
    element.text = random.choice([" ", "\n\t"]) + (element.text or "") + " "


def _split(element, other, random):
    comment = etree.Comment("note")
    element.text, comment.tail = (element.text or "")[:1], (element.text or "")[1:]
    element.append(comment)


def _delete(element, other, random):
    element.getparent().remove(element)


def _repeat(element, other, random):
    element.addnext(deepcopy(element))


def _swap(element, other, random):
    if (following := next(element.itersiblings(etree.Element), None)) is not None:
        following.addnext(element)


def _insert(element, other, random):
    random.choice([element.addprevious, element.append])(deepcopy(other))


def _rename(element, other, random):
    element.tag = random.choice([f"{element.tag}x", other.tag, "{urn:elsewhere}thing"])


def _attribute(element, other, random):
    if element.attrib and random.random() < 0.5:
        element.attrib.clear()
    else:
        element.set(random.choice(["unit", "unit", "nilReason"]), random.choice(["km", " s", ""]))


def _nil(element, other, random):
    element.set(XSI_NIL, random.choice(["true", "true", "1", "false", " true ", "yes"]))
    if random.random() < 0.7:
        element.text = None


_CHANGES = [*[_revalue] * 5, _pad, _split, _delete, _repeat, _swap, _insert, _rename]
_CHANGES += [_attribute, _nil]
