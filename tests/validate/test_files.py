from pathlib import Path

import pytest

from lddc.validate.run.files import LabelFiles


def test_a_catalog_is_no_label_even_with_the_usual_doctype(tmp_path):
    (tmp_path / "catalog.xml").write_text(
        '<!DOCTYPE catalog PUBLIC "-//OASIS//DTD XML Catalogs V1.1//EN" "catalog.dtd">'
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>'
    )
    (tmp_path / "catalog.dtd").write_text("not a DTD, so reading it would be an error")
    (tmp_path / "star_catalog.xml").write_text("<Product_Observational/>")
    assert [file.path for file in LabelFiles([tmp_path])] == [str(tmp_path / "star_catalog.xml")]


@pytest.mark.parametrize(
    ("glob", "left"),
    [
        ("notes*", "a raw/a raw/old/a"),
        ("raw", "a notes"),
        ("./b/raw/", "a notes"),
        ("raw/*.xml", "a notes"),
        ("old/a.xml", "a notes raw/a"),
        ("**/a.xml", "notes"),
        ("b*", "a notes raw/a raw/old/a"),
    ],
)
def test_exclude_takes_a_name_or_a_path(tmp_path, monkeypatch, glob, left):
    monkeypatch.chdir(tmp_path)
    Path("b/raw/old").mkdir(parents=True)
    for name in ("a", "notes", "raw/a", "raw/old/a"):
        Path(f"b/{name}.xml").touch()
    found = [file.path for file in LabelFiles([Path("b")], [glob])]
    assert found == [f"b/{name}.xml" for name in left.split()]
