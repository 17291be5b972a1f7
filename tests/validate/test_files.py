from lddc.validate.run.files import LabelFiles


def test_a_catalog_is_no_label_even_with_the_usual_doctype(tmp_path):
    (tmp_path / "catalog.xml").write_text(
        '<!DOCTYPE catalog PUBLIC "-//OASIS//DTD XML Catalogs V1.1//EN" "catalog.dtd">'
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>'
    )
    (tmp_path / "catalog.dtd").write_text("not a DTD, so reading it would be an error")
    (tmp_path / "star_catalog.xml").write_text("<Product_Observational/>")
    assert [file.path for file in LabelFiles([tmp_path])] == [str(tmp_path / "star_catalog.xml")]
