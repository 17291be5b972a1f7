"""Labels for the dictionary in shortcuts.yaml, each with the verdict that its rules must give."""

from pathlib import Path

SOURCE = Path(__file__).with_name("shortcuts.yaml")
NIL = object()


def holding(name, *children, prefix="lt"):
    """Each child is ready XML, or a name with a value and perhaps a unit."""
    body = ""
    for child in children:
        if isinstance(child, str):
            body += child
            continue
        tag, value, *unit = child
        more = "".join(f' unit="{each}"' for each in unit)
        more += ' xsi:nil="true" nilReason="unknown"' if value is NIL else ""
        body += f"<{prefix}:{tag}{more}>{'' if value is NIL else value}</{prefix}:{tag}>"
    return f"<{prefix}:{name}>{body}</{prefix}:{name}>"


def label(fragment):
    namespaces = (
        'xmlns:lt="http://pds.nasa.gov/pds4/mission/lt/v1"'
        ' xmlns:pds="http://pds.nasa.gov/pds4/pds/v1"'
        ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    )
    return f"<lt:Top {namespaces}>{fragment}</lt:Top>".encode()


def _reference(kind):
    pairs = ("lid_reference", "urn:nasa:pds:a:b:c"), ("reference_type", kind)
    return holding("Internal_Reference", *pairs, prefix="pds")


def _local(kind):
    return holding("Local_Internal_Reference", ("local_reference_type", kind), prefix="pds")


def _times(start, stop, *more):
    pairs = ("start_date_time", start), ("stop_date_time", stop), *more
    return holding("Time_Coordinates", *pairs, prefix="pds")


_SEASON = ("solar_longitude", 10, "deg")

CASES = [
    (holding("Pair"), "ok"),
    (holding("Pair", ("a", 1), ("b", 0)), "ok"),
    (holding("Pair", ("a", 1)), "error"),
    (holding("Pair", ("b", 1)), "error"),
    (holding("Pair", ("a", 1), ("b", NIL)), "error"),
    (holding("Pair", ("b", NIL)), "ok"),
    (holding("Either"), "error"),
    (holding("Either", ("a", 1), ("a", 2)), "ok"),
    (holding("Either", ("a", 1), ("b", NIL)), "ok"),
    (holding("Either", ("b", NIL)), "error"),
    (holding("Either", holding("Pair")), "ok"),
    (holding("Either", ("b", 1), holding("Pair")), "error"),
    (holding("Steps", ("a", 9), ("b", 10)), "ok"),
    (holding("Steps", ("a", 9), ("b", "09")), "ok"),
    (holding("Steps", ("a", 10), ("b", 9)), "error"),
    (holding("Steps", ("a", 10)), "ok"),
    (holding("Steps", ("a", 10), ("b", NIL)), "ok"),
    (holding("Lists", ("a", 1), ("a", 5), ("b", 2), ("b", 6)), "ok"),
    (holding("Lists", ("a", 1), ("a", 5), ("b", 6), ("b", 2)), "error"),
    (holding("Lists", ("a", 9), ("a", 5), ("b", NIL), ("b", 6)), "ok"),
    (holding("Lists", ("a", 1), ("a", 5), ("b", 2)), "error"),
    (holding("Lists", ("a", 1), ("a", 5), ("b", 5)), "ok"),
    (holding("Range", ("near", 900, "m"), ("far", 1, "km")), "ok"),
    (holding("Range", ("near", 2, "km"), ("far", 900, "m")), "error"),
    (holding("Range", ("near", 1.1, "km"), ("far", 1100, "m")), "ok"),
    (holding("Range", ("near", 70, "cm"), ("far", 0.7, "m")), "ok"),
    (holding("Range", ("near", "1e3", "km"), ("far", 999.9, "km")), "error"),
    (holding("Range", ("near", NIL, "AU"), ("far", 1, "m")), "ok"),
    (holding("Heat", ("cold", 270, "K"), ("hot", 0, "degC")), "ok"),
    (holding("Heat", ("cold", 1, "degC"), ("hot", 270, "K")), "error"),
    (holding("Level", ("dark", 1, "DN"), ("bright", 2, "DN")), "ok"),
    (holding("Level", ("dark", 1, "DN"), ("bright", 2, "pixel")), "error"),
    (holding("Span", ("start", "2026-01-15T08:00:00"), ("stop", "2026-01-15T09:00Z")), "ok"),
    (holding("Span", ("start", "2026-01-15T08:00:00Z"), ("stop", "2026-01-15T08:00:00.5Z")), "ok"),
    (holding("Span", ("start", "2026-01-15T08:00:00"), ("stop", "2026-01-15Z")), "ok"),
    (holding("Span", ("start", "2026-01-16"), ("stop", "2026-01-15T23:59:59Z")), "error"),
    (holding("Setup"), "ok"),
    (holding("Setup", ("mode", "Off")), "ok"),
    (holding("Setup", ("mode", "Fast")), "error"),
    (holding("Setup", ("mode", "Off"), ("mode", "Very Slow")), "error"),
    (holding("Setup", ("mode", "Fast"), ("b", NIL)), "error"),
    (holding("Setup", ("mode", "Fast"), ("b", 0)), "ok"),
    (holding("Setup", ("tag", 'it\'s "a" &lt; b &amp; c')), "error"),
    (holding("Setup", ("tag", "it's")), "ok"),
    (holding("Setup", ("cooled", "true")), "error"),
    (holding("Setup", ("cooled", "false")), "ok"),
    (holding("Setup", ("cooled", "0")), "error"),  # The check of booleans is not displaced.
    (holding("Setup", ("a", 7)), "ok"),
    (holding("Setup", ("mode", "Off"), ("a", "+07")), "error"),
    (holding("Setup", ("mode", "Off"), ("a", 7), ("comment", "Why.")), "ok"),
    (holding("Child", ("a", 1)), "error"),
    (holding("Child", ("a", 1), ("b", 2)), "ok"),
    (holding("Linked", _reference("data_to_flat"), _reference("data_to_dark")), "ok"),
    (holding("Linked", _reference("data_to_flat"), _reference("data_to_raw")), "error"),
    (holding("Linked", _local("setup_to_image")), "ok"),
    (holding("Linked", _local("setup_to_table")), "error"),
    (holding("Advised"), "warning"),
    (holding("Advised", ("a", 49)), "ok"),
    (holding("Advised", ("a", 50)), "error"),
    (_times("2026-01-15Z", "2026-01-16Z", _SEASON), "ok"),
    (_times("2026-01-15Z", NIL, _SEASON), "ok"),
    (_times("2026-01-17Z", "2026-01-16Z", _SEASON), "error"),
    (_times("2026-01-15Z", "2026-01-16Z"), "error"),
    (_times(NIL, "2026-01-16Z", _SEASON), "error"),
]


def verdict(validator, fragment):
    """What the Schematron alone says."""
    result = validator.validate(label(fragment), "label.xml")
    assert "rule-error" not in [finding.code for finding in result.findings]
    severities = {broken.severity for broken in result.broken}
    return "error" if "error" in severities else "warning" if severities else "ok"
