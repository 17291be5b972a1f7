"""XSDs with assertions, whose XPath can be as endless as a rule's, and so runs in a child."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from lxml import etree

from lddc.store import SchemaFile
from lddc.validate.confined import Confined, Session, StoppedError
from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.xsd.faults import Fault


class AssertingEngine:
    """The reference engine for XSD 1.1, within the limits on time and memory."""

    def __init__(self, xsds: Sequence[SchemaFile]) -> None:
        self._xsds = [(xsd.name, xsd.content) for xsd in xsds]
        with _xmlschema().session() as session:
            self._number(session)

    def faults(self, root: etree._Element, seconds: float) -> list[Fault]:
        """Every fault in a label. Raises `StoppedError`."""
        with _xmlschema().session() as session:
            call = "faults", (self._number(session), etree.tostring(root))
            found = session.ask(call, seconds)
        elements = list(root.iter(etree.Element))
        return [Fault(kind, elements[place], *rest) for kind, place, *rest in found]

    def _number(self, session: Session) -> int:
        if self not in session.held:
            try:
                problems = session.hold(self, "load", self._xsds)
            except StoppedError as error:
                problems = [(self._xsds[-1][0], None, f"loading the assertions {error}")]
            if problems:
                raise SchemaLoadError(SchemaProblem(*each) for each in problems)
        return session.held[self]


@cache
def _xmlschema() -> Confined:
    return Confined(Path(__file__).with_name("service.py"), "xmlschema")
