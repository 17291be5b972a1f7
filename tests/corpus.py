"""Where the conformance corpus is, and what to do without it."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CORPUS = Path(os.environ.get("LDDC_CORPUS") or ROOT.parent / "shared" / "corpus")
CORE = CORPUS / "core"

needs_corpus = pytest.mark.skipif(
    not CORPUS.is_dir() and not os.environ.get("LDDC_NO_SKIP"),
    reason="the conformance corpus is absent; set LDDC_CORPUS to its folder",
)


def folders(kind, having="."):
    """Test parameters: the folders under `dictionaries`, `probes` or `history` that hold a file."""
    found = [path for path in sorted(CORPUS.glob(f"{kind}/*")) if (path / having).exists()]
    cases = [pytest.param(path, id=path.name) for path in found if path.is_dir()]
    return cases or [pytest.param(CORPUS / kind, id="absent", marks=needs_corpus)]
