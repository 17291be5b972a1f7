"""Rules without XPath, compared by what they state.

One of them becomes many statements, whose tests change with the members' definitions and with the
subclasses. All of those together are one change, or none.
"""

from collections.abc import Callable, Iterator, Sequence

from lddc.analysis.places import Places
from lddc.diff.change import Difference, contrasted
from lddc.diff.compare.rule_checks import RULE_ADDED, RULE_CHANGED, Check, judged, paired, removal
from lddc.model import Shortcut


def stated_differences(
    old: Sequence[Check], new: Sequence[Check], unpaired: set[int], places: Places
) -> Iterator[Difference]:
    """`unpaired` has the `id` of each statement that the other version lacks."""
    before, after = _grouped(old), _grouped(new)
    partners = {two: one for one, two in paired([*before], [*after], _PAIRINGS)[0]}
    for shortcut, checks in after.items():
        earlier, fresh = partners.get(shortcut), [c for c in checks if id(c) in unpaired]
        if earlier is None:
            if fresh:
                yield judged(places, RULE_ADDED, f"is new, and states {_stated(shortcut)}", fresh)
        elif _stated(earlier) != _stated(shortcut):
            if fresh or any(id(each) in unpaired for each in before[earlier]):
                text = "states {}, not {}".format(*contrasted(_stated(shortcut), _stated(earlier)))
                yield judged(places, RULE_CHANGED, text, fresh, checks[0])
        elif fresh:
            text = f"still states {_stated(shortcut)}, which now asks for something else"
            if (difference := judged(places, RULE_CHANGED, text, fresh)).breaking:
                yield difference
    for shortcut, checks in before.items():
        if shortcut not in partners.values() and any(id(each) in unpaired for each in checks):
            yield removal(places, f"no longer states {_stated(shortcut)}", checks[0])


def _grouped(checks: Sequence[Check]) -> dict[Shortcut, list[Check]]:
    groups: dict[Shortcut, list[Check]] = {}
    for check in checks:
        if check.shortcut:
            groups.setdefault(check.shortcut, []).append(check)
    return groups


def _stated(shortcut: Shortcut) -> str:
    """As a YAML source has it."""
    fields = {"within": shortcut.within, shortcut.kind: _shown(getattr(shortcut, shortcut.kind))}
    fields |= {"when": _shown(shortcut.when)} if shortcut.when else {}
    fields |= {"warning": "true"} if shortcut.warning else {}
    return "{" + ", ".join(f"{key}: {value}" for key, value in fields.items()) + "}"


def _shown(items: Sequence[str | tuple[str, Sequence[str]]]) -> str:
    parts = [e if isinstance(e, str) else f"{e[0]}: {_shown(e[1])}" for e in items]
    if not isinstance(items[0], str):
        return "{" + ", ".join(parts) + "}"
    return parts[0] if len(parts) == 1 else f"[{', '.join(parts)}]"


_PAIRINGS: tuple[Callable[[Shortcut], object], ...] = (
    _stated,
    lambda each: each.identifier or id(each),
    lambda each: (each.within, each.kind, getattr(each, each.kind)),
    lambda each: (each.within, each.kind, getattr(each, each.kind)[0]),
    lambda each: (each.within, each.kind, each.when),
)
