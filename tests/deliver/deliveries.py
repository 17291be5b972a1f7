"""Running `lddc package`, and checking a collection against its own labels."""

from hashlib import md5

from click.testing import CliRunner
from lxml import etree

from lddc.cli import main


def package(folder, output, *options):
    return CliRunner().invoke(main, ["package", str(folder), "-o", str(output), *options])


def checked_labels(collection):
    """The labels of a collection, once its files, labels and inventory are seen to agree."""
    files = {path for path in collection.rglob("*") if path.is_file()}
    labels = {path: etree.parse(path).getroot() for path in files if path.suffix == ".xml"}
    assert all("}Product_" in root.tag for root in labels.values())
    described = []
    for path, root in labels.items():
        for file in root.iter("{*}File"):
            described.append(path.parent / file.findtext("{*}file_name"))
            content = described[-1].read_bytes()
            assert int(file.findtext("{*}file_size")) == len(content)
            assert int(file.findtext("{*}records")) == len(content.splitlines())
            assert file.findtext("{*}md5_checksum") in (None, md5(content).hexdigest())
    assert sorted([*described, *labels]) == sorted(files)

    *records, end = (collection / "collection_xml_schema.csv").read_bytes().decode().split("\r\n")
    assert end == ""
    assert len(set(records)) == len(records)
    own = labels[collection / "collection_xml_schema.xml"]
    assert int(own.findtext(".//{*}Inventory/{*}records")) == len(records)
    lid = ".//{*}logical_identifier"
    for root in (root for root in labels.values() if root is not own):
        primary = f"P,{root.findtext(lid)}::{root.findtext('.//{*}version_id')}"
        if primary in records:
            assert primary.startswith(f"P,{own.findtext(lid)}:")
        records.remove(primary if primary in records else f"S,{root.findtext(lid)}")
    assert all(each.startswith("S,") and ":pds-xml_schema" in each for each in records)
    return labels
