"""When the comparison says that nothing breaks, no generated label does."""

from random import Random

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from lddc.compiler import compile_path
from lddc.diff.compare.dictionary import compare
from lddc.diff.witness.versions import Versions
from tests.diff.mutations import mutated, random_label, random_spec, source
from tests.diff.soundness import trials
from tests.sources import write


def pair(folder, random):
    """Two versions that compile and differ, or None."""
    spec = random_spec(random)
    texts = source(spec), source(mutated(random, spec, random.choice((1, 1, 2, 3))))
    old, new = (compile_path(write(folder, text), ["1Q00"]) for text in texts)
    if texts[0] == texts[1] or not (old.ok and new.ok):
        return None
    return Versions(old.builds[0].dictionary, new.builds[0], new.store)


def verdicts(versions, random, count):
    """For each generated label that was valid, whether it still is."""
    for label in (random_label(random, versions.old) for _ in range(count)):
        if versions.before.validate(label, "label.xml").valid:
            yield label, versions.after.validate(label, "label.xml").valid


@settings(max_examples=30)
@given(st.integers(0, 10**6))
def test_labels_stay_valid_whenever_nothing_is_said_to_break(tmp_path_factory, seed):
    random = Random(seed)
    versions = pair(tmp_path_factory.mktemp("pair"), random)
    assume(versions and not any(each.breaking for each in compare(versions.old, versions.new)))
    results = list(verdicts(versions, random, 25))
    assume(results)
    assert [label for label, is_valid in results if not is_valid] == []


def test_the_same_with_any_rule_a_dependency_and_wildcards(tmp_path):
    found = [each for seed in range(5) for each in trials(seed, tmp_path, changes=10, drafts=40)]
    assert any(each.effect == "compatible" for each in found)
    assert [each for each in found if each.broken] == []
