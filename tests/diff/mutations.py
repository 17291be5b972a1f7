"""Random small dictionaries, edits to them, and labels for them."""

from copy import deepcopy

from lxml import etree

from lddc.analysis.labels import XSI_NIL, grammar_of
from lddc.resolve import Choice, Wildcard
from lddc.sample import Draft
from tests.sources import attribute, class_, dictionary, holds, parent, rule

NUMBERS = ("ASCII_Integer", "ASCII_NonNegative_Integer", "ASCII_Real")
STRINGS = (
    *("ASCII_Short_String_Collapsed", "ASCII_Short_String_Preserved", "ASCII_Text_Preserved"),
    *("UTF8_Short_String_Collapsed", "UTF8_Text_Preserved", "ASCII_Text_Collapsed"),
    *("ASCII_Local_Identifier", "ASCII_Numeric_Base16", "ASCII_Numeric_Base2"),
)
OTHERS = (
    *("ASCII_Boolean", "ASCII_Boolean", "ASCII_Date_YMD", "ASCII_Date_Time_YMD", "ASCII_AnyURI"),
    *("ASCII_Date_Time_YMD_UTC", "ASCII_LID", "ASCII_LIDVID_LID"),
)
TEXTS = (
    *("0", "1", "2", "5", "10", "-1", "+1", "01", "1.5", "1e3", " 1 ", "18446744073709551615"),
    *("true", "false", "a", "ab", "abcde", "A B", " a", "a  b", " ", "é", "%", "a" * 256),
    *("0" * 256, "1" + " " * 256, "2020", "2020-01-02", "2020-01-02T03:04:05Z", "urn:a:b:c"),
    "urn:a:b:c::1.0",
)
OCCURS = ((0, 1), (0, 1), (1, 1), (0, "*"), (1, "*"), (0, 2), (2, 3), (0, 0))
ATTRIBUTES = ("a", "b", "c", "d", "e", "f")
CLASSES = ("Top", "Child", "Base", "Part")
CONTEXTS = ("lt:Top", "lt:Child", "lt:Part", "lt:Top/lt:Part", "lt:Part | lt:Child")
TESTS = (
    *("lt:a", "not(lt:b)", "lt:a = ('1', 'a')", "lt:a = ('1', 'a', '2')", "count(lt:c) le 1"),
    *(
        "if (lt:f) then lt:a else true()",
        "not(lt:Part/lt:e)",
        "every $x in lt:d satisfies $x = '1'",
    ),
    *('lt:a" role="warning', "empty(lt:e) or lt:b"),
    *('lt:a > 1" role="warning', 'string-length(lt:b) lt 3" role="warning'),
)


def _facet_edit(random, spec):
    key, values = random.choice(
        [
            ("data_type", NUMBERS + STRINGS + OTHERS),
            ("data_type", NUMBERS if spec["data_type"] in NUMBERS else STRINGS),
            ("minimum_value", (None, 0, 1, 2)),
            ("maximum_value", (None, 2, 5, 10)),
            ("minimum_characters", (None, 1, 2)),
            ("maximum_characters", (None, 2, 4, 255)),
            ("pattern", (None, "[0-9]+", "[a-z0-9]*", ".{1,3}", r"\S+")),
            ("unit_of_measure_type", (None, "Units_of_Time", "Units_of_Length")),
            ("nillable", (False, True)),
            ("values", ((), ("1",), ("1", "2"), ("1", "a", "10"), ("true", "1"))),
        ]
    )
    spec[key] = random.choice(values)


