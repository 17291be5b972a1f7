"""Validators made from the schemas that PDS published, as the corpus holds them."""

from functools import cache

from lddc.store import SchemaFile
from lddc.validate.validator import Validator
from tests.corpus import CORE, CORPUS


def load(path):
    return SchemaFile(path.name, path.read_bytes(), str(path))


@cache
def published_validator(folder, im, engine="auto"):
    """A dictionary's own schemas, the official core, and the newest of each dependency."""
    own = next((folder / "expected" / im).glob("*.xsd"))
    code = own.stem.split("_")[-2]
    xsds = [CORE / f"PDS4_PDS_{code}.xsd", own]
    for dependency in sorted(folder.glob("src/dependencies/ldd-*")):
        name = dependency.name.removeprefix("ldd-")
        xsds.append(max(CORPUS.glob(f"dictionaries/{name}/expected/*/*.xsd")))
    rules = [load(path.with_suffix(".sch")) for path in xsds]
    return Validator([load(path) for path in xsds], rules, engine=engine)
