"""A label template: a whole product that uses a dictionary, checked by the validator."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from lddc.analysis.graph import DEEPEST
from lddc.analysis.labels import Element
from lddc.compiler import Build
from lddc.findings import Code, Finding, LddcError, Position, suggest
from lddc.harness.schemas import Schemas
from lddc.resolve import ResolvedDictionary, members_of
from lddc.sample.comments import annotate, comment
from lddc.sample.draft import Draft
from lddc.sample.elements import LARGEST
from lddc.sample.rules import Rules
from lddc.store import Store
from lddc.validate import LabelResult
from lddc.validate.confined import StoppedError
from lddc.validate.label import Label
from lddc.validate.schematron.engine import SchematronEngine
from lddc.validate.schematron.messages import RULES_STOPPED
from lddc.values.patterns.strings import LONGEST

TEMPLATE_NOT_VALID = Code(
    "template-not-valid",
    "warning",
    "A template still breaks a rule or a limit, and needs an edit before it is valid.",
    "lddc found no values that meet it. Either the rule is of an unusual kind, or it contradicts"
    " another rule or a limit, in which case no label can meet it, or the label would be too"
    f" large: lddc makes no value of over {LONGEST:,} characters, and no member of over"
    f" {LARGEST:,} elements.",
    "<rule_test>demo:gain gt 10</rule_test>, where the maximum of gain is 5",
)

_OUTERMOST = (
    "Classes that another holds are not also shown on their own, since a rule forbids some."
)


@dataclass(frozen=True)
class Template:
    """A label, and what the validator says of it."""

    content: bytes
    valid: bool
    findings: tuple[Finding, ...]
    """Whatever it still breaks, at its own lines. All are warnings or notes."""
    rules_applied: int
    """How many of the dictionary's authored rules match something in it, and so were checked."""
    rules_not_applied: int
    present: tuple[str, ...] = ()
    """The keys of the classes that were asked for, and that a team's own label had already."""


def make_template(
    build: Build,
    store: Store,
    *,
    minimal: bool = False,
    class_name: str | None = None,
    file: str = "",
) -> Template:
    """A label with every element class, or else with one class. Findings name it as `file`."""
    keys = chosen_classes(build.dictionary, class_name)
    made = partial(_template, build, store, minimal, file)
    template = made(keys)
    if template.valid or any(not each.rule for each in template.findings):
        return template
    # In an old dictionary every class is an element, though its rules may tie it to its holder.
    classes = build.dictionary.classes.values()
    held = {member.target for each in classes for member in members_of(each.content)}
    outermost = [key for key in keys if key not in held]
    if 0 < len(outermost) < len(keys) and (smaller := made(outermost, _OUTERMOST)).valid:
        return smaller
    return template


def _template(
    build: Build, store: Store, minimal: bool, file: str, keys: list[str], remark: str = ""
) -> Template:
    rules = Rules.of(build, store, file)
    draft, tops = draft_with(build, rules, keys, full=not minimal)
    with suppress(StoppedError):  # Validation reports it.
        rules.satisfy(draft)
    annotate(draft, [] if minimal else tops)
    if remark:
        draft.root.addprevious(comment(remark))
    validate = partial(Schemas(build, store, trace=False).validate, file=file)
    result = validate(content := draft.to_bytes())
    if not result.valid:
        errors = dict.fromkeys(f"* {f.message}" for f in result.findings if f.severity == "error")
        draft.root.addprevious(comment("This label is not valid yet:", *errors))
        content = draft.to_bytes()
        result = _without_lines(result) if _is_stopped(result) else validate(content)
    return judged(build, content, result)


def judged(
    build: Build, content: bytes, result: LabelResult, *, is_made_up: bool = True
) -> Template:
    """A finished label, with the validator's result for it."""
    findings = tuple(_as_warning(each, is_made_up) for each in result.findings)
    counts = (0, 0) if _is_stopped(result) else _count_rules(build, Label(content, result.file))
    return Template(content, result.valid, findings, *counts)


def chosen_classes(dictionary: ResolvedDictionary, name: str | None) -> list[str]:
    """The key of the class that is named, or else those of the element classes in use."""
    if name:
        return [find_class(dictionary, name)]
    sources = {key: dictionary.classes[key].source for key in element_classes(dictionary)}
    return [key for key, source in sources.items() if not (source and source.deprecated)]


def element_classes(dictionary: ResolvedDictionary) -> list[str]:
    """The keys of the classes that may stand directly in a label."""
    return [key for key, each in dictionary.classes.items() if each.element]


def find_class(dictionary: ResolvedDictionary, name: str) -> str:
    """The key of a class of the dictionary or a dependency, named with or without its prefix."""
    keys = [key for each in (dictionary, *dictionary.dependencies) for key in each.classes]
    for key in keys:
        if name in (key, key.replace(":", ".", 1), key.partition(":")[2]):
            return key
    close = suggest(name.rpartition(":")[2], (key.partition(":")[2] for key in keys))
    elements = ", ".join(key.partition(":")[2] for key in element_classes(dictionary))
    advice = f"; did you mean {close}?" if close else elements and f"; try {elements}"
    raise LddcError(f"{dictionary.namespace.id} has no class '{name}'{advice}")


def draft_with(
    build: Build, rules: Rules, keys: list[str], *, full: bool
) -> tuple[Draft, list[Element]]:
    """A label that holds some classes, not yet made to meet the rules, and the classes' elements.

    With no classes, as for a dictionary of rules only, it holds what the rules apply to.
    """
    draft = Draft(build.dictionary)
    tops = place_classes(draft, keys, full=full)
    for rule, statement in () if keys else rules.authored(build):
        rules.exercise(draft, rule, statement)
    draft.link()
    return draft, tops


def place_classes(draft: Draft, keys: list[str], *, full: bool) -> list[Element]:
    """Add an element for each class, and keep it from later edits."""
    tops = []
    for key in keys:
        element = draft.place_class(key, full=full)
        if element is None:
            raise LddcError(
                f"no label can hold {key}: it is not an element class or a member of one, "
                f"or its classes nest too deeply, past the limit of {DEEPEST}"
            )
        tops.append(element)
    draft.kept.update(tops)
    return tops


def _is_stopped(result: LabelResult) -> bool:
    return any(each.code == RULES_STOPPED.name for each in result.findings)


def _without_lines(result: LabelResult) -> LabelResult:
    """The comment has moved every line, and to find them again would take the whole time limit."""
    return replace(result, findings=tuple(replace(each, line=None) for each in result.findings))


def _as_warning(finding: Finding, is_made_up: bool) -> Finding:
    if finding.severity != "error":
        return finding
    at = Position(finding.file, finding.line)
    advice = finding.help
    if is_made_up and finding.rule is None and finding.code != RULES_STOPPED.name:
        limits = f"a template has up to {LONGEST:,} characters in a value"
        limits += f", and {LARGEST:,} elements in a member"
        advice = f"{advice}; {limits}" if advice else limits
    return TEMPLATE_NOT_VALID.at(
        at, finding.message, help=advice, subject=finding.subject, rule=finding.rule
    )


def _count_rules(build: Build, label: Label) -> tuple[int, int]:
    authored = {site[:2] for site in build.dictionary.authored_sites()}
    if not authored:
        return 0, 0
    outcome = SchematronEngine([build.schematron], trace=True).run(label)
    applied = authored & {(pattern, rule) for _, pattern, rule in outcome.reached}
    return len(applied), len(authored - applied)
