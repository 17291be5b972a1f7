"""Saxon with every pattern of a file in one stylesheet, as the judge of the engine's short cuts."""

from collections import Counter
from functools import cache

from lddc.validate.schematron.engine import Outcome, _collect
from lddc.validate.schematron.read import read_schematron
from lddc.validate.schematron.saxon import Batch
from lddc.validate.schematron.stylesheet import Stylesheet


@cache
def whole(file):
    return Stylesheet(read_schematron(file), trace=True)


def run_everything(files, label):
    outcome = Outcome()
    sheets = [whole(file) for file in files]
    answers = Batch().add(sheets, (label.as_text(), label.uri), 60)
    for sheet, answer in zip(sheets, answers(), strict=True):
        assert answer.error is None
        if answer.output:
            _collect(sheet, answer.output, label, outcome)
    return outcome


def events(outcome):
    return Counter(outcome.failures), Counter(outcome.crashes), outcome.reached
