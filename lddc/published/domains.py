"""From an XSD type that holds text to a value domain."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from lddc.oddities.value_tests import matching
from lddc.pds import CORE_URI, Core
from lddc.pds.published import Drift
from lddc.published.schema import (
    Name,
    Node,
    Schema,
    child,
    children,
    documentation,
    expanded,
    kind,
    named_by,
    word,
)
from lddc.resolve import Facets, ResolvedAttribute
from lddc.resolve.resolved import XSD_FACETS
from lddc.resolve.rule_text import literal, literals
from lddc.validate.xsd.documents import XS_URI
from lddc.values.patterns import fault, matches

ANY_TEXT = "UTF8_Text_Preserved"

_FIELDS = dict(zip(XSD_FACETS, Facets._fields, strict=True))
_NEAREST = {
    "boolean": "ASCII_Boolean",
    "anyURI": "ASCII_AnyURI",
    "hexBinary": "ASCII_Numeric_Base16",
    "date": "ASCII_Date_YMD",
    "dateTime": "ASCII_Date_Time_YMD",
    "dateTimeStamp": "ASCII_Date_Time_YMD_UTC",
    "time": "ASCII_Time",
    "ID": "ASCII_Local_Identifier",
    "IDREF": "ASCII_Local_Identifier_Reference",
    **dict.fromkeys(("double", "float", "decimal"), "ASCII_Real"),
    **dict.fromkeys(("token", "Name", "NCName", "NMTOKEN", "language"), "UTF8_String"),
}
_INTEGERS: Mapping[str, tuple[int | None, int | None]] = {
    "integer": (None, None),
    "long": (None, None),
    "int": (-(2**31), 2**31 - 1),
    "short": (-(2**15), 2**15 - 1),
    "byte": (-128, 127),
    "nonNegativeInteger": (0, None),
    "positiveInteger": (1, None),
    "nonPositiveInteger": (None, 0),
    "negativeInteger": (None, -1),
    "unsignedLong": (0, None),
    "unsignedInt": (0, 2**32 - 1),
    "unsignedShort": (0, 2**16 - 1),
    "unsignedByte": (0, 255),
}
_NARROWER = ("string", "normalizedString", "token", "double", "anyURI", "anySimpleType")


class Test(NamedTuple):
    """A constraint of the XSD that only a rule can keep."""

    xpath: str
    demand: str
    node: Node


class Domain(NamedTuple):
    """What an element may hold. Its facets leave out those of its data type."""

    data_type: str
    facets: Facets = Facets()
    unit_type: str | None = None
    has_nil_reason: bool = False
    values: tuple[str, ...] = ()
    meanings: tuple[tuple[str, str], ...] = ()
    tests: tuple[Test, ...] = ()
    built_in: str = ""
    """The type of XSD's own that the data type stands in for."""
    is_partial: bool = False
    """Whether it is one item of a list or one type of a union, whose facets mean other things."""


def domain_of(attribute: ResolvedAttribute, core: Core) -> Domain:
    """The domain of a type that is resolved already."""
    facets = own_facets(attribute.facets, attribute.data_type, core)
    return Domain(attribute.data_type, facets, attribute.unit_type, attribute.has_nil_reason)


def own_facets(facets: Facets, data_type: str, core: Core) -> Facets:
    """The facets that do not merely repeat those of the data type."""
    if data_type not in core.data_types:
        return facets
    base = core.data_types[data_type]
    usual = (base.own_pattern, *map(base.one, XSD_FACETS[1:]))
    return Facets(*(None if one == two else one for one, two in zip(facets, usual, strict=True)))


