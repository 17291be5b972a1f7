"""Making a draft build: what a build refuses is taken out, and kept as a comment."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from lddc import model as m
from lddc.compiler.conversion import Trial
from lddc.findings import Finding, Position
from lddc.notation.shorthand import format_occurs, namespace_in, unused
from lddc.read.doubts import Doubts, as_kept, first_spelling
from lddc.read.sheet import names

_Part = TypeVar("_Part", m.Attribute, m.Class)

_TOGETHER = (
    ("values", "enumerated"),
    ("minimum", "maximum"),
    ("minimum_characters", "maximum_characters"),
    ("pattern",),
    ("unit_type", "specified_unit", "units"),
    ("data_type",),
)
"""The fields of a value domain that stand or fall together, in the order of giving them up."""
_OF_NAMES = ("illegal-name", "name-clash")
_OF_MEMBERS = (
    "unknown-reference",
    "ambiguous-reference",
    "ambiguous-content",
    "bad-restriction",
    "occurrences-cross",
    "endless-containment",
    "parent-cycle",
    "cannot-enforce",
)
_ROUNDS = 12


def until_it_builds(
    trial: Trial, again: Callable[[m.Dictionary], Trial], findings: list[Finding]
) -> Trial:
    """The dictionary without what its errors point at, and the faults that it still has."""
    doubts = Doubts(draft=True)
    for _ in range(_ROUNDS):
        dictionary, errors = trial.dictionary, [f for f in trial.findings if f.severity == "error"]
        if not errors or (mended := _Round(dictionary, errors, doubts).mended()) == dictionary:
            break
        trial = again(mended)
    findings += doubts.findings()
    return trial


class _Round:
    def __init__(self, dictionary: m.Dictionary, errors: Sequence[Finding], doubts: Doubts) -> None:
        self.dictionary = dictionary
        self.errors = {Position(each.file, each.line, each.cell): each for each in errors}
        self.doubts = doubts
        self.names = Counter(each.name for each in dictionary.definitions)
        self.identifiers = Counter((type(each), each.identifier) for each in dictionary.definitions)

    def mended(self) -> m.Dictionary:
        changes = self.header()
        changes["attributes"] = tuple(map(self.attribute, self.dictionary.attributes))
        changes["classes"] = tuple(map(self.holder, self.dictionary.classes))
        return self.dictionary.model_copy(update=changes)

    def give_up(self, error: Finding, remark: str) -> None:
        self.doubts.remark(f"{remark} ({error.message})")
        self.doubts.report(as_kept(error), error.code)

    def header(self) -> dict[str, Any]:
        source, changes = self.dictionary, dict[str, Any]()
        for field, code, usable in (
            ("version", "bad-version", "1.0.0.0"),
            ("namespace", "illegal-name", namespace_in(source.namespace)),
        ):
            error = self.errors.get(source.at(field))
            if error and error.code == code:
                given = getattr(source, field)
                changes[field] = usable if usable not in ("", given) else "unnamed"
                self.give_up(error, f"Not used, as the {field}: {given}")
        return {**changes, "comment": self.doubts.comment(source.comment)}

    def renamed(self, part: _Part) -> _Part | None:
        error = self.errors.get(part.at("name"))
        shares = self.names[part.name] > 1 or self.identifiers[type(part), part.identifier] > 1
        if error is None or not (error.code in _OF_NAMES or shares):
            return None
        name = unused(names.mended(part.name), self.names)
        self.names[name] += 1
        self.give_up(error, f"Renamed from {part.name}")
        terms = part.terms or (first_spelling(part.name, "the source", part.origin),)
        changes = {"name": name, "terms": terms, "comment": self.doubts.comment(part.comment)}
        if self.identifiers[type(part), part.identifier] > 1:
            changes["identifier"] = name
        return part.model_copy(update=changes)

    def attribute(self, attribute: m.Attribute) -> m.Attribute:
        if renamed := self.renamed(attribute):
            return renamed
        domain, plain = attribute.domain, m.ValueDomain()
        stated = [
            fs for fs in _TOGETHER if any(getattr(domain, f) != getattr(plain, f) for f in fs)
        ]
        blamed = [(fields, e) for fields in stated if (e := self.error_in(domain, fields))]
        general = self.errors.get(attribute.at())
        if not blamed and general and stated and general.subject == attribute.name:
            blamed = [(stated[0], general)]
        for fields, error in blamed[:1]:
            said = (_said(domain, field) for field in fields if field != "enumerated")
            self.give_up(error, f"Not enforced: {', '.join(filter(None, said))}")
            domain = domain.model_copy(update={field: getattr(plain, field) for field in fields})
        comment = self.doubts.comment(attribute.comment)
        return attribute.model_copy(update={"domain": domain, "comment": comment})

    def error_in(self, domain: m.ValueDomain, fields: Sequence[str]) -> Finding | None:
        places = [domain.at(field) for field in fields if getattr(domain, field)]
        places += [each.at() for each in domain.values] if "values" in fields else []
        return next(filter(None, map(self.errors.get, places)), None)

    def holder(self, holder: m.Class) -> m.Class:
        if renamed := self.renamed(holder):
            return renamed
        associations = tuple(filter(None, map(self.association, holder.associations)))
        comment = self.doubts.comment(holder.comment)
        return holder.model_copy(update={"associations": associations, "comment": comment})

    def association(self, association: m.AnyAssociation) -> m.AnyAssociation | None:
        places = [at for each in association.origin.fields.values() for at in each]
        errors = filter(None, map(self.errors.get, (association.at(), *places)))
        error = next((each for each in errors if each.code in _OF_MEMBERS), None)
        if error is None or not isinstance(association, m.Association):
            return association
        members = " or ".join(each for each in association.references if each != m.CHOICE)
        occurs = format_occurs(association.minimum, association.maximum)
        if error.code == "occurrences-cross":
            self.give_up(error, f"Not enforced: {members} occurs {occurs}")
            return association.model_copy(update={"minimum": 0, "maximum": None})
        self.give_up(error, f"Left out: {members}, which occurs {occurs}")
        return None


def _said(domain: m.ValueDomain, field: str) -> str:
    if field == "values":
        entries = (" = ".join(filter(None, (v.value, v.meaning))) for v in domain.values)
        return f"the values {'; '.join(entries)}"
    value = " or ".join(domain.units) if field == "units" else getattr(domain, field)
    return f"{field.replace('_', ' ')} {value}" if value else ""
