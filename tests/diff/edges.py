"""Random labels that go to the edges of a dictionary. Many are not valid."""

from copy import deepcopy
from functools import cache
from itertools import islice

from lxml import etree

from lddc.analysis.labels import XSI_NIL, grammar_of
from lddc.resolve import Member, Wildcard
from lddc.sample import Draft
from lddc.values.samples import boundary_values
from tests.diff.mutations import TEXTS

MORE_TEXTS = (
    *("3", "4", "6", "11", "0.5", "2.0", "1000", "2000", "2001", "5000", "0.001", "200", "275"),
    *("\u0663", "ab ", "2019-12-31", "2020-01-01", "2020-06", "2020-06-15", "2021-01-01", "2021"),
)
USUAL = ("0", "1", "2", "5", "10", "a", "ab", "true")
IDENTIFIER = Member("pds", "local_identifier", "attribute", "pds:local_identifier", "")


class Edges:
    """Holds a dependency's own elements only if `with_dependency`, or as members."""

    def __init__(self, random, dictionary, with_dependency):
        self._random = random
        self._grammar = grammar_of(dictionary)
        self._tops = [
            each
            for each in self._grammar.element_classes
            if with_dependency or each.namespace == dictionary.namespace.id
        ]
        self._draft = Draft(dictionary)
        self._draft.place(lambda member: member.element == "lt:Top").getparent().clear()
        self._texts = cache(self._fitting)

    def label(self):
        """Mostly with one top class. A sparse one is more often valid."""
        random, root = self._random, deepcopy(self._draft.root)
        self._fullness = random.choice((0.2, 0.5, 0.9))
        area = next(root.iter("{*}Mission_Area"))
        for top in [*self._tops, *random.choices(self._tops, k=random.random() < 0.1)]:
            self._add(area, top)
        return etree.tostring(root)

    def _add(self, parent, member):
        random, grammar = self._random, self._grammar
        element = etree.SubElement(parent, grammar.tag(member.element))
        if member.kind == "attribute":
            self._give_value(element, member)
            return
        for particle in grammar.classes[member.target].content:
            options = grammar.options(member.target, particle)
            if isinstance(particle, Wildcard):
                options = (*options, IDENTIFIER, IDENTIFIER)
            least = particle.minimum
            most = least + 2 if particle.maximum is None else particle.maximum
            extra = random.choice((most, random.randint(least, most), min(least + 1, most)))
            is_full = random.random() < self._fullness and len([*element.iterancestors()]) < 7
            for _ in range(extra if is_full else least):
                self._add(element, random.choice(options))

    def _give_value(self, element, member):
        random, domain = self._random, self._grammar.domain(member)
        if domain.attribute.units:
            element.set("unit", random.choice(domain.attribute.units))
        if member.nillable and random.random() < 0.3:
            element.set(XSI_NIL, random.choice(("true", "true", "1")))
            return
        if member.nillable and random.random() < 0.1:
            element.set(XSI_NIL, "false")
        element.text = random.choice(random.choice(self._texts(domain)))

    def _fitting(self, domain):
        texts = (*TEXTS, *MORE_TEXTS, *islice(boundary_values(domain), 30))
        fitting = [*filter(domain.accepts, texts)] or ["1"]
        usual = [each for each in USUAL if each in fitting] or fitting
        is_converted = len(domain.attribute.units) > 1
        return [fitting, usual, *([[*filter(domain.has_form, texts)]] if is_converted else [])]
