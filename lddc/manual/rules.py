"""The page of rules, and the rules on the pages of classes and attributes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lddc import model as m
from lddc.analysis.graph import graph_of
from lddc.check.rules.dead_steps import DEAD_CONTEXT, DEAD_STEP
from lddc.check.rules.paths import follow_rules
from lddc.findings import counted
from lddc.manual import document as d
from lddc.manual.addresses import anchor
from lddc.manual.inventory import Inventory, Subject
from lddc.manual.shortcuts import in_words
from lddc.manual.wording import one_line, prose
from lddc.resolve import ResolvedDictionary, ResolvedRule, Statement

_GENERATED = {
    "values": "Value list",
    "constant": "Constant",
    "units": "Unit list",
    "booleans": "Written true or false, not 1 or 0",
}


class _Placed(NamedTuple):
    rule: ResolvedRule
    namespace: str
    anchor: str
    subjects: list[Subject]
    faults: list[str]


class Rules:
    """The rules of a dictionary and its dependencies, by what they are about."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._placed = list(self._place())
        self._about: dict[Subject, list[_Placed]] = defaultdict(list)
        for placed in self._placed:
            for subject in placed.subjects:
                self._about[subject].append(placed)
        self._foreign: dict[Subject, list[d.Row]] = defaultdict(list)

    def join(self, sections: Iterable["Rules"]) -> None:
        """Take note of what the authored rules of a site's other sections say about this one."""
        here = self._inventory
        for other in sections:
            there = other._inventory
            for placed in other._placed:
                subjects = [each for each in placed.subjects if there.lender(*each) is here]
                if subjects and placed.rule.is_authors and placed.namespace == there.home:
                    name = f"{there.home}: {placed.rule.identifier}"
                    link = here.borrow(there, d.Span(name, "code", f"rules#{placed.anchor}"))
                    row = d.Row([d.cell(link), d.cell(d.code(placed.rule.context))])
                    for subject in subjects:
                        self._foreign[subject].append(row)

    def _place(self) -> Iterator[_Placed]:
        inventory, dictionary = self._inventory, self._inventory.dictionary
        seen: Counter[str] = Counter()
        paged = {
            key.partition(":")[0] for key in inventory.paged("class") + inventory.paged("attribute")
        }
        for each in (dictionary, *dictionary.dependencies):
            if inventory.section_for(each.namespace.id) and each.namespace.id not in paged:
                continue  # Its own section shows them.
            for rule, types, faults in self._scopes(each):
                seen[name := rule.identifier] += 1
                mark = anchor("rule", name if seen[name] == 1 else f"{name} {seen[name]}")
                yield _Placed(rule, each.namespace.id, mark, self._subjects(types), faults)

    def _scopes(
        self, dictionary: ResolvedDictionary
    ) -> Iterator[tuple[ResolvedRule, set[str], list[str]]]:
        """Each rule, the types that it is about, and why any part of it can never take effect."""
        graph, dead = graph_of(dictionary), (DEAD_CONTEXT.name, DEAD_STEP.name)
        for parsed, findings, _, named in follow_rules(dictionary):
            attributes = (node for node in named if node.type in self._inventory.attributes)
            types = {node.type for node in named}.union(*map(graph.holders, attributes))
            yield parsed.resolved, types, [each.message for each in findings if each.code in dead]
        # The pages of format 2 show its value lists, which hold just as they are stated.
        generated = () if dictionary.source.format == 2 else dictionary.rules
        for rule in (each for each in generated if each.kind != "authored"):
            key, _, path = rule.context.partition("/")
            yield rule, {key, *(each.target for each in self._inventory.route(key, path))}, []

    def _subjects(self, types: set[str]) -> list[Subject]:
        classes = sorted(types & self._inventory.classes.keys())
        attributes = sorted(types.intersection(self._inventory.attributes).difference(classes))
        return [*(("class", key) for key in classes), *(("attribute", key) for key in attributes)]

    def about(self, subject: Subject) -> list[d.Block]:
        """The authored rules in full; for a class, then a list of the generated ones."""
        placed = self._about[subject]
        blocks: list[d.Block] = [self._card(p, brief=True) for p in placed if p.rule.is_authors]
        own = [
            p for p in placed if not p.rule.source and p.rule.context.split("/")[0] == subject[1]
        ]
        if own and subject[0] == "class":
            title = f"{counted(len(own), 'rule')} for value lists, units and booleans"
            blocks += d.fold(title, self._table(own))
        if kept := [each for each in placed if each.rule.restores]:
            title = f"What holds for it as in its own dictionary ({len(kept)})"
            blocks += d.fold(title, self._table(kept))
        if foreign := self._foreign[subject]:
            title = f"{counted(len(foreign), 'rule')} of other namespaces"
            blocks += d.fold(title, d.table(("Rule", "Context"), foreign))
        return blocks

    def page(self) -> d.Page:
        """Every rule of the dictionary's own Schematron."""
        own = [each for each in self._placed if each.namespace == self._inventory.home]
        authored = [each for each in own if each.rule.is_authors]
        generated = self._table(each for each in own if not each.rule.is_authors)
        lead = (
            "A label must meet these Schematron rules as well as the XSD. Each is checked at "
            "every element that its context matches."
            if own
            else "This dictionary has no Schematron rules: its XSD says all that a label must do."
        )
        why = d.Paragraph(["These follow from the definitions of the attributes."])
        if self._inventory.is_stated:
            lead = "A label must meet all that the pages of the classes and attributes state"
            lead += ", and these rules too." if own else ". There are no further rules."
            why = d.Paragraph(["These apply the rules of other dictionaries to what is borrowed."])
        blocks: list[d.Block] = [
            d.Paragraph([lead], "lead"),
            *d.section("Authored rules", [self._card(each, brief=False) for each in authored]),
            *d.section("Generated rules", [why, *generated] if generated else []),
        ]
        entries = [
            d.Entry(each.rule.identifier, "rule", f"rules#{each.anchor}", _searchable(each.rule))
            for each in authored
        ]
        return d.Page("rules", "Rules", blocks, entries=entries)

    def _card(self, placed: _Placed, *, brief: bool) -> d.Section:
        rule = placed.rule
        shortcut = rule.source.origin.shortcut if rule.source else None
        facts: list[tuple[str, d.Text]] = [] if shortcut else [("Context", [d.code(rule.context)])]
        if placed.namespace != self._inventory.home:
            facts.append(("From", [self._inventory.origin(f"{placed.namespace}:")]))
        elif placed.subjects and not brief:
            facts.append(("About", d.joined(self._inventory.link(*s) for s in placed.subjects)))
        facts += [("Let", [d.code(f"${v.name} := {v.value}")]) for v in rule.variables]
        blocks: list[d.Block] = [d.Facts(facts)]
        blocks += [d.Paragraph([f"{f[0].upper()}{f[1:]}."], "notice") for f in placed.faults]
        if isinstance(shortcut, m.Shortcut):
            role = d.Span("warning" if shortcut.warning else "error", "tag")
            blocks += [d.Paragraph([role, " ", *in_words(shortcut)]), *prose(shortcut.message)]
        for statement in () if shortcut else rule.statements:
            blocks += _statement(statement, rule.role)
        return d.Section(rule.identifier, blocks, placed.anchor, "card")

    def _table(self, generated: Iterable[_Placed]) -> list[d.Table]:
        rows = []
        for rule, _, _, subjects, _ in generated:
            links = [self._inventory.link(*s) for s in subjects if s[0] == "attribute"]
            cells = [d.cell(d.code(rule.context)), d.cell(_enforces(rule))]
            rows.append(d.Row([*cells, d.cell(*d.joined(links))]))
        return d.table(("Context", "Enforces", "Attribute"), rows)


def _enforces(rule: ResolvedRule) -> str:
    what = rule.restores.what if rule.restores else ""
    return what[:1].upper() + what[1:] or _GENERATED[rule.kind]


def _statement(statement: Statement, rule_role: str | None) -> list[d.Block]:
    """The message may state the demand or its breach, so it is shown as what a label would get."""
    role = (statement.role or rule_role or "error").lower()
    when = "Reported unless:" if statement.kind == "assert" else "Reported when:"
    message = [
        part if isinstance(part, str) else d.code(f"{{{part.select}}}")
        for part in statement.message
    ]
    description = statement.source.description if statement.source else None
    repeats = one_line(description) == one_line(_words(statement))
    return [
        d.Paragraph([d.Span(role, "tag"), " ", *message]),
        *prose(None if repeats else description),
        d.Paragraph([when], "small"),
        d.Listing(statement.test, "xpath"),
    ]


def _words(statement: Statement) -> str:
    return "".join(part for part in statement.message if isinstance(part, str))


def _searchable(rule: ResolvedRule) -> str:
    return one_line(" ".join([*map(_words, rule.statements), rule.context]))