def _content_edit(random, name, spec):
    slots = spec["slots"]
    used = {member for slot in slots for member in slot["members"]}
    unused = [each for each in ATTRIBUTES if each not in used]
    slot = random.choice(slots)
    match random.randrange(9):
        case 0 | 1 if unused:
            added = {"members": [random.choice(unused)], "occurs": random.choice(OCCURS)}
            slots.insert(random.randint(0, len(slots)), added)
        case 2 if len(slots) > 1:
            slots.remove(slot)
        case 3:
            slots.remove(slot)
            slots.insert(random.randint(0, len(slots)), slot)
        case 4 if slot["members"][0] in ATTRIBUTES and unused:
            slot["members"].append(random.choice(unused))
        case 5 if len(slot["members"]) > 1:
            left = {"members": [slot["members"].pop()], "occurs": random.choice(OCCURS)}
            slots.insert(slots.index(slot) + 1, left)
        case 6 if slot is not slots[-1]:
            following = slots[slots.index(slot) + 1]
            if {*slot["members"], *following["members"]} <= set(ATTRIBUTES):
                slot["members"] += following["members"]
                slot["occurs"] = random.choice(OCCURS)
                slots.remove(following)
        case 7 if name != "Top":
            spec["element"] = not spec["element"]
        case _:
            slot["occurs"] = random.choice(OCCURS)


def mutated(random, spec, edits):
    """A copy with some random edits. It may not compile."""
    spec = deepcopy(spec)
    for _ in range(edits):
        kind, rules = random.random(), spec["rules"]
        if kind < 0.45:
            _facet_edit(random, spec["attributes"][random.choice(ATTRIBUTES)])
        elif kind < 0.85:
            _content_edit(random, name := random.choice(CLASSES), spec["classes"][name])
        elif rules and kind < 0.9:
            rules.pop()
        elif rules and kind < 0.95:
            rules[-1][1] = random.choice(TESTS)
        else:
            rules.append([random.choice(CONTEXTS), random.choice(TESTS)])
    return spec


def random_spec(random):
    """Top holds Part and Child, and Child inherits from Base."""

    def holding(*names, element=False):
        slots = [{"members": [name], "occurs": random.choice(OCCURS[:5])} for name in names]
        return {"slots": slots, "element": element}

    types = NUMBERS + STRINGS[:3] + OTHERS[:2]
    spec = {
        "attributes": {name: {"data_type": random.choice(types)} for name in ATTRIBUTES},
        "classes": {
            "Top": holding("a", "b", "Part", "Child", element=True),
            "Child": holding("e"),
            "Base": holding("a", "c"),
            "Part": holding("b", "d"),
        },
        "rules": [],
    }
    return mutated(random, spec, 8)


def source(spec):
    """The Ingest_LDD."""
    parts = [attribute(name, **each) for name, each in spec["attributes"].items()]
    for name, each in spec["classes"].items():
        associations = [parent("Base")] if name == "Child" else []
        for members, occurs in (slot.values() for slot in each["slots"]):
            kind = "attribute_of" if members[0] in ATTRIBUTES else "component_of"
            references = ["XSChoice#", *members] if len(members) > 1 else members
            associations.append(holds(*references, kind=kind, occurs=occurs))
        parts.append(class_(name, *associations, element=each["element"]))
    return dictionary(*parts, *(rule(*each) for each in spec["rules"]))


def random_label(random, resolved):
    """A label that is likely to be valid, with awkward values and any allowed arrangement."""
    grammar, draft = grammar_of(resolved), Draft(resolved)
    root = random.choice([key for key, each in resolved.classes.items() if each.element])
    top = draft.place(lambda member: member.is_global and member.element == root)
    top.clear()

    def fill(element, holder):
        for slot in (each for each in holder.content if not isinstance(each, Wildcard)):
            most = slot.minimum + 3 if slot.maximum is None else slot.maximum
            for _ in range(random.choice((slot.minimum, most, random.randint(slot.minimum, most)))):
                member = random.choice(slot.options) if isinstance(slot, Choice) else slot
                child = etree.SubElement(element, grammar.tag(member.element))
                if member.kind == "class":
                    fill(child, resolved.all_classes[member.target])
                    continue
                domain = grammar.domain(member)
                if domain.attribute.units:
                    child.set("unit", random.choice(domain.attribute.units))
                if member.nillable and random.random() < 0.3:
                    child.set(XSI_NIL, "true")
                else:
                    child.text = random.choice([*filter(domain.accepts, TEXTS)] or TEXTS)

    fill(top, resolved.classes[root])
    return etree.tostring(draft.root)
