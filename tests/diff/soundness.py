"""Random changes, each held against labels that were valid before it.

The suite tries a few. For a long run: `python -m tests.diff.soundness CHANGES [FIRST_SEED]`.
"""

import sys
from collections import Counter
from itertools import count
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lddc.compiler import compile_path
from lddc.diff.change import gravest
from lddc.diff.compare.dictionary import compare
from lddc.diff.witness.search import WitnessSearch
from lddc.diff.witness.versions import Versions
from lddc.harness.schemas import Schemas
from tests.diff.drawn import mutated, random_spec, written
from tests.diff.edges import Edges

FORMATS = ((1,), (2,), (2,), (1, 2), (1, 2))


class Trial(NamedTuple):
    """One change. `broken` is a label that shows the verdict to be a miss."""

    effect: str
    messages: list[str]
    broken: bytes | None
    old: dict
    new: dict


def _compiled(folder, spec):
    compilation = compile_path(written(folder, spec), ["1Q00"])
    return compilation if compilation.ok else None


def _old_version(random, folder, drafts):
    """A dictionary that has grown by edits that leave it sound, and valid labels for it."""
    spec = random_spec(random, random.choice(FORMATS))
    for edits in (8, 5, 3, 1):
        if old := _compiled(folder, grown := mutated(random, spec, edits)):
            dictionary = old.builds[0].dictionary
            edges = Edges(
                random,
                random.choice((dictionary, dictionary, dictionary.written)),
                "dep:G" in str(grown["lt"]["rules"]),
            )
            schemas = Schemas(old.builds[0], old.store, trace=False)
            labels = dict.fromkeys(edges.label() for _ in range(drafts))
            valid = [each for each in labels if schemas.validate(each, "label.xml").valid]
            if len(valid) * 10 >= drafts:
                return grown, dictionary, valid[:60]
    return None


def trials(seed, folder, changes, drafts, *, witnesses=False):
    """Some changes to one dictionary. An undecided one with a witness counts as breaking."""
    random = Random(seed)
    if not (found := _old_version(random, folder, drafts)):
        return
    spec, old, labels = found
    for _ in range(changes):
        edited = mutated(random, spec, random.choice((1, 1, 1, 2)))
        if edited == spec or not (new := _compiled(folder, edited)):
            continue
        versions = Versions(old, new.builds[0], new.store)
        differences = compare(old, versions.new)
        effect, broken = gravest(["documentation", *(d.effect for d in differences)]), None
        if effect in ("compatible", "documentation"):
            invalid = (each for each in labels if not versions.after.validate(each, "a.xml").valid)
            broken = next(invalid, None)
        elif effect == "undecided" and witnesses:
            effect = (
                "breaking" if any(map(WitnessSearch(versions).witness, differences)) else effect
            )
        yield Trial(effect, [each.message for each in differences], broken, spec, edited)


def main(wanted, first_seed=0):
    """Print each miss and each undecided change, and the totals. The status is 1 for a miss."""
    totals = Counter()
    for seed in count(first_seed):
        with TemporaryDirectory() as folder:
            for trial in trials(seed, Path(folder), 25, 100, witnesses=True):
                totals["missed" if trial.broken else trial.effect] += 1
                if trial.broken or trial.effect == "undecided":
                    print(f"seed {seed}:", trial if trial.broken else trial.messages, flush=True)
        if totals.total() >= wanted:
            break
    print(f"{totals.total()} changes, seeds {first_seed} to {seed}:", dict(totals))
    return bool(totals["missed"])


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
