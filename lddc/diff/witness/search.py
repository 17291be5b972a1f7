"""Finding a label that proves a change to be breaking."""

from collections.abc import Iterator
from itertools import islice

from lddc.diff.breach import Breach, ElementBreach, RuleBreach
from lddc.diff.change import Difference
from lddc.diff.witness.blame import Failure
from lddc.diff.witness.drafts import Drafter
from lddc.diff.witness.versions import Versions
from lddc.validate import LabelResult
from lddc.validate.validator import unless_stopped

_FILE = "witness.xml"
_MOST_TRIED = 24
_MOST_COMPARED = 4


class WitnessSearch:
    """Finds witnesses for one IM version.

    Raises `SchemaLoadError` if schemas do not load, and `StoppedError` if a rule passes a limit.
    """

    def __init__(self, versions: Versions) -> None:
        self._versions = versions
        self._drafter = Drafter(versions)

    def witness(self, difference: Difference) -> str | None:
        """A label that is valid before, and invalid after because of this difference.

        Other changes may break it as well, so the one with the fewest errors is taken.
        """
        best: tuple[int, bytes] | None = None
        for errors, label in islice(self._confirmed(difference), _MOST_COMPARED):
            best = (errors, label) if best is None or errors < best[0] else best
            if errors == 1:
                break
        return best[1].decode() if best else None

    def _confirmed(self, difference: Difference) -> Iterator[tuple[int, bytes]]:
        versions = self._versions
        if difference.breaches:
            versions.before.validate(b"<a/>", _FILE)  # Loads the schemas before they are sampled.
        candidates = (
            (breach, label)
            for breach in difference.breaches
            for label in self._drafter.labels(breach)
        )
        for breach, label in islice(candidates, _MOST_TRIED):
            if not unless_stopped(versions.before.validate(label, _FILE)).valid:
                continue
            after = unless_stopped(versions.after.validate(label, _FILE))
            if after.valid:
                continue
            # A moved namespace breaks every label, so it must be mended to see any other reason.
            is_about_move = isinstance(breach, ElementBreach) and breach.uri is not None
            mended = label if is_about_move else versions.moved(label)
            if mended != label:
                after = unless_stopped(versions.after.validate(mended, _FILE))
            if not after.valid and self._is_reason(breach, label, mended, after):
                yield sum(each.severity == "error" for each in after.findings), label

    def _is_reason(self, breach: Breach, label: bytes, mended: bytes, after: LabelResult) -> bool:
        if Failure(label, self._versions, after).is_due_to(breach):
            return True
        if isinstance(breach, RuleBreach) or not after.xsd_lines:
            return False
        thorough = unless_stopped(self._versions.thorough.validate(mended, _FILE))
        return Failure(label, self._versions, thorough).is_due_to(breach)
