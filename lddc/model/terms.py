"""What a dictionary says about itself and its terms without constraining a label."""

from lddc.model.base import Line, Node, Prose


class Modification(Node):
    """`Modification_Detail`: what changed in one version of the dictionary."""

    date: Line = ""
    version: Line = ""
    description: Prose = ""


class ModificationHistory(Node):
    """`Modification_History`: the versions of the dictionary, which the XSD's heading lists."""

    details: tuple[Modification, ...] = ()


class InternalReference(Node):
    """`Internal_Reference`: another PDS product, such as a document that explains a term."""

    lid: Line | None = None
    lidvid: Line | None = None
    reference_type: Line = ""
    comment: Prose | None = None


class ExternalReference(Node):
    """`External_Reference_Extended`: a source outside the PDS."""

    doi: Line | None = None
    text: Prose = ""
    description: Prose | None = None
    name: Line | None = None
    url: Line | None = None


class TerminologicalEntry(Node):
    """`Terminological_Entry`: another name for a term, such as its PDS3 keyword."""

    name: Line
    definition: Prose = ""
    language: Line = "English"
    preferred: bool = False
    skos_relation: Line | None = None
    mapping_type: Line | None = None
    instance_id: Line | None = None
    references: tuple[ExternalReference, ...] = ()


class PropertyMapEntry(Node):
    """`Property_Map_Entry`: one property and its values."""

    map_type: Line | None = None
    map_subtype: Line | None = None
    name: Line
    values: tuple[Prose, ...] = ()


class PropertyMap(Node):
    """`Property_Map`: properties of one class, attribute or value."""

    identifier: Line | None = None
    title: Line | None = None
    object_id: Line = ""
    object_type: Line = ""
    instance_ids: tuple[Line, ...] = ()
    external_namespaces: tuple[Line, ...] = ()
    description: Prose | None = None
    entries: tuple[PropertyMapEntry, ...] = ()


class PropertyMaps(Node):
    """`Property_Maps`: a named set of property maps."""

    identifier: Line = ""
    title: Line | None = None
    namespace: Line = ""
    description: Prose | None = None
    external_ids: tuple[Line, ...] = ()
    maps: tuple[PropertyMap, ...] = ()
