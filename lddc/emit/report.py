"""The `.txt` report that `lddtool` leaves beside the schemas: what was read, and what was found."""

from collections import Counter
from collections.abc import Iterator, Sequence

from lddc import __version__
from lddc.emit.dates import build_date, timestamp
from lddc.emit.listing.entries import one_line as unwrapped
from lddc.findings import Finding
from lddc.findings.source import one_line, printable
from lddc.model import Attribute, Class
from lddc.resolve import ResolvedDictionary
from lddc.resolve.associations import references_of


def emit_report(
    dictionary: ResolvedDictionary, inputs: Sequence[str], findings: Sequence[Finding]
) -> bytes:
    """The report, with LDDTool's headings and counts, which scripts look for."""
    source = dictionary.source
    severities = Counter(finding.severity for finding in findings)
    lines = (
        "PDS4 Local Data Dictionary Processing Report",
        "",
        "Configuration:",
        *_fields(
            ("Compiler", f"lddc {__version__}"),
            ("LDD Version Id:", source.version),
            ("LDD Namespace:", dictionary.namespace.uri),
            ("IM Version Id:", dictionary.im),
            ("Core", "official files" if dictionary.core.official else "built in"),
            ("Time", timestamp(build_date(source))),
        ),
        "Parameters:",
        *_fields(*(("Input File", f"[{name}]") for name in inputs)),
        "Summary:",
        *_fields(
            ("Classes", len(source.classes)),
            ("Attributes", len(source.attributes)),
            ("Associations", sum(len(each.associations) for each in source.classes)),
            ("Error messages", severities["error"]),
            ("Warning messages", severities["warning"]),
            ("Information messages", severities["note"]),
        ),
        "Detailed validation messages",
        *(f"   {one_line(finding)}" for finding in findings),
        "",
        "Parsed Input - Header:",
        *_fields(
            ("LDD Name", source.name),
            ("LDD Version", source.version),
            ("Dictionary Type", source.type),
            ("Full Name", source.full_name),
            ("Steward", source.steward),
            ("Namespace Id", source.namespace),
            ("Last Modification Time", source.modified),
        ),
        "Parsed Input - Attributes:",
        *(line for each in source.attributes for line in _attribute(each)),
        "Parsed Input - Classes:",
        *(line for each in source.classes for line in _class(each)),
    )
    return "\n".join(lines).encode(errors="backslashreplace")


def _fields(*fields: tuple[str, object]) -> Iterator[str]:
    """A line for each field that has a value, then a blank one."""
    for name, value in fields:
        if value not in (None, ""):
            yield f"   {name:<22} {printable(unwrapped(str(value)))}"
    yield ""


def _attribute(attribute: Attribute) -> Iterator[str]:
    domain = attribute.domain
    return _fields(
        ("name", attribute.name),
        ("value data type", domain.data_type),
        ("description", attribute.definition),
        ("minimum value", domain.minimum),
        ("maximum value", domain.maximum),
        ("minimum characters", domain.minimum_characters),
        ("maximum characters", domain.maximum_characters),
        ("pattern", domain.pattern),
        ("unit of measure type", domain.unit_type),
        *(("permissible value", each.value) for each in domain.values),
    )


def _class(holder: Class) -> Iterator[str]:
    associations = []
    for each in holder.associations:
        names = ", ".join(reference for reference, _ in references_of(each))
        occurs = f"{each.minimum}..{'*' if each.maximum is None else each.maximum}"
        associations.append((getattr(each, "reference_type", "component_of"), f"{names} {occurs}"))
    return _fields(
        ("name", holder.name),
        ("description", holder.definition),
        ("is abstract", str(holder.abstract).lower()),
        *associations,
    )
