"""The verdicts of Xerces and the ISO skeleton on labels from the archives."""

import json
from pathlib import Path

import lddc
from tests.corpus import CORE, CORPUS, needs_corpus

ARCHIVE = CORPUS / "archive"
HINTS_AND_VERSIONS = ("bad-schema-hint", "schema-version-mismatch", "im-version-mismatch")


@needs_corpus
def test_every_verdict_agrees():
    results = lddc.validate_labels(
        ARCHIVE / "labels",
        schemas=[ARCHIVE / "schemas", CORE],
        levels=dict.fromkeys(HINTS_AND_VERSIONS, "warning"),
    )
    verdicts = {Path(each.file).relative_to(ARCHIVE).as_posix(): each.valid for each in results}
    expected = json.loads((ARCHIVE / "verdicts.json").read_text())
    assert verdicts == {name: verdict["valid"] for name, verdict in expected.items()}
