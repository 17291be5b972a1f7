"""Random YAML dictionaries with a dependency, in either format, and small edits to them."""

import json
from copy import deepcopy

from tests.diff.drawn_rules import NAMES, edit_rule, random_rule, text_of
from tests.sources import write

OCCURS = ("0..1", "0..1", "0..1", "1", "0..*", "0..*", "1..*", "0..2", "2..3", "0")
NUMERIC = ("integer", "count", "real")
TEXTUAL = ("string", "text", "ASCII_Short_String_Preserved")
DATES = ("2020-01-01", "2020-06-15", "2021-01-01")
PATTERNS = ("[0-9]+", r"\d+", "[a-z0-9]*", r"\w*", ".{1,3}", ".{1,5}", r"\S+", "[a-z]+", r"\p{Ll}+")
BORROWED = (
    *("dep.Vec", "dep.k", "dep.G", "XSAny#", "XSAny#"),
    *("pds.local_identifier", "pds.External_Reference", "pds.comment"),
)


def _choices(attribute, format):
    """The values that each key of an attribute may have. None leaves it out."""
    kind = attribute["type"]
    choices = {
        "type": NUMERIC if kind in NUMERIC else (*TEXTUAL, kind),
        "nillable": (True, None),
        "values": (None, ["1"], ["1", "2"], ["1", "2", "10"], ["01", "2"]),
    }
    if kind in NUMERIC:
        choices |= {"minimum": (None, 0, 1, 2), "maximum": (None, 2, 5, 10, 2000, 5000, 2147483647)}
        choices |= {"unit": (None, None, "m", "km", "km", "K", "degC", "deg", "rad")}
        choices |= {"pattern": (None, *PATTERNS[:2])}
    elif kind in TEXTUAL:
        choices |= {"pattern": (None, *PATTERNS), "values": (None, ["a"], ["a", "1"], ["a", "ab"])}
    elif kind == "date":
        choices |= {"minimum": (None, *DATES[:2]), "maximum": (None, *DATES[1:]), "values": (None,)}
    else:
        choices["values"] = (None, ["true"], ["true", "false"], ["1"])
    if kind in TEXTUAL or (kind in NUMERIC and format == 2):
        choices |= {"minimum_characters": (None, 1, 2), "maximum_characters": (None, 2, 4)}
    if format == 2:
        choices["deprecated"] = (None, "Use another.")
        if family := {"m": "m km cm", "km": "m km cm", "K": "K degC", "deg": "deg rad"}.get(
            attribute.get("unit")
        ):
            choices["units"] = (None, family.split(), family.split()[:2], family.split()[:2])
    return choices


def _edit_attribute(random, attribute, format):
    key, values = random.choice(list(_choices(attribute, format).items()))
    attribute[key] = random.choice(values)
    if attribute.get("unit") not in (attribute.get("units") or [attribute.get("unit")]):
        attribute["units"] = None


def _names(member):
    return member.get("choice") or [member["member"]]


def _edit_class(random, holder, names, format):
    members = holder["members"]
    used = [name for member in members for name in _names(member)]
    unused, member = [each for each in names if each not in used], random.choice(members)
    match random.randrange(10):
        case 0 | 8 if "XSAny#" in used and "pds.local_identifier" in unused:
            members.insert(0, {"member": "pds.local_identifier", "occurs": "0", "constant": "a"})
        case 0 | 1 | 2 if unused:
            added = {"member": random.choice(unused), "occurs": random.choice(OCCURS)}
            members.insert(random.choice((len(members), random.randint(0, len(members)))), added)
        case 3 if len(members) > 1:
            members.remove(member)
        case 4 if (options := [each for each in unused if each in NAMES]) and _names(member)[
            0
        ] in NAMES:
            member["choice"] = [*_names(member), random.choice(options)]
            member["member"] = member["constant"] = None
        case 5 if member.get("member") in (*NAMES, "pds.local_identifier"):
            member["constant"] = random.choice((None, "1", "a", "a"))
        case 6 if format == 2:
            holder["deprecated"] = random.choice((None, "Use another."))
        case 7 if len(member.get("choice") or ()) > 2:
            member["choice"].pop()
        case _:
            member["occurs"] = random.choice(OCCURS)


def _attributes_held(classes):
    return {
        name: [each for member in holder["members"] for each in _names(member) if each in NAMES]
        for name, holder in classes.items()
    }


def mutated(random, spec, edits=1):
    """A copy with some random edits. It may not compile."""
    spec = deepcopy(spec)
    for _ in range(edits):
        source = spec["dep" if random.random() < 0.12 else "lt"]
        kind, rules, format = random.random(), source["rules"], source["format"]
        if kind < 0.03 and spec["formats"][1:]:
            source["format"] = 3 - format
        elif kind < 0.36:
            _edit_attribute(random, random.choice([*source["attributes"].values()]), format)
        elif kind < 0.58:
            names = (*NAMES, *BORROWED) if source is spec["lt"] else ("x", "k")
            _edit_class(random, random.choice([*source["classes"].values()]), names, format)
        elif source is spec["dep"]:
            test = [random.choice(("dep:x", "dep:k")), random.choice((">", "!=")), "1"]
            rules[:] = [{"context": random.choice(("dep:G", "dep:Vec")), "test": test}]
        elif rules and kind < 0.61:
            rules.pop(random.randrange(len(rules)))
        elif rules and kind < 0.87:
            edit_rule(random, random.choice(rules))
        else:
            rules.append(random_rule(random, _attributes_held(source["classes"]), format))
    return spec


def random_spec(random, formats):
    """Top holds Part and Child, Child inherits from Base, and the dependency lends G and Vec."""

    def holding(*names, **more):
        members = [{"member": name, "occurs": random.choice(OCCURS[:7])} for name in names]
        return {"members": members, **more}

    def source(namespace, names, classes, **more):
        types = (*NUMERIC, *NUMERIC, "string", "string", "text", "boolean", "date")
        attributes = {name: {"type": random.choice(types)} for name in names}
        format = random.choice(formats)
        for attribute in [*attributes.values()] * 2:
            _edit_attribute(random, attribute, format)
        body = {"attributes": attributes, "classes": classes, "rules": [], **more}
        return {"format": format, "namespace": namespace, **body}

    own = {
        "Top": holding("a", "b", "Part", "Child", random.choice(BORROWED), element=True),
        "Child": holding(
            random.choice("eeeeac"), parent=random.choice(("Base",) * 5 + ("dep.Vec",))
        ),
        "Base": holding("a", "c"),
        "Part": holding("b", "d"),
    }
    lent = {"G": holding("x", "Vec", element=True), "Vec": holding("x", "k")}
    lt, dep = source("lt", NAMES, own), source("dep", "xk", lent, type="Mission")
    return {"lt": lt, "dep": dep, "formats": formats}


def _plain(value):
    if isinstance(value, dict):
        kept = {key: each for key, each in value.items() if each is not None}
        if "test" in kept:
            kept |= {"test": text_of(kept["test"]), "message": "The settings disagree."}
        return {key: _plain(each) for key, each in kept.items()}
    return list(map(_plain, value)) if isinstance(value, list) else value


def texts_of(spec):
    """The sources of the dictionary and its dependency. JSON is YAML."""
    return [json.dumps(_plain(spec[each])) for each in ("lt", "dep")]


def written(folder, spec):
    """The folder, with both sources in it."""
    own, lent = texts_of(spec)
    write(folder / "src" / "dependencies" / "dep", lent, "dep.yaml")
    return write(folder, own, "lt.yaml")