class Domains:
    """Reads the types of one schema. `foreign` finds those of the others."""

    def __init__(
        self, schema: Schema, core: Core, foreign: Callable[[Name], ResolvedAttribute | None]
    ) -> None:
        self.schema, self.core, self.foreign = schema, core, foreign

    def read(self, of: Name | Node, user: str, at: Node) -> Domain:
        """The domain of a named or an inline type. Losses are put down to the attribute `user`."""
        domain = self._named(of, user, at) if isinstance(of, Name) else self._of(of, user)
        if name := _inexact_type(domain):
            drift: Drift = "narrower" if name in (*_NARROWER, *_INTEGERS) else "other"
            message = f"{user} is an xs:{name}, and is read as the nearest type, {domain.data_type}"
            self.schema.lose(drift, user, message, at)
        return domain._replace(facets=own_facets(domain.facets, domain.data_type, self.core))

    def _named(self, name: Name, user: str, at: Node) -> Domain:
        if name.uri == XS_URI:
            return self._built_in(name.local)
        if name.uri == self.schema.uri and name.local in self.schema.types:
            return self._of(self.schema.types[name.local], user)
        if name.uri == CORE_URI and name.local in self.core.data_types:
            return Domain(name.local)
        if name.uri == CORE_URI and name.local in self.core.unit_types:
            return Domain("UTF8_String", values=self.core.unit_types[name.local])
        if attribute := self.foreign(name):
            return domain_of(attribute, self.core)
        message = f"the type {name.local} of {user} is unknown here, and is read as any text"
        self.schema.lose("wider", user, message, at)
        return Domain(ANY_TEXT)

    def _of(self, node: Node, user: str) -> Domain:
        """The domain of a simple type, or of a complex type with simple content."""
        holder = child(node, "simpleContent")
        step = child(node if holder is None else holder, "restriction", "extension")
        if step is None:
            return self._union_or_list(node, user)
        base, inline = named_by(step, "base"), child(step, "simpleType")
        if inline is not None:
            domain = self._of(inline, user)
        else:
            domain = self._named(base or Name(XS_URI, "anySimpleType"), user, step)
        if domain.is_partial and kind(step) == "restriction":
            message = f"a restriction of the list or union {user} is left out"
            self._lose("other", user, message, step)
        else:
            domain = self._restricted(domain, step, user)
        for attribute in self._xml_attributes(step):
            domain = self._with_xml_attribute(domain, attribute, user)
        return domain

    def _lose(self, drift: Drift, user: str, message: str, node: Node) -> None:
        self.schema.lose(drift, user, message, node, self.schema.digest(node))

    def _built_in(self, name: str) -> Domain:
        nearest = "ASCII_Integer" if name in _INTEGERS else _NEAREST.get(name, ANY_TEXT)
        nearest = nearest if nearest in self.core.data_types else ANY_TEXT
        low, high = (None if n is None else str(n) for n in _INTEGERS.get(name, (None, None)))
        return Domain(nearest, Facets(minimum=low, maximum=high), built_in=name)

    def _union_or_list(self, node: Node, user: str) -> Domain:
        if values := self._enumeration(node):
            return Domain("UTF8_String", values=values)
        step = children(node)[0]
        part = "one item" if kind(step) == "list" else "its first type"
        self._lose("narrower", user, f"{user} is a {kind(step)}, and is read as {part}", node)
        names = (word(step, "itemType") or word(step, "memberTypes")).split()
        if names:
            return self._named(expanded(step, names[0]), user, step)._replace(is_partial=True)
        return self._of(children(step)[0], user)._replace(is_partial=True)

    def _restricted(self, domain: Domain, step: Node, user: str) -> Domain:
        facets = [each for each in children(step) if "value" in each.attrib]
        patterns = [each for each in facets if kind(each) == "pattern"]
        listed = [each for each in facets if kind(each) == "enumeration"]
        for facet in facets:
            if kind(facet) not in ("pattern", "enumeration"):
                domain = self._with_facet(domain, facet, user)
        if patterns:
            domain = self._with_patterns(domain, patterns)
        if listed:
            meanings = tuple((each.get("value", ""), documentation(each)) for each in listed)
            domain = domain._replace(values=tuple(v for v, _ in meanings), meanings=meanings)
            if self._is_number(domain):
                message = f"the values of {user} are compared as text, so 1 is not also 01 or 1.0"
                self.schema.lose("narrower", user, message, listed[0])
        for each in children(step):
            if kind(each) in ("assertion", "assert"):
                self._lose("wider", user, f"an xs:{kind(each)} on {user} is left out", each)
        return domain

    def _is_number(self, domain: Domain) -> bool:
        return self.core.data_types[domain.data_type].is_numeric

    def _with_facet(self, domain: Domain, facet: Node, user: str) -> Domain:
        name, value, facets = kind(facet), word(facet, "value"), domain.facets
        is_number = self._is_number(domain)
        if name == "length":
            return domain._replace(
                facets=facets._replace(minimum_length=value, maximum_length=value)
            )
        if name in _FIELDS and name.endswith("Inclusive") == is_number:
            return domain._replace(facets=facets._replace(**{_FIELDS[name]: value}))
        if name.endswith("Exclusive") and is_number:
            field, step = ("minimum", 1) if name.startswith("min") else ("maximum", -1)
            if "Integer" in domain.data_type and value.lstrip("+-").isdecimal():
                return domain._replace(facets=facets._replace(**{field: str(int(value) + step)}))
            test = Test(f"number(.) != number({literal(value)})", f"not be {value}", facet)
            limited = facets._replace(**{field: value})
            return domain._replace(facets=limited, tests=(*domain.tests, test))
        drift: Drift = "other" if name == "whiteSpace" else "wider"
        self._lose(drift, user, f"the xs:{name} of {user}, {value}, is left out", facet)
        return domain

    def _with_patterns(self, domain: Domain, nodes: list[Node]) -> Domain:
        """A value must match one pattern of each step of a derivation."""
        patterns = [each.get("value", "") for each in nodes]
        of_type = self.core.data_types[domain.data_type].all("pattern")
        if of_type and set(of_type) <= set(patterns):
            return domain
        pattern = patterns[0] if len(patterns) == 1 else "|".join(f"({p})" for p in patterns)
        if earlier := domain.facets.pattern:
            is_padded = self.core.xsd_type(domain.data_type) != "xs:string"
            text = "normalize-space(.)" if is_padded else "string(.)"
            test = Test(matching(text, earlier), f"match {earlier}", nodes[0])
            domain = domain._replace(tests=(*domain.tests, test))
        return domain._replace(facets=domain.facets._replace(pattern=pattern))

    def _xml_attributes(self, step: Node) -> list[Node]:
        found = []
        for each in children(step):
            name = named_by(each, "ref")
            if kind(each) == "attributeGroup" and name and name.uri == self.schema.uri:
                found += self._xml_attributes(self.schema.attribute_groups[name.local])
            elif kind(each) in ("attribute", "attributeGroup", "anyAttribute"):
                found.append(each)
        return found

    def _with_xml_attribute(self, domain: Domain, node: Node, user: str) -> Domain:
        name, use, type_name = word(node, "name"), word(node, "use"), named_by(node, "type")
        if (name, type_name) == ("nilReason", (CORE_URI, "nil_reason")) and use != "required":
            return domain._replace(has_nil_reason=use != "prohibited")
        if name != "unit" or use == "prohibited":
            lose_xml_attribute(self.schema, user, node)
            return domain
        if use != "required":
            self.schema.lose("narrower", user, f"the unit of {user} is read as required", node)
        fixed, inline = node.get("fixed"), child(node, "simpleType")
        units = (fixed,) if fixed else self._enumeration(type_name or inline)
        fitting = {n: all for n, all in self.core.unit_types.items() if set(units) & set(all)}
        if type_name and type_name.uri == CORE_URI and type_name.local in fitting:
            fitting = {type_name.local: fitting[type_name.local]}
        if not units:  # Any text will do. In IM 1.0, LDDTool named the type in a comment.
            text = self.schema.file.content.decode(errors="replace")
            noted = re.search(rf'"{re.escape(user)}_WO_Units">[^/]*measure_type=(\w+)', text)
            unit_type = noted[1] if noted and noted[1] in self.core.unit_types else "Units_of_Misc"
            message = f"{user} takes any unit, but is read with {unit_type}"
            self._lose("narrower", user, message, node)
            return domain._replace(unit_type=unit_type)
        if not fitting:
            message = f"the unit of {user} is of no PDS4 unit type, and is left out"
            self._lose("other", user, message, node)
            return domain
        unit_type = max(fitting, key=lambda each: len(set(units) & set(fitting[each])))
        if not set(units) <= set(fitting[unit_type]):
            message = f"{user} has units of more than one type, and is read with {unit_type} only"
            self._lose("narrower", user, message, node)
        if not set(units) >= set(fitting[unit_type]):
            test = Test(f"@unit = {literals(units)}", f"be in {' or '.join(units)}", node)
            domain = domain._replace(tests=(*domain.tests, test))
        return domain._replace(unit_type=unit_type)

    def _enumeration(self, of: Name | Node | None) -> tuple[str, ...]:
        """All the values of a simple type, if it lists them."""
        if isinstance(of, Name):
            if of.uri == CORE_URI:
                return self.core.unit_types.get(of.local, ())
            of = self.schema.types.get(of.local) if of.uri == self.schema.uri else None
        if of is None or (step := child(of, "restriction", "union")) is None:
            return ()
        if kind(step) == "restriction":
            listed = (e.get("value", "") for e in children(step) if kind(e) == "enumeration")
            return tuple(listed) or self._enumeration(named_by(step, "base"))
        names = (expanded(step, text) for text in word(step, "memberTypes").split())
        lists = [*map(self._enumeration, names), *map(self._enumeration, children(step))]
        return tuple(dict.fromkeys(v for each in lists for v in each)) if all(lists) else ()


def _inexact_type(domain: Domain) -> str:
    """The built-in type, unless the facets leave out all that its stand-in would refuse."""
    name, facets = domain.built_in, domain.facets
    if name in ("string", "token"):
        pattern = facets.pattern
        is_exact = bool(domain.values) or facets.minimum_length not in (None, "0")
        is_exact |= bool(pattern and not fault(pattern) and not matches("", pattern))
    else:
        is_bounded = name in _INTEGERS and None not in (facets.minimum, facets.maximum)
        is_exact = is_bounded or name in ("boolean", "long")
    return "" if is_exact else name


def lose_xml_attribute(schema: Schema, user: str, node: Node) -> None:
    """A label's elements have no XML attributes but `unit` and those for nil."""
    name = word(node, "name") or word(node, "ref")
    what = f"the XML attribute {name}" if name else "the wildcard for XML attributes"
    drift: Drift = "narrower" if kind(node) != "attributeGroup" else "other"
    drift = "other" if word(node, "use") in ("required", "prohibited") else drift
    schema.lose_structure(drift, user, f"{what} of {user} is left out", node)
