"""What sources mean, from their YAML keys alone. Nothing here comes from lddc."""

import re
from datetime import datetime, timedelta
from fractions import Fraction
from functools import cache
from typing import NamedTuple

PI = Fraction("3.14159265358979323846264338327950288419716939937510")
SIZES = {
    "Units_of_Length": {"m": 1, "km": 1000, "mm": Fraction(1, 1000), "AU": 149597870700},
    "Units_of_Time": {"s": 1, "ms": Fraction(1, 1000), "min": 60, "day": 86400},
    "Units_of_Angle": {"deg": 1, "arcsec": Fraction(1, 3600), "rad": 180 / PI, "mrad": 9 / PI / 50},
    "Units_of_Temperature": {"K": 1, "degC": 1},
    "Units_of_Misc": {"DN": None, "pixel": None},
}
NUMBERS = ("integer", "count", "real")
INSTANTS = ("date", "datetime", "time", "ASCII_Date_DOY")
HEX = "ASCII_Numeric_Base16"
_CLOCK = r"([01]\d|2[0-3])(:[0-5]\d(:[0-5]\d(\.\d{1,6})?)?)?"
_FORMS = {
    "integer": r"[+-]?\d+",
    "count": r"\d+",
    "real": r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?",
    "boolean": "true|false|1|0",
    "string": r"[ -~]{1,255}",
    "text": r"(?s).+",
    HEX: "([0-9a-fA-F]{2})+",
    "date": r"\d{4}(-\d\d(-\d\d)?)?Z?",
    "ASCII_Date_DOY": r"\d{4}(-\d{3})?Z?",
    "datetime": rf"\d{{4}}(-\d\d(-\d\d(T{_CLOCK})?)?)?Z",
    "time": rf"{_CLOCK}Z?",
}
_RANGES = {"integer": (-(2**63), 2**63 - 1), "count": (0, 2**64 - 1)}

CORE = {
    "format": 1,
    "namespace": "pds",
    "attributes": {
        "name": {"type": "string"},
        "description": {"type": "text"},
        "reference_text": {"type": "text"},
        "reference_type": {"type": "string"},
        "lid_reference": {"type": "string", "values": ["urn:nasa:pds:a"]},
        "type": {"type": "string", "values": ["Host", "Instrument", "Telescope"]},
        "axis_index_order": {"type": "string", "values": ["Last Index Fastest"]},
        "elements": {"type": "count", "minimum": "1"},
    },
    "classes": {
        "External_Reference": {"element": True, "members": [{"member": "reference_text"}]},
        "Internal_Reference": {
            "element": True,
            "members": [{"member": "lid_reference"}, {"member": "reference_type"}],
        },
        "Observing_System_Component": {
            "members": [
                {"member": "name"},
                {"member": "type"},
                {"member": "description", "occurs": "0..1"},
                {"member": "Internal_Reference", "occurs": "0..1"},
                {"member": "External_Reference", "occurs": "0..*"},
            ]
        },
    },
}
"""As much of the core as is borrowed, less the optional members that no label here has."""


class Leaf(NamedTuple):
    """An attribute's element. Its text is None if it is nil."""

    tag: str
    text: str | None
    unit: str | None = None


class Branch(NamedTuple):
    tag: str
    children: tuple


class Option(NamedTuple):
    """A member: its element, what defines it, and what its class adds."""

    tag: str
    key: str
    constant: str | None = None
    lists: tuple = ()


class Slot(NamedTuple):
    options: tuple
    low: int
    high: float


class RefusedError(Exception):
    """No schema could enforce what the source states."""


def is_class(key):
    return key.rpartition(".")[2][0].isupper()


def occurs(member):
    low, _, high = member.get("occurs", "1").partition("..")
    return int(low), float("inf") if high == "*" else int(high or low)


def listed(values):
    return [each if isinstance(each, str) else each["value"] for each in values]


def convert(amount, attribute, unit):
    """From an attribute's stated unit to another."""
    stated, sizes = attribute.get("unit"), SIZES.get(attribute.get("unit_type"))
    if stated is None or unit not in sizes or unit == stated or sizes[unit] is None:
        return amount
    zero = {"degC": Fraction("273.15")}
    return (amount + zero.get(stated, 0)) * sizes[stated] / sizes[unit] - zero.get(unit, 0)


