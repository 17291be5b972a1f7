"""Drawing up to three dictionaries, of which each may borrow from the core and those before it."""

from tests.lower.drawn.oracle import (
    HEX,
    INSTANTS,
    NUMBERS,
    SIZES,
    Oracle,
    RefusedError,
    is_class,
    listed,
)

_INTEGERS = ["-9007199254740993", "-2147483648", "-40", "0", "1", "8", "90", "1500"]
_INTEGERS += ["2147483647", "4294967295", "9007199254740993", "9223372036854775806"]
TEXTS = {
    "integer": _INTEGERS,
    "count": _INTEGERS[3:],
    "real": ["-2147483648", "-273.15", "-0.1", "0", "1e-7", "0.3", "1.0", "57.3", "180", "1.1e21"],
    "boolean": ["true", "false"],
    "string": [
        "Fast",
        "it's",
        'a "b"',
        "R&D",
        "a<b",
        "x > y",
        "Dark Frame",
        "A1",
        "$5",
        "a^b",
        "a\\b",
        "5%28",
        "TBD1",
    ],
    "text": ["Fast", "it's", "R&D", "Dark Frame", "A1", "a<b"],
    HEX: ["00", "0aF3", "A1", "ABCDEF"],
    "date": ["2019", "2019-12-31", "2020-01", "2020-02", "2020-02-29Z", "2020-10-01", "2021"],
    "ASCII_Date_DOY": ["2019", "2019-365", "2020-001", "2020-060", "2020-101Z", "2021"],
    "datetime": [
        *("2019Z", "2020-01-01T00:00:00Z", "2020-01-01T10Z", "2020-01-01T10:00:00.50Z"),
        *("2020-02Z", "2020-03-01T00:30Z", "2020-10-01Z", "2021-01-01T23:59:59.999Z"),
    ],
    "time": ["00:00", "00:00:01", "06:00:00", "10", "10:00:00.250Z", "20:30", "23:59:59"],
}
"""Values of each type, in rising order where there is one."""
_PATTERNS = {
    "integer": ["-?[0-9]{1,2}", "[0-9]*[05]"],
    "real": [r"-?[0-9]+\.[0-9]"],
    "string": ["[A-Z].*", "[^ ]+", "TBD[0-9]|A+", "$[0-9]|a^b|Fast", "[A-Za-z&<]+", "[a-z '\"]+"],
    "text": ["[A-Za-z ]+"],
    HEX: ["[0-9A-F]+"],
    "date": ["[0-9]{4}-[0-9]{2}-[0-9]{2}"],
}
_COUNTS = ["1", "1", "0..1", "0..1", "0..*", "1..*", "1..3", "0..2", "2"]
_FROM_CORE = ["name", "description", "axis_index_order", "elements"]
_FROM_CORE += ["External_Reference", "Internal_Reference", "Observing_System_Component"]
_WORDS = {"definition": "One part of the settings of a detector."}


def draw_sources(random, *, for_lddtool=False):
    """The last is in format 2 and has the class Root, which holds each of its other classes.

    `for_lddtool` leaves out what LDDTool cannot build.
    """
    sources = []
    for namespace in ("wave", "sp", "ml")[random.choice([0, 0, 1, 1, 2]) :]:
        is_old = not sources and namespace != "ml" and random.random() < 0.35
        sources.append(
            {
                "format": 1 if is_old else 2,
                "namespace": namespace,
                "type": "Discipline",
                "full_name": "Test Team",
                "steward": "sbn",
                "modified": "2026-01-15T08:30:00Z",
                "attributes": {},
                "classes": {},
                "rules": [],
            }
        )
        _Author(random, sources, for_lddtool).write()
    return sources


