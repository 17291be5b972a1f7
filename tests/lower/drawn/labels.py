"""Drawing labels at the edges: each is as valid as can be found, but for one change."""

import math
from datetime import timedelta
from fractions import Fraction
from xml.sax.saxutils import escape

from tests.lower.drawn.oracle import (
    INSTANTS,
    NUMBERS,
    SIZES,
    Branch,
    Leaf,
    convert,
    is_class,
    listed,
    span,
)
from tests.lower.drawn.sources import TEXTS

ROOT = "ml.Root"
_FORMATS = {
    "date": ["%Y", "%Y-%m", "%Y-%m-%d", "%Y-%m-%dZ"],
    "ASCII_Date_DOY": ["%Y", "%Y-%j", "%Y-%jZ"],
    "time": ["%H", "%H:%M", "%H:%M:%SZ", "%H:%M:%S.%f"],
}
_FORMATS["datetime"] = [f"{each}Z" for each in _FORMATS["date"][:3]]
_FORMATS["datetime"] += [f"%Y-%m-%dT{each.rstrip('Z')}Z" for each in _FORMATS["time"]]


def as_xml(node, namespaces=()):
    more = "".join(f' xmlns:{each}="http://pds.nasa.gov/pds4/{each}/v1"' for each in namespaces)
    more += ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"' if namespaces else ""
    if isinstance(node, Branch):
        return f"<{node.tag}{more}>{''.join(map(as_xml, node.children))}</{node.tag}>"
    more += f' unit="{node.unit}"' if node.unit else ""
    more += ' xsi:nil="true" nilReason="unknown"' if node.text is None else ""
    return f"<{node.tag}{more}>{escape(node.text or '')}</{node.tag}>"


class Labels:
    def __init__(self, random, oracle):
        self.random, self.oracle = random, oracle
        self._leaves = {}

    def draw(self, count):
        """Distinct elements of the root class, each with one child. The smallest come first."""
        options = [one for slot in self.oracle.content(ROOT) for one in slot.options]
        options += [one for one in options if is_class(one.key)] * 3
        drawn = (self.changed(self.random.choice(options), ROOT) for _ in range(count))
        roots = dict.fromkeys(Branch("ml:Root", (child,)) for child in drawn)
        return sorted(roots, key=lambda root: len(as_xml(root)))

    def valid(self, option, holder, lists=()):
        if not is_class(option.key):
            every, valid = self.leaves(option, holder, lists)
            return self.random.choice(valid or every)
        slots = self.oracle.content(option.key)
        for _ in range(4):
            children = []
            for slot in slots:
                count = min(slot.high, slot.low + self.random.choice([0, 0, 1, 1, 2]))
                picked = self.random.choices(slot.options, k=int(count))
                children += (self.valid(one, option.key, option.lists) for one in picked)
            node = Branch(option.tag, tuple(children))
            if "error" not in self.oracle.broken_rules(node, option.key):
                break
        return node

    def changed(self, option, holder, lists=()):
        if not is_class(option.key):
            every, valid = self.leaves(option, holder, lists)
            return self.random.choice(self.random.choice([every, valid]) or every)
        node, key = self.valid(option, holder), option.key
        options = [one for slot in self.oracle.content(key) for one in slot.options]
        children, way = [*node.children], self.random.random()
        at = self.random.randrange(len(children) or 1)
        if children and way < 0.55:
            inner = next(one for one in options if one.tag == children[at].tag)
            children[at] = self.changed(inner, key, option.lists)
        elif children and way < 0.65:
            del children[at]
        elif children and way < 0.72:
            children.insert(self.random.randrange(len(children)), children.pop(at))
        elif options and way < 0.95:
            new = self.valid(self.random.choice(options), key, option.lists)
            children[at : at + self.random.randint(0, 1)] = [new] * self.random.randint(1, 2)
            order = [one.tag for one in options]
            children.sort(key=lambda child: order.index(child.tag))
        return node._replace(children=tuple(children))

    def leaves(self, option, holder, lists):
        """All the elements that are worth a trial, and the valid ones among them."""
        if (cached := (option, holder, lists)) not in self._leaves:
            attribute = self.oracle.definition(option.key)
            stated = [attribute[each] for each in ("minimum", "maximum") if each in attribute]
            stated += listed(attribute.get("values", ()))
            if option.key == "pds.lid_reference":
                return [[Leaf(option.tag, stated[0])]] * 2
            every = [
                Leaf(option.tag, text, unit)
                for unit in SIZES.get(attribute.get("unit_type"), [None])
                for text in [None, *self.texts(attribute, stated, unit)]
            ]
            faults = self.oracle.value_faults
            valid = [each for each in every if "error" not in faults(each, option, holder, lists)]
            self._leaves[cached] = every, valid
        return self._leaves[cached]

    def texts(self, attribute, stated, unit):
        kind = attribute["type"]
        yield from (*stated, *TEXTS[kind], "?")
        if kind in NUMBERS:
            for text in stated or TEXTS[kind]:
                yield from _numbers_near(convert(Fraction(text), attribute, unit), kind)
        elif kind in INSTANTS:
            steps = [timedelta(microseconds=each) for each in (-1, 0, 1)]
            instants = [end + step for text in stated for end in span(text, kind) for step in steps]
            yield from (each.strftime(form) for each in instants for form in _FORMATS[kind])
        elif kind == "boolean":
            yield from ("1", "0", " true ", "True")
        else:
            yield from (f" {text}" for text in stated[:1])
            for end in ("minimum_characters", "maximum_characters"):
                length = int(attribute.get(end, 2))
                yield from ("A" * (length + step) for step in (-1, 0, 1))
                yield f" {'A' * length} "


def _numbers_near(amount, kind):
    if kind == "real":
        near = float(amount)
        yield from (repr(math.nextafter(near, end)) for end in (-math.inf, near, math.inf))
        yield f" {near:.17e} "
    else:
        whole = math.floor(amount)
        yield from map(str, range(whole - 1, whole + 2))
        yield f" {whole:03}"
