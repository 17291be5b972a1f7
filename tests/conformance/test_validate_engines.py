"""Both XSD engines judge mutated real labels alike."""

import json
from random import Random

import pytest

from tests.corpus import CORPUS, needs_corpus
from tests.validate.mutations import mutate
from tests.validate.published import published_validator
from tests.validate.samples import ENGINES


@needs_corpus
@pytest.mark.parametrize("dictionary", ["disp", "ml", "nh", "proc"])
def test_engines_agree(dictionary):
    folder = CORPUS / "dictionaries" / dictionary
    verdicts = list(json.loads((folder / "verdicts.json").read_text()).items())
    random = Random(dictionary)
    seen = set()
    for number in range(100):
        name, verdict = random.choice(verdicts)
        data = mutate((folder / name).read_bytes(), random)
        validators = [published_validator(folder, verdict["im"], engine) for engine in ENGINES]
        fast, reference = (each.validate(data, name, im=verdict["im"]) for each in validators)
        # Within an element that is already misplaced, the engines may differ in what they add.
        assert (fast.valid, fast.xsd_lines[:1]) == (reference.valid, reference.xsd_lines[:1]), (
            number
        )
        seen.add(bool(fast.xsd_lines))
    assert seen == {True, False}
