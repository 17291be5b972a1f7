"""Making test labels. None is kept unless it does what it says under every IM version."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import count, groupby, islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from lddc.analysis.labels import grammar_of
from lddc.compiler import Build, Compilation
from lddc.files import write_atomically
from lddc.findings import Finding, LddcError, RuleSite, counted
from lddc.harness.accept import accepted
from lddc.harness.breaches import breaches_of
from lddc.harness.expectations import write_expectations
from lddc.harness.schemas import Schemas
from lddc.harness.verdict import judge
from lddc.sample.comments import comment
from lddc.sample.draft import Draft, smallest_label
from lddc.sample.rules import Rules
from lddc.sample.rules.edits import Editor
from lddc.sample.rules.repair import Fault
from lddc.sample.suite.flaws import Flaw, flaws_of
from lddc.sample.template import draft_with, element_classes
from lddc.validate.confined import StoppedError
from lddc.validate.label import Label
from lddc.validate.schematron.read import Rule, Statement
from lddc.validate.validator import unless_stopped
from lddc.validate.xsd.messages import UNEXPECTED_MEMBER

MOST_FOR_MEMBERS = 100
MOST_FOR_RULES = 120
"""How many statements of authored rules are tried."""


class SampleTest(NamedTuple):
    """A test label. `kind` is `valid`, `rule`, or the kind of a `Flaw`."""

    kind: str
    name: str
    content: bytes


@dataclass(frozen=True)
class Generated:
    """What was made, and what could not be."""

    labels: tuple[SampleTest, ...]
    classes_without_label: tuple[str, ...]
    rules_without_label: tuple[str, ...]
    """The identifiers of rules that have a statement which no label here breaks."""
    stopped: str | None = None
    """Why no more were made, if a rule went past a limit."""

    def write(self, root: Path) -> tuple[list[Path], str]:
        """Write the labels whose names are free under `root/test`; give them and a summary."""
        folder = root / "test" / "generated"
        for each in filter(Path.is_symlink, (folder.parent, folder)):
            raise LddcError(f"{each} is a link, and no label is written through one")
        files = {folder / label.name: label.content for label in self.labels}
        new = {path: content for path, content in files.items() if not os.path.lexists(path)}
        write_atomically(new)
        lines = [f"Generated {counted(len(new), 'label')} in {folder}."]
        if there := len(files) - len(new):
            lines.append(f"Left as they were: {counted(there, 'label')} of the same names.")
        if self.classes_without_label:
            lines.append(f"No valid label was found for {', '.join(self.classes_without_label)}.")
        if self.rules_without_label:
            lines.append(
                f"Rules with a statement left to test: {', '.join(self.rules_without_label)}."
            )
        if self.stopped:
            lines.append(f"No more were made, since {self.stopped}.")
        return list(new), "\n".join(lines)


def generate_tests(compilation: Compilation) -> Generated:
    """Valid labels for each element class, and FAIL labels that each break one constraint."""
    maker = _Maker(compilation)
    dictionary = maker.newest.dictionary
    labels, classes, rules = [], [], []
    stopped = None
    try:
        for key in element_classes(dictionary) or [""]:
            found = maker.valid(key)
            labels += found
            classes += [] if found else [key or dictionary.namespace.id]
        labels += islice(maker.flawed(), MOST_FOR_MEMBERS)
        authored = maker.rules(maker.newest).authored(maker.newest)
        statements = [each for each in authored if each[1].severity == "error"]
        made = maker.breaking(statements[:MOST_FOR_RULES])
        for (_, statement), label in zip_longest(statements, made):
            labels += [label] if label else []
            rules += [] if label else [maker.identifier(statement.site)]
    except StoppedError as error:
        stopped = str(error)
    return Generated(tuple(_named(labels)), tuple(classes), tuple(dict.fromkeys(rules)), stopped)


class _Maker:
    """Drafts for the newest IM version, or failing that the oldest, and confirms under all."""

    def __init__(self, compilation: Compilation) -> None:
        builds = sorted(compilation.builds, key=lambda build: build.im)
        self.newest = builds[-1]
        self.rules = cache(lambda build: Rules.of(build, compilation.store))
        self._builds = list(dict.fromkeys((builds[-1], builds[0])))
        self._schemas = [Schemas(build, compilation.store, trace=False) for build in builds]

    def valid(self, key: str) -> list[SampleTest]:
        """A label with the required members of a class, and one with all if that differs."""
        name = key.partition(":")[2] if key else self.newest.dictionary.namespace.id
        found: dict[bytes, SampleTest] = {}
        for size, full in (("minimal", False), ("full", True)):
            for build in self._builds:
                try:
                    draft, _ = draft_with(build, self.rules(build), [key] if key else [], full=full)
                except LddcError:
                    continue
                self.rules(build).satisfy(draft)
                if content := self._valid_everywhere(draft, self.rules(build)):
                    found.setdefault(content, SampleTest("valid", f"{name}_{size}", content))
                    break
        return list(found.values())

    def flawed(self) -> Iterator[SampleTest]:
        """A label for each constraint on a member, taking the kinds and the classes in turn."""
        done = set()
        for flaw in _in_turn(flaws_of(grammar_of(self.newest.dictionary))):
            constraint = flaw.kind, flaw.member.owner, flaw.member.element
            if constraint not in done:
                labels = (self._with_flaw(build, flaw) for build in self._builds)
                if label := next(filter(None, labels), None):
                    done.add(constraint)
                    yield label

    def _with_flaw(self, build: Build, flaw: Flaw) -> SampleTest | None:
        found = smallest_label(build.dictionary, flaw.holder, flaw.member.element)
        if found is None:
            return None
        draft, element = found
        rules = self.rules(build)
        is_valid = all(fault.weight == 1 for fault in rules.satisfy(draft))
        if not is_valid or not flaw.apply(draft, element):
            return None
        if flaw.code == UNEXPECTED_MEMBER.name:
            rules.satisfy(draft)  # The member that was added has rules of its own to meet.
        content = self._confirmed(draft, flaw.reason, partial(flaw.explains, build.dictionary))
        name = f"{flaw.holder.partition(':')[2]}_{flaw.member.name}_{flaw.kind}"
        return SampleTest(flaw.kind, name, content) if content else None

    def breaking(self, statements: list[tuple[Rule, Statement]]) -> Iterator[SampleTest | None]:
        """For each authored statement, a label that breaks it and nothing else, if one is found."""
        rules = self.rules(self.newest)
        for rule, group in groupby(statements, key=lambda each: each[0]):
            own, draft = [statement for _, statement in group], Draft(self.newest.dictionary)
            element, mark = rules.prepare(draft, rule, own[0]), draft.mark()
            for statement in own:
                target = None if element is None else Fault(rule, statement, element)
                is_broken = target is not None and rules.violate_at(draft, target)
                yield self._rule_label(draft, statement.site) if is_broken else None
                draft.roll_back(mark)

    def identifier(self, site: RuleSite) -> str:
        """That of the authored rule which a statement belongs to."""
        dictionary = self.newest.dictionary
        index, _ = dictionary.authored_sites()[site[1:4]]
        return " ".join(dictionary.rules[index].identifier.split())

    def _rule_label(self, draft: Draft, site: RuleSite) -> SampleTest | None:
        identifier = self.identifier(site)
        content = self._confirmed(
            draft,
            f"it breaks the rule {identifier}, whose test is: {site.test}",
            lambda finding: finding.rule is not None and finding.rule[2:] == site[2:],
        )
        return SampleTest("rule", f"rule_{identifier}", content) if content else None

    def _valid_everywhere(self, draft: Draft, rules: Rules) -> bytes:
        """The label without what some IM version refuses, such as a renamed unit; or nothing."""
        for _ in range(3):
            content = draft.to_bytes()
            results = [unless_stopped(each.validate(content, "")) for each in self._schemas]
            if all(result.valid for result in results):
                return content
            lines = {f.line for each in results for f in each.findings if f.severity == "error"}
            pairs = list(zip(Label(content, "").elements, draft.root.iter("*"), strict=True))
            for written, element in pairs:
                if written.sourceline in lines:
                    Editor(draft, may_remove=True).discard(element)
            draft.link()
            rules.satisfy(draft)
        return b""

    def _confirmed(self, draft: Draft, reason: str, is_meant: Callable[[Finding], bool]) -> bytes:
        """The label with its expectation, if its only error is the one meant; else nothing."""
        content = draft.to_bytes(comment(f"This label must fail, only because {reason}."))
        results = {}
        for schemas in self._schemas:
            result = results[schemas.build] = unless_stopped(schemas.validate(content, "FAIL.xml"))
            errors = [each for each in result.findings if each.severity == "error"]
            if not result.checked or len(errors) != 1 or not is_meant(errors[0]):
                return b""
        breaches = {build.im: breaches_of(result, build) for build, result in results.items()}
        content = write_expectations(content, accepted([], breaches))
        is_ok = all(judge(content, result, build).ok for build, result in results.items())
        return content if is_ok else b""


def _in_turn(flaws: Iterable[Flaw]) -> Iterator[Flaw]:
    """So that a suite which is cut short still has every kind, and many classes."""
    table: dict[str, dict[str, list[Flaw]]] = defaultdict(lambda: defaultdict(list))
    for flaw in flaws:
        table[flaw.kind][flaw.holder].append(flaw)
    return _interleaved(_interleaved(by_class.values()) for by_class in table.values())


def _interleaved(groups: Iterable[Iterable[Flaw]]) -> Iterator[Flaw]:
    return (flaw for row in zip_longest(*groups) for flaw in row if flaw)


def _named(labels: Iterable[SampleTest]) -> Iterator[SampleTest]:
    """File names that are safe and distinct on any system, with 'fail' only where it is meant."""
    taken = set()
    for label in labels:
        stem = re.sub(r"(?i)(?<=fa)(?=il)", "_", re.sub(r"[^A-Za-z0-9]+", "_", label.name))
        stem = stem.strip("_")[-120:]
        verdict = "VALID" if label.kind == "valid" else "FAIL"
        names = (f"{stem}{f'_{n}' if n > 1 else ''}_{verdict}.xml" for n in count(1))
        name = next(each for each in names if each.lower() not in taken)
        taken.add(name.lower())
        yield label._replace(name=name)
