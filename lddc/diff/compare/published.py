"""What may have changed unseen, in the parts of published schemas that Ingest_LDD cannot say."""

from collections.abc import Iterator

from lddc.analysis.content import routes
from lddc.analysis.graph import graph_of
from lddc.diff.change import Difference
from lddc.findings import Code, Finding
from lddc.pds.published import Loss
from lddc.published.codes import NOT_IN_INGEST
from lddc.resolve import ResolvedDictionary

NOT_COMPARED = Code(
    "not-compared",
    "error",
    "A published version says something that Ingest_LDD cannot, and the other does not say it.",
    "If the old schemas accept more there than lddc could read, or the new ones less, a label may"
    " break although no other change shows it. Run real labels with --labels to find out.",
    "the old XSD allows an XML attribute other than unit, and the new version is a source",
)


def unseen_differences(old: ResolvedDictionary, new: ResolvedDictionary) -> Iterator[Difference]:
    """A loss that both versions have alike hides nothing."""
    before, after = _losses(old), _losses(new)
    known = {old.namespace.id, *_held(old), *(each.namespace.id for each in old.dependencies)}
    known |= {f"{old.namespace.id}:{each.name}" for each in old.source.attributes}
    unsure = [
        *(("old", loss) for key, loss in before.items() if key not in after),
        *(("new", loss) for key, loss in after.items() if key not in before),
    ]
    for version, loss in unsure:
        is_hidden = loss.drift in ("other", "narrower" if version == "old" else "wider")
        # The source of such a pair reads as the pair does, but a later pair may enforce the list.
        is_hidden |= (version, loss.drift) == ("old", "as meant") and bool(new.published)
        if is_hidden and loss.subject in known:
            message = f"in the {version} version, {loss.message}"
            yield Difference(NOT_COMPARED, "undecided", loss.subject, message, loss.position)


def unenforced(old: ResolvedDictionary, new: ResolvedDictionary) -> Iterator[Finding]:
    """The other losses of either version, which are no change but should be known."""
    changes = {each.position for each in unseen_differences(old, new)}
    for version in (old, new):
        for loss in version.published.losses if version.published else ():
            if loss.position not in changes:
                yield NOT_IN_INGEST.at(loss.position, loss.message, subject=loss.subject)


def _losses(dictionary: ResolvedDictionary) -> dict[object, Loss]:
    return {
        (loss.subject, loss.message, loss.digest): loss
        for each in (*dictionary.dependencies, dictionary)
        for loss in (each.published.losses if each.published else ())
    }


def _held(dictionary: ResolvedDictionary) -> set[str]:
    """The keys of its classes, and of all that they hold or inherit from."""
    graph = graph_of(dictionary)
    below = routes(dictionary.classes, lambda key: graph.content(key).members.values())
    keys = {*dictionary.classes, *(route[-1].target for route in below)}
    return keys | {each.key for key in keys for each in graph.lineage(key)}