def span(text, kind):
    """The first instant of a date or time, and the last that it includes as a maximum."""
    day, _, clock = (f"2000-01-01T{text}" if kind == "time" else text).rstrip("Z").partition("T")
    year, *rest = map(int, day.split("-"))
    if kind == "ASCII_Date_DOY":
        first = datetime(year, 1, 1) + timedelta(rest[0] - 1 if rest else 0)
    else:
        first = datetime(year, *[*rest, 1, 1][:2])
    if clock:
        hours, minutes, seconds = [*map(float, clock.split(":")), 0, 0][:3]
        first += timedelta(hours=hours, minutes=minutes, seconds=seconds)
        return first, first
    after = datetime(year + 1, 1, 1)
    if len(rest) == 2 or (rest and kind == "ASCII_Date_DOY"):
        after = first + timedelta(1)
    elif rest:
        after = (first + timedelta(31)).replace(day=1)
    return first, after - timedelta(microseconds=1)


class Oracle:
    """Judges labels for some sources, each after those that it borrows from."""

    def __init__(self, sources):
        self.sources = {each["namespace"]: each for each in (CORE, *sources)}
        self.content = cache(self._content)

    def definition(self, key):
        namespace, _, name = key.partition(".")
        return self.sources[namespace]["classes" if is_class(key) else "attributes"][name]

    def is_strict(self, key):
        return self.sources[key.partition(".")[0]]["format"] == 2

    def lineage(self, key):
        parent = self.definition(key).get("parent")
        return [key, *(self.lineage(self._key(parent, key)) if parent else ())]

    def _key(self, reference, user):
        return reference if "." in reference else f"{user.partition('.')[0]}.{reference}"

    # What a class holds

    def _content(self, key):
        """Its slots in label order. A restating member takes the place of what it narrows."""
        _, *ancestors = self.lineage(key)
        before = self.content(ancestors[0]) if ancestors else []
        place = {one.key: at for at, slot in enumerate(before) for one in slot.options}
        inherited = {one.key: one for slot in before for one in slot.options}
        restated, added, after = {}, [], [[slot] for slot in before]
        for member in self.definition(key).get("members", ()):
            slot = Slot(tuple(self._options(member, key, inherited)), *occurs(member))
            places = sorted({place.get(one.key, -1) for one in slot.options})
            if places == [-1]:
                added.append(slot)
            elif len(places) == 1:
                restated.setdefault(places[0], []).append(slot)
            else:
                joined = before[max(places[0], 0) : places[-1] + 1]
                is_free = all(len(s.options) == 1 and s.low == 0 < s.high for s in joined)
                if -1 in places or len(joined) != len(places) or not is_free or slot.high != 1:
                    raise RefusedError(f"{key} makes a choice that its parent cannot hold")
                after[places[0] : places[-1] + 1] = [[slot]] + [[]] * (len(places) - 1)
        for at, slots in restated.items():
            after[at] = self._narrowed(key, before[at], slots)
        return [slot for slots in after for slot in slots] + added

    def _narrowed(self, key, before, slots):
        named = {one.key for slot in slots for one in slot.options}
        rest = tuple(one for one in before.options if one.key not in named)
        if rest and not any(slot.high for slot in slots):
            return [*slots, before._replace(options=rest)]
        if sum(s.low for s in slots) < before.low or sum(s.high for s in slots) > before.high:
            raise RefusedError(f"{key} allows more than its parent")
        return [*slots, *(Slot((one,), 0, 0) for one in rest)]

    def _options(self, member, user, inherited):
        names = member.get("choice") or [
            member.get("member") or f"{member['namespace']}.{member['class_name']}"
        ]
        for key in (self._key(name, user) for name in names):
            home, _, name = key.partition(".")
            prefix = home if self.definition(key).get("element") else user.partition(".")[0]
            option = inherited.get(key, Option(f"{prefix}:{name}", key))
            if (constant := member.get("constant")) is not None:
                if option.constant not in (None, constant):
                    raise RefusedError(f"{user} changes a constant")
                option = option._replace(constant=constant)
            for each in member.get("value_lists", ()):
                name, values = each["attribute"], listed(each["values"])
                if any(n == name and not {*values} <= {*old} for n, old in option.lists):
                    raise RefusedError(f"{user} widens a value list")
                option = option._replace(lists=(*option.lists, (name, tuple(values))))
            yield option

    # What cannot be enforced

    def refusal(self):
        """Why the sources must be refused; None if they must build."""
        try:
            for namespace, source in self.sources.items():
                for name in source["classes"]:
                    self.content(f"{namespace}.{name}")
                for name, attribute in (
                    source["attributes"].items() if source["format"] == 2 else ()
                ):
                    self._check(name, attribute)
        except RefusedError as error:
            return str(error)
        return None

    def _check(self, name, attribute):
        limits = [attribute[each] for each in ("minimum", "maximum") if each in attribute]
        if attribute["type"] not in NUMBERS:
            if limits and attribute["type"] not in INSTANTS:
                raise RefusedError(f"{name} has no order")
            return
        if attribute["type"] == "count" and limits == ["0"] and "minimum" in attribute:
            return
        amounts = [*map(Fraction, [*limits, *listed(attribute.get("values", ()))])]
        kind = attribute.get("unit_type")
        has_amounts = any(amounts) or (amounts and kind == "Units_of_Temperature")
        if kind and has_amounts and "unit" not in attribute:
            raise RefusedError(f"{name} does not say which unit is meant")
        if kind == "Units_of_Misc" and has_amounts and len(self.units(attribute, True)) > 1:
            raise RefusedError(f"the units of {name} do not convert")

    # Verdicts

    def verdict(self, node, key):
        """`error`, `warning` or `ok`, for an element of a class."""
        found = set(self.faults(node, key))
        return "error" if "error" in found else "warning" if found else "ok"

    def faults(self, node, key, lists=()):
        slots = self.content(key)
        places = {one.tag: (at, one) for at, slot in enumerate(slots) for one in slot.options}
        if any(child.tag not in places for child in node.children):
            yield "error"
            return
        order = [places[child.tag][0] for child in node.children]
        if order != sorted(order):
            yield "error"
        yield from ("error" for at, s in enumerate(slots) if not s.low <= order.count(at) <= s.high)
        if "deprecated" in self.definition(key):
            yield "warning"
        for child in node.children:
            option = places[child.tag][1]
            if is_class(option.key):
                yield from self.faults(child, option.key, option.lists)
            else:
                yield from self.value_faults(child, option, key, lists)
        yield from self.broken_rules(node, key)

    def broken_rules(self, node, key):
        options = {o.key.partition(".")[2]: o for slot in self.content(key) for o in slot.options}
        for rule in self._rules(key):
            if not self._meets(node, rule, options):
                yield "warning" if rule.get("warning") else "error"

    def units(self, attribute, is_strict):
        named = [each for each in (attribute.get("unit"), *attribute.get("units", ())) if each]
        every = SIZES.get(attribute.get("unit_type"), [None])
        return list(dict.fromkeys(named if named and is_strict else every))

    def admits(self, key, text):
        """Whether an attribute can have a value, in its stated unit."""
        attribute = self.definition(key)
        leaf = Leaf("", text, self.units(attribute, True)[0])
        return "error" not in self.value_faults(leaf, Option("", key), None)

    def value_faults(self, leaf, option, holder, lists=()):
        attribute, is_strict = self.definition(option.key), self.is_strict(option.key)
        kind = attribute["type"]
        if "deprecated" in attribute:
            yield "warning"
        if leaf.unit not in self.units(attribute, is_strict):
            yield "error"
        if leaf.text is None:
            yield from () if attribute.get("nillable") else ["error"]
            return
        text = " ".join(leaf.text.split()) if kind not in ("text", *INSTANTS) else leaf.text
        if not re.fullmatch(_FORMS[kind], text):
            yield "error"
            return
        # Format 1 compares the bare number, and loses some limits outside classes of format 2.
        unit = leaf.unit if is_strict else None
        is_lost = attribute.get("nillable") and "unit_type" not in attribute
        if kind in _RANGES and not _RANGES[kind][0] <= int(text) <= _RANGES[kind][1]:
            yield "error"
        if not (is_lost and holder and not self.is_strict(holder)) and not self._within(
            text, unit, attribute
        ):
            yield "error"
        name = option.key.partition(".")[2]
        narrowings = [values for attribute_name, values in lists if attribute_name == name]
        narrowings += [[option.constant]] if option.constant is not None else []
        for values in narrowings:
            yield from () if self._is_among(leaf.text, unit, attribute, values) else ["error"]
        if values := attribute.get("values"):
            if is_strict:
                is_listed = self._is_among(leaf.text, unit, attribute, listed(values))
            else:
                is_listed = leaf.text in listed(values)
            yield from () if is_listed else ["error"]
            old = listed(each for each in values if "deprecated" in each and each != str(each))
            yield from ["warning"] if self._is_among(leaf.text, unit, attribute, old) else ()

    def _within(self, text, unit, attribute):
        kind, pattern = attribute["type"], attribute.get("pattern", "(?s).*")
        least, most = (attribute.get(f"{end}imum_characters", len(text)) for end in ("min", "max"))
        if not int(least) <= len(text) <= int(most):
            return False
        if not re.fullmatch(re.sub(r"(?<!\[)([$^])", r"\\\1", pattern), text):
            return False
        low, high = attribute.get("minimum"), attribute.get("maximum")
        if kind in INSTANTS:
            instant = span(text, kind)[0]
            is_early = low and instant < span(low, kind)[0]
            return not is_early and not (high and instant > span(high, kind)[1])
        if kind not in NUMBERS:
            return True
        if low and self._number(text, kind) < self._amount(low, attribute, unit):
            return False
        return not high or self._number(text, kind) <= self._amount(high, attribute, unit)

    def _number(self, text, kind):
        return float(text) if kind == "real" else int(text)

    def _amount(self, text, attribute, unit):
        exact = convert(Fraction(text), attribute, unit)
        return float(exact) if attribute["type"] == "real" else exact

    def _is_among(self, text, unit, attribute, values):
        kind = attribute["type"]
        if kind in NUMBERS:
            amounts = [self._amount(each, attribute, unit) for each in values]
            return bool(
                re.fullmatch(_FORMS["real" if kind == "real" else "integer"], text.strip())
            ) and (self._number(text, kind) in amounts)
        if kind == "boolean":
            return (text.strip() in ("true", "1")) in [each in ("true", "1") for each in values]
        return text in values

    # Rules

    def _rules(self, key):
        """A rule without XPath holds in all subclasses; one with, in other dictionaries' only."""
        seen = set()
        for ancestor in self.lineage(key):
            namespace, _, name = ancestor.partition(".")
            for rule in self.sources[namespace].get("rules", ()):
                is_named = rule.get("context") == f"{namespace}:{name}" and namespace not in seen
                if is_named or rule.get("within") == name:
                    yield rule
            seen.add(namespace)

    def _meets(self, node, rule, options):
        def given(name):
            named = (each for each in node.children if each.tag == options[name].tag)
            return [each for each in named if isinstance(each, Branch) or each.text is not None]

        def has(leaf, name, values):
            attribute = self.definition(options[name].key)
            return self._is_among(" ".join(leaf.text.split()), None, attribute, values)

        def bare(names):
            return [name.rpartition(":")[2] for name in names]

        if "test" in rule:
            name, most = re.fullmatch(r"count\(\*:(\w+)\) <= (\d)", rule["test"]).groups()
            return sum(each.tag == options[name].tag for each in node.children) <= int(most)
        for name, values in rule.get("when", {}).items():
            if not any(has(each, name, values) for each in given(name)):
                return True
        if "only" in rule:
            pairs = zip(bare(rule["only"]), rule["only"].values(), strict=True)
            return all(has(each, name, values) for name, values in pairs for each in given(name))
        (kind,) = rule.keys() & {"require", "forbid", "together", "exactly_one"}
        count, all_ = sum(bool(given(name)) for name in bare(rule[kind])), len(rule[kind])
        allowed = {"require": [all_], "forbid": [0], "together": [0, all_], "exactly_one": [1]}
        return count in allowed[kind]
