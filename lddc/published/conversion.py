"""What a source that is converted from a published pair needs beside it to be the same."""

from collections.abc import Iterator

from lddc.findings import Finding
from lddc.pds import ImVersion, namespace_for
from lddc.pds.registry import REGISTRY
from lddc.published.codes import NOT_IN_INGEST
from lddc.read import Source
from lddc.resolve.prefixes import STANDARD


def lost_names(source: Source, im: ImVersion) -> Iterator[Finding]:
    """The URIs and the file name that the registry would not give again."""
    dictionary = source.dictionary
    for id, names in source.overrides:
        usual = namespace_for(id)
        settings = {}
        if id == dictionary.namespace:
            usual = namespace_for(id, dictionary.version, mission=dictionary.type == "Mission")
            if names.file_stem != usual.stem(im):
                settings["file_stem"] = names.file_stem
        elif names.uri == STANDARD.get(id):
            continue
        if names.uri != usual.uri or (id != dictionary.namespace and id not in REGISTRY):
            settings["uri"] = names.uri
        for key, value in settings.items():
            what = "URI" if key == "uri" else "file name"
            message = f"a source cannot say that {id} has the {what} {value}"
            advice = f'to keep it, set {key} = "{value}" under [namespace.{id}] in lddc.toml'
            yield NOT_IN_INGEST.at(dictionary.at(), message, help=advice, subject=id)
