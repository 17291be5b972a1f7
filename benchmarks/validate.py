"""`lddc validate` on mixed labels, on many labels, on two cores, and on one very large label."""

import os
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import (
    CORPUS,
    Command,
    Result,
    compare,
    floor,
    lddc,
    on_one_core,
    peak,
    ratio,
)
from lddc.compiler import compile_path

RINGS = CORPUS / "dictionaries" / "rings"
IM, CODE = "1.26.0.0", "1Q00"
PDS = "http://pds.nasa.gov/pds4/pds/v1"
VERDICTS = (0, 1)

_LXML_ALONE = """
import os, sys
from lxml import etree
schemas, schema, labels = sys.argv[1:]
class ByName(etree.Resolver):
    def resolve(self, url, id, context):
        return self.resolve_filename(os.path.join(schemas, url.rpartition("/")[2]), context)
parser = etree.XMLParser()
parser.resolvers.add(ByName())
xsd = etree.XMLSchema(etree.parse(schema, parser))
for name in sorted(os.listdir(labels)):
    xsd.validate(etree.parse(os.path.join(labels, name)))
"""
_IN_MEMORY = """
import sys
from itertools import cycle, islice, starmap
from pathlib import Path
import lddc
method, schemas, *paths = sys.argv[1:]
labels = islice(cycle([(Path(path).read_bytes(), path) for path in paths]), 10_000)
validator = lddc.Validator(schemas=[schemas])
each = starmap(validator.validate, labels)
results = each if method == "each" else validator.validate_all(labels)
sys.exit(0 if all(result.checked for result in results) else 2)
"""
_TABLE = """<File_Area_Observational><File><file_name>wide.tab</file_name></File><Table_Character>
<offset unit="byte">0</offset><records>1</records>
<record_delimiter>Carriage-Return Line-Feed</record_delimiter>
<Record_Character><fields>{count}</fields><groups>0</groups>
<record_length unit="byte">{length}</record_length>{fields}
</Record_Character></Table_Character></File_Area_Observational>"""
_FIELD = """
<Field_Character>
  <name>sample_{number}</name>
  <field_number>{number}</field_number>
  <field_location unit="byte">{location}</field_location>
  <data_type>ASCII_Real</data_type>
  <field_length unit="byte">8</field_length>
</Field_Character>"""


def run() -> Iterator[Result]:
    yield from mixed()
    yield from repeated()


def mixed() -> list[Result]:
    """The archive's labels, which name many sets of schemas, so that loading is most of it."""
    archive = CORPUS / "archive"
    folders = "--schemas", archive / "schemas", "--schemas", CORPUS / "core"
    command = on_one_core(lddc("validate", archive / "labels", *folders, "--jobs", "1"))
    statuses = (*VERDICTS, 2)  # One label names a core that is not in the corpus.
    base, measured = compare(on_one_core(floor()), command, rounds=9, statuses=statuses)
    return [
        ratio("validate the archive's 575 labels on one core, to the floor", measured, base, 30),
        Result("the same, peak memory", peak(command, statuses), 500, "MiB"),
    ]


def repeated() -> list[Result]:
    """Labels that share one set of schemas, so that the cost of each label is most of it."""
    with TemporaryDirectory() as scratch:
        schemas, few, many = (Path(scratch, name) for name in ("schemas", "few", "many"))
        labels = prepare(schemas)
        copy_labels(labels, few, 10_000)
        copy_labels(labels, many, 100_000)

        def validate(path: Path, jobs: int = 1) -> Command:
            command = lddc("validate", path, "--schemas", schemas, "--jobs", str(jobs))
            return on_one_core(command) if jobs == 1 else command

        rings = next(schemas.glob("PDS4_RINGS_*.xsd"))
        alone = on_one_core([sys.executable, "-c", _LXML_ALONE, schemas, rings, few])
        distinct = sorted(few.iterdir())[: len(labels)]
        in_memory = (
            on_one_core([sys.executable, "-c", _IN_MEMORY, method, schemas, *distinct])
            for method in ("all", "each")
        )
        two, base, one, together, singly = compare(
            validate(few, 2), alone, validate(few), *in_memory, rounds=7, statuses=VERDICTS
        )
        small, large = (peak(validate(folder), VERDICTS) for folder in (few, many))
        valid = next(text for name, text in labels.items() if "VALID" in name)
        tables = [wide_label(valid, Path(scratch, f"{n}.xml"), n) for n in (2_000, 20_000)]
        narrow, wide = compare(*map(validate, tables), rounds=3)
    return [
        ratio("validate 10,000 labels on one core, against lxml's XSD alone", one, base, 7.5),
        ratio("validate on two cores, speed-up", one, two, 1.6)._replace(at_least=True),
        ratio("the same labels through `Validator.validate_all`, to one core", together, one, 1),
        ratio("the same through `Validator.validate`, one at a time", singly, one, 1),
        Result(
            "validate 100,000 labels, memory against 10,000",
            large / small,
            1.2,
            detail=f"{large:.0f} MiB against {small:.0f} MiB",
        ),
        ratio("validate 20,000 table fields, against 2,000", wide, narrow, 12),
    ]


def prepare(schemas: Path) -> dict[str, str]:
    """Fill a folder with schemas, and return the `rings` labels changed to name them."""
    schemas.mkdir()
    for build in compile_path(RINGS, [IM]).builds[0].stack:
        for file in (build.xsd, build.schematron):
            (schemas / file.name).write_bytes(file.content)
    for path in (*CORPUS.glob(f"core/*_{CODE}.*"), *RINGS.glob(f"expected/{IM}/*")):
        shutil.copyfile(path, schemas / path.name)
    rings = next(schemas.glob("PDS4_RINGS_*.xsd")).stem
    stems = {PDS: f"PDS4_PDS_{CODE}", "http://pds.nasa.gov/pds4/rings/v1": rings}
    models = "".join(f'<?xml-model href="{uri}/{stem}.sch"?>\n' for uri, stem in stems.items())
    locations = " ".join(f"{uri} {uri}/{stem}.xsd" for uri, stem in stems.items())
    root = rf'{models}\g<0> xsi:schemaLocation="{locations}"'
    labels = {}
    for path in sorted(RINGS.glob("test/*.xml")):
        text = re.sub(r'<\?xml-model.*?\?>|xsi:schemaLocation="[^"]*"', "", path.read_text("utf-8"))
        text = re.sub("(?<=<information_model_version>)[^<]*", IM, text)
        labels[path.name] = re.sub(r"<Product_\w+", root, text, count=1)
    return labels


def copy_labels(labels: dict[str, str], folder: Path, count: int) -> None:
    """Fill a folder with the labels in turn. Repeats are hard links, to spare the disk."""
    folder.mkdir()
    texts = list(labels.values())
    for number in range(count):
        path = folder / f"{number:06}.xml"
        if number < len(texts):
            path.write_text(texts[number], "utf-8")
        else:
            os.link(folder / f"{number % len(texts):06}.xml", path)


def wide_label(label: str, path: Path, count: int) -> Path:
    """Write a label whose data is a table with this many fields."""
    fields = "".join(_FIELD.format(number=n + 1, location=n * 8 + 1) for n in range(count))
    table = _TABLE.format(count=count, length=count * 8 + 2, fields=fields)
    area = re.compile("<File_Area_Observational>.*</File_Area_Observational>", re.DOTALL)
    path.write_text(area.sub(table, label), "utf-8")
    return path