class _Author:
    def __init__(self, random, sources, for_lddtool):
        self.random, self.source, self.for_lddtool = random, sources[-1], for_lddtool
        self.oracle = Oracle(sources)
        self.namespace, self.is_strict = self.source["namespace"], self.source["format"] == 2
        self.is_last = self.namespace == "ml"
        self.refused = {}

    def chance(self, share):
        return self.random.random() < share

    def slips(self):
        """Whether to state something that may have to be refused."""
        return self.is_last and not self.for_lddtool and self.chance(0.03)

    def some(self, items, most):
        return self.random.sample(items, self.random.randint(1, min(most, len(items))))

    def write(self):
        attributes, classes, letter = (
            self.source["attributes"],
            self.source["classes"],
            self.namespace[0],
        )
        for number in range(self.random.randint(4, 7)):
            attributes[f"{letter}{number}"] = self.attribute()
        for number in range(self.random.randint(3, 6)):
            self.add_class(f"{letter.upper()}{self.random.choice('aeo')}{number}")
        members = [name for name, each in classes.items() if not each.get("abstract")]
        if self.is_last or self.for_lddtool or self.chance(0.5):
            members += [
                n for n in attributes if self.is_last or self.for_lddtool or self.chance(0.5)
            ]
            held = [{"member": name, "occurs": "0..*"} for name in members]
            name = "Root" if self.is_last else f"{letter.upper()}_Root"
            classes[name] = {**_WORDS, "element": True, "members": held}
        if self.is_last and not self.for_lddtool:
            classes |= self.refused

    # Attributes

    def attribute(self):
        kinds = [*TEXTS, "integer", "real", "real", "string", "string", "boolean"]
        kind = self.random.choice(kinds if self.is_strict else [*NUMBERS, "string"])
        texts, attribute = self.texts(kind), {**_WORDS, "type": kind}
        if self.chance(0.3):
            attribute["nillable"] = True
        if self.is_strict and self.chance(0.1):
            attribute["deprecated"] = 'Use "R&D" if a < b.'
        if self.chance(0.35):
            attribute["values"] = [self.value(each) for each in self.some(texts, 3)]
        elif kind != "boolean":
            attribute |= self.limits(kind, texts)
        if kind in NUMBERS and self.chance(0.5):
            attribute |= self.units(attribute)
        return attribute

    def texts(self, kind):
        """Format 1 has further losses, which the tests of each oddity show."""
        odd = ("-2147483648", "2147483647", "4294967295", "it's", 'a "b"', "R&D", "a<b")
        return [each for each in TEXTS[kind] if self.is_strict or each not in odd]

    def value(self, text):
        old = {"deprecated": "It is gone."} if self.is_strict and self.chance(0.15) else {}
        return {"value": text, "meaning": "One setting of the detector.", **old}

    def limits(self, kind, texts):
        limits = {}
        if kind in (*NUMBERS, *INSTANTS) or self.slips():
            low, high = sorted(self.random.sample(range(len(texts)), 2))
            limits = {"minimum": texts[low], "maximum": texts[high]}
        if kind not in (*NUMBERS, *INSTANTS) or (self.is_strict and self.chance(0.15)):
            least = self.random.randint(1, 4)
            most = least + self.random.randint(1, 7)
            limits |= {"minimum_characters": str(least), "maximum_characters": str(most)}
        if kind in _PATTERNS and self.chance(0.35):
            limits["pattern"] = self.random.choice(_PATTERNS[kind][: None if self.is_strict else 2])
        return {key: value for key, value in limits.items() if self.chance(0.7)}

    def units(self, attribute):
        has_amounts = attribute.keys() & {"minimum", "maximum", "values"}
        unit_type = self.random.choice([*SIZES])
        first, *others = self.random.sample([*SIZES[unit_type]], 2 + (len(SIZES[unit_type]) > 2))
        if (not has_amounts and self.chance(0.5)) or self.slips():
            return {"unit_type": unit_type}
        stated = {"unit_type": unit_type, "unit": first}
        if self.is_strict and self.chance(0.6) and (unit_type != "Units_of_Misc" or self.slips()):
            stated["units"] = [first, *others]
        return stated

    # Classes

    def known(self, kind):
        """The keys of the attributes or classes of the dictionaries so far."""
        sources = (each for each in self.oracle.sources.values() if each["namespace"] != "pds")
        return [f"{each['namespace']}.{name}" for each in sources for name in each[kind]]

    def reference(self, key):
        return key.removeprefix(f"{self.namespace}.")

    def add_class(self, name):
        holder, inherited, key = {**_WORDS, "members": []}, [], f"{self.namespace}.{name}"
        parents = [k for k in self.known("classes") if "Root" not in k]
        if self.for_lddtool:
            parents = [k for k in parents if k.startswith(f"{self.namespace}.")]
        elif self.is_strict and self.chance(0.2):
            parents.append("pds.Observing_System_Component")
        if parents and self.chance(0.6):
            parent = self.random.choice(parents + parents[-2:] * 2)
            holder["parent"], inherited = self.reference(parent), self.oracle.content(parent)
        if self.chance(0.2):
            holder["abstract"] = True
        elif self.chance(0.3):
            holder["element"] = True
        if self.is_strict and self.chance(0.08):
            holder["deprecated"] = "Use another class."
        taken = {one.key for slot in inherited for one in slot.options}
        if self.is_strict:
            holder["members"] += self.restatements(inherited, taken)
        for _ in range(self.random.randint(1, 3) if not inherited or self.chance(0.5) else 0):
            holder["members"] += self.new_member(taken)
        if self.chance(0.3):
            self.random.shuffle(holder["members"])
        if not holder["members"] and "parent" not in holder:
            return
        self.source["classes"][name] = holder
        try:
            options = [one for s in self.oracle.content(key) if s.high for one in s.options]
        except RefusedError:
            self.refused[name] = self.source["classes"].pop(name)
            return
        if options and self.chance(0.5):
            self.source["rules"] += self.rule(name, options)

    def new_member(self, taken):
        kind = self.random.choice(["attributes", "attributes", "classes"])
        core = [f"pds.{n}" for n in _FROM_CORE if is_class(n) == (kind == "classes")]
        keys = [*self.known(kind), *(core if self.is_strict and self.chance(0.4) else ())]
        free = [k for k in keys if k not in taken and "Root" not in k]
        if self.for_lddtool and kind == "attributes":
            free = [k for k in free if k.startswith((f"{self.namespace}.", "pds."))]
        if kind == "classes" and not (self.is_strict and self.chance(0.15)):
            free = [k for k in free if not self.oracle.definition(k).get("abstract")]
        if not free:
            return []
        picked = self.some(free, 3) if self.chance(0.4) else [self.random.choice(free)]
        if self.for_lddtool and "pds.Internal_Reference" in picked:
            picked = ["pds.Internal_Reference"]
        taken.update(picked)
        return [self.member(picked, self.random.choice(_COUNTS))]

    def member(self, keys, count, before=None):
        if keys[1:]:
            return {"choice": [*map(self.reference, keys)], "occurs": count}
        (key,) = keys
        member, (home, name) = {"member": self.reference(key), "occurs": count}, key.split(".")
        if not self.is_strict or count == "0":
            return member
        if not is_class(key):
            is_free = not before or before.constant is None or self.slips()
            values = self.narrowing(key) if is_free and self.chance(0.2) else []
            return member | ({"constant": values[0]} if values else {})
        is_needed = self.for_lddtool and key == "pds.Internal_Reference"
        if home == self.namespace or not (is_needed or self.chance(0.7)):
            return member
        lists, old = [], dict(before.lists if before else ())
        inside = [o for s in self.oracle.content(key) for o in s.options if not is_class(o.key)]
        inside = [o for o in inside if o.key != "pds.lid_reference" and o.constant is None]
        for option in self.some(inside, 2) if inside else ():
            inner = option.key.partition(".")[2]
            is_bound = inner in old and not self.slips()
            if values := self.some(old[inner], 2) if is_bound else self.narrowing(option.key):
                meanings = [{"value": v, "meaning": "One kind of setting."} for v in values]
                lists.append({"attribute": inner, "values": meanings})
        external = {"namespace": home, "class_name": name, "occurs": count, "value_lists": lists}
        return external if lists else member

    def narrowing(self, key, *, one_unit=False):
        """Some values that an attribute can have, if a number alone can be a value of it."""
        attribute, is_strict = self.oracle.definition(key), self.oracle.is_strict(key)
        units = self.oracle.units(attribute, is_strict)
        if len(units) > 1 and (one_unit or "units" not in attribute or "DN" in units):
            return []
        texts = listed(attribute.get("values", self.texts(attribute["type"])))
        fitting = [each for each in texts if self.oracle.admits(key, each)]
        return self.some(fitting, 2) if fitting else []

    def restatements(self, inherited, taken):
        members, slots = [], [*inherited]
        while slots:
            slot = slots.pop(0)
            keys = [one.key for one in slot.options]
            if not self.chance(0.5) or not slot.high:
                continue
            low = self.random.randint(slot.low, int(min(slot.high, slot.low + 1)))
            high = self.random.choice([max(low, 1), min(slot.high, low + 2), slot.high])
            count = f"{low}..{'*' if high == float('inf') else high}"
            count = self.random.choice(_COUNTS) if self.slips() else count
            after = [one.key for one in slots[0].options] if slots and slots[0].high else []
            are_alike = len(keys + after) == 2 and len(set(map(is_class, keys + after))) == 1
            if self.chance(0.2) and (keys[1:] or not slot.low):
                members.append(self.member([self.random.choice(keys)], "0"))
            elif self.slips():
                for new in self.new_member(taken):
                    if "choice" in new and is_class(new["choice"][0]) == is_class(keys[0]):
                        members.append(new | {"choice": [*new["choice"], self.reference(keys[0])]})
            elif after and are_alike and not slot.low and not slots[0].low:
                members.append(self.member(keys + after, self.random.choice(["1", "0..1"])))
                slots.pop(0)
            elif keys[1:] and slot.high > 1 and self.chance(0.5):
                first, second, *rest = self.random.sample(keys, len(keys))
                members.append(self.member([first], "1"))
                members.append(self.member([second, *rest], "1" if slot.low > 1 else "0..1"))
            else:
                picked = self.some(slot.options, 3)
                members.append(self.member([one.key for one in picked], count, picked[0]))
        return members

    # Rules

    def rule(self, holder, options):
        lineage = self.oracle.lineage(f"{self.namespace}.{holder}")
        foreign = [key for key in lineage if not key.startswith(f"{self.namespace}.")]
        theirs = (
            {o.key for s in self.oracle.content(foreign[0]) for o in s.options} if foreign else ()
        )
        names = {o.key: o.tag if o.key in theirs else o.key.partition(".")[2] for o in options}
        own = [key for key in names if key.startswith(f"{self.namespace}.") and not is_class(key)]
        values = {names[key]: self.narrowing(key, one_unit=True) for key in own}
        values = [{name: texts} for name, texts in values.items() if texts and self.is_strict]
        kind = self.random.choice(["require", "forbid", "only", "together", "exactly_one", "test"])
        rule = {"warning": True} if self.chance(0.2) else {}
        if kind == "test":
            name = self.random.choice([*names]).partition(".")[2]
            test = f"count(*:{name}) <= {self.random.randint(0, 1)}"
            return [
                rule | {"context": f"{self.namespace}:{holder}", "test": test, "message": "No."}
            ]
        if kind in ("together", "exactly_one"):
            pair = self.random.sample([*names.values()], 2) if len(names) > 1 else None
            return [rule | {"within": holder, kind: pair}] if pair else []
        if values and self.chance(0.7):
            rule["when"] = self.random.choice(values)
        if kind == "only":
            return [rule | {"within": holder, kind: self.random.choice(values)}] if values else []
        return [rule | {"within": holder, kind: self.some([*names.values()], 2)}]
