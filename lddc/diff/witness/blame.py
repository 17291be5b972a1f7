"""Whether a change is a reason why a label fails.

Two things must agree: the label holds what the change forbids, and the validator complains of
that very element.
"""

from collections.abc import Collection, Iterator

from lxml import etree

from lddc.analysis.content import content_of
from lddc.analysis.labels import XSI_NIL, Element, grammar_of
from lddc.analysis.places import Place
from lddc.diff.breach import (
    Breach,
    ContentBreach,
    ElementBreach,
    IdentifierBreach,
    RuleBreach,
    Value,
    ValueBreach,
)
from lddc.diff.compare.content import ANY
from lddc.diff.witness.versions import Versions
from lddc.validate import LabelResult
from lddc.validate.label import Label, text_of
from lddc.validate.schematron.messages import RULE_ERROR
from lddc.validate.xsd import messages

_OF_CONTENT = (messages.UNEXPECTED_MEMBER.name, messages.MISSING_MEMBER.name)
_OF_VALUE = (messages.INVALID_VALUE.name, messages.SCHEMA_VIOLATION.name)
_OF_UNIT = (messages.INVALID_UNIT.name, messages.SCHEMA_VIOLATION.name)
_OF_ELEMENT = (messages.UNEXPECTED_MEMBER.name, messages.NAMESPACE_WITHOUT_SCHEMA.name)
_OF_IDENTIFIER = (messages.BROKEN_IDENTIFIER.name,)


class Failure:
    """A label in the old version's terms, with what the new version's validator made of it."""

    def __init__(self, data: bytes, versions: Versions, result: LabelResult) -> None:
        self._label = Label(data, result.file)
        self._grammar = grammar_of(versions.old)
        self._restoring = versions.restoring
        self._result = result

    def is_due_to(self, breach: Breach) -> bool:
        """Whether the label fails in this way, whatever else is wrong with it."""
        match breach:
            case ContentBreach():
                return any(self._content_fails(breach, each) for each in self._at(breach.place))
            case ValueBreach():
                return any(self._value_fails(breach, each) for each in self._holding(breach))
            case IdentifierBreach():
                return self._identifier_fails(breach)
            case ElementBreach(place, None):
                return any(self._faulted(each, _OF_ELEMENT) for each in self._at(place))
            case ElementBreach(_, uri):
                moved = self._label.root.iter(f"{{{uri}}}*")
                return any(self._faulted(each, (*_OF_ELEMENT, *_OF_CONTENT)) for each in moved)
        return self._rule_fails(breach)

    def _content_fails(self, breach: ContentBreach, holder: Element) -> bool:
        children = list(holder.iterchildren(etree.Element))
        members = content_of(breach.place.old).members
        word = [name if name in members else ANY for name in map(self._grammar.name, children)]
        is_faulted = any(self._faulted(each, _OF_CONTENT) for each in (holder, *children))
        return (is_faulted or self._breaks_stated(holder)) and breach.rejects(word)

    def _value_fails(self, breach: ValueBreach, element: Element) -> bool:
        is_nil = element.get(XSI_NIL, "").strip() in ("true", "1")
        says_nil = XSI_NIL in element.attrib or "nilReason" in element.attrib
        if not breach.rejects(Value(text_of(element), element.get("unit"), is_nil, says_nil)):
            return False
        if self._breaks_stated(element):
            return True
        if breach.rule_context is None:
            return self._faulted(element, _OF_UNIT if breach.is_about_unit else _OF_VALUE)
        lines = [self._line(each) for each in (element, *element.iterancestors())][:2]
        failures = (each for each in self._result.broken if each.line in lines)
        return any(each.site.context == breach.rule_context for each in failures)

    def _identifier_fails(self, breach: IdentifierBreach) -> bool:
        texts = {text_of(each).strip() for each in self._holding(breach)}
        suspects = (each for each in self._label.elements if text_of(each).strip() in texts)
        return any(self._faulted(each, _OF_IDENTIFIER) for each in suspects)

    def _rule_fails(self, breach: RuleBreach) -> bool:
        sites = [each.site for each in self._result.broken if each.severity == "error"]
        sites += [f.rule for f in self._result.findings if f.rule and f.code == RULE_ERROR.name]
        wanted = breach.rule.context.split(), breach.statement.test.split()
        return any((site.context.split(), site.test.split()) == wanted for site in sites)

    def _at(self, place: Place) -> Iterator[Element]:
        *above, name = place.elements[-2:]
        for element in self._label.root.iter(self._grammar.tag(name)):
            parent = element.getparent()
            if not above or (parent is not None and self._grammar.name(parent) == above[0]):
                yield element

    def _holding(self, breach: ValueBreach | IdentifierBreach) -> Iterator[Element]:
        for holder in self._at(breach.place):
            yield from holder.iterchildren(self._grammar.tag(breach.member.element))

    def _faulted(self, element: Element, codes: Collection[str]) -> bool:
        line = self._line(element)
        return any(each.code in codes and each.line == line for each in self._result.findings)

    def _breaks_stated(self, element: Element) -> bool:
        """Whether an element breaks a rule that keeps a constraint in the XSD's stead."""
        here = (each for each in self._result.broken if each.line == self._line(element))
        return any(e.severity == "error" and e.site.context in self._restoring for e in here)

    def _line(self, element: Element) -> int | None:
        return self._label.position(element).line
