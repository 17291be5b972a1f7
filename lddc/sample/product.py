"""The core's part of a sample label: the product around a dictionary's classes, and its data."""

from copy import deepcopy
from functools import lru_cache

from lxml import etree

from lddc.analysis.labels import Element, Grammar
from lddc.pds import CORE_URI, core_namespace
from lddc.templating import render

DEFAULT_OBJECT = "array_2d_image"
FILE_AREA = "pds:File_Area_Observational"
OBJECT_BYTES = 1024
"""More than any sample data object takes in its file."""

_AXES = {
    "Array_2D_Image": ("Line", "Sample"),
    "Array_3D_Image": ("Band", "Line", "Sample"),
    "Array_2D_Spectrum": ("Line", "Band"),
    "Array_3D_Spectrum": ("Band", "Line", "Sample"),
    "Array_1D_Spectrum": ("Band",),
    "Array_2D_Map": ("Line", "Sample"),
    "Array_3D_Movie": ("Time", "Line", "Sample"),
    "Array_2D": ("Line", "Sample"),
    "Array_3D": ("Band", "Line", "Sample"),
    "Array_1D": ("Sample",),
    "Array": ("Line", "Sample"),
}
_TABLES = ("Table_Character", "Table_Delimited", "Table_Binary")
_GROUPED = "_with_group"


def product(grammar: Grammar) -> Element:
    """A product with one image and nothing of any dictionary, which names all the schemas."""
    root = deepcopy(_product(grammar)).getroot()
    root[-1].append(data_object(grammar, DEFAULT_OBJECT))
    return root


@lru_cache(maxsize=16)
def _product(grammar: Grammar) -> "etree._ElementTree[Element]":
    dictionary = grammar.dictionary
    is_psa = dictionary.namespace.archive.follows_psa_guide
    return _parsed(
        "label/product.xml.j2",
        im=dictionary.im,
        core=core_namespace(dictionary.im),
        namespaces=[each.namespace for each in grammar.stack],
        with_rules=[
            d.namespace for d in grammar.stack if not d.published or d.published.schematron
        ],
        urn="urn:esa:psa" if is_psa else "urn:nasa:pds",
    ).getroottree()


@lru_cache(maxsize=16)
def data_objects(grammar: Grammar) -> dict[str, str]:
    """The class of each kind of data object that the core has, by its local identifier."""
    names = ["Array_2D_Image", *_TABLES, *_AXES, "Header", "Stream_Text"]
    kinds = {name.lower(): name for name in names} | {t.lower() + _GROUPED: t for t in _TABLES}
    members = grammar.members(FILE_AREA)
    usable = {m.name for m in members.values() if not grammar.dictionary.core.is_deprecated(m.name)}
    return {kind: name for kind, name in kinds.items() if name in usable}


def data_object(grammar: Grammar, kind: str) -> Element:
    """One of the `data_objects`, consistent in its counts and lengths."""
    return deepcopy(_data_object(data_objects(grammar)[kind], kind))


@lru_cache(maxsize=64)
def _data_object(name: str, kind: str) -> Element:
    return _parsed(
        "label/data_object.xml.j2",
        uri=CORE_URI,
        name=name,
        identifier=kind,
        axes=_AXES.get(name, ()),
        table=name.removeprefix("Table_") if name in _TABLES else "",
        grouped=kind.endswith(_GROUPED),
    )


def _parsed(template: str, **values: object) -> Element:
    parser = etree.XMLParser(remove_blank_text=True)
    return etree.fromstring(render(template, **values).encode(), parser)
