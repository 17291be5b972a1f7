"""Random changes, each held against labels that were valid before it.

The suite tries a few. For a long run: `python -m tests.diff.soundness CHANGES [FIRST_SEED]`.
"""

import sys
from collections import Counter
from contextlib import suppress
from functools import lru_cache
from itertools import count
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lddc.check.run import check
from lddc.compiler import Build
from lddc.diff.change import gravest
from lddc.diff.compare.dictionary import compare
from lddc.diff.witness.search import WitnessSearch
from lddc.diff.witness.versions import Versions
from lddc.findings import has_errors
from lddc.harness.schemas import Schemas
from lddc.lower import lower
from lddc.pds import ImVersion, builtin_core
from lddc.read.sources import read_source
from lddc.resolve.dependencies import Source
from lddc.store import Store
from lddc.validate import SchemaLoadError
from tests.diff.drawn import mutated, random_spec, texts_of
from tests.diff.edges import Edges

FORMATS = ((1,), (2,), (2,), (1, 2), (1, 2))


class Trial(NamedTuple):
    """One change. `broken` is a label that shows the verdict to be a miss."""

    effect: str
    messages: list[str]
    broken: bytes | None
    old: dict
    new: dict


@lru_cache(maxsize=8)
def _read(folder, text):
    findings = []
    (file := folder / "source.yaml").write_text(text)
    source = read_source(file, findings)
    return None if has_errors(findings) else source


def _compiled(folder, spec):
    """The build, or None. This spares the stages of a compilation that only give warnings."""
    own, lent = (_read(folder, text) for text in texts_of(spec))
    findings, core = [], builtin_core(ImVersion.parse("1Q00"))
    resolved = own and lent and lower(Source(own, dependencies=(Source(lent),)), core, findings)
    if not resolved or has_errors(findings) or has_errors(check([resolved], findings)):
        return None
    return Build(resolved)


def _schemas(build):
    return [(each.xsd.content, each.schematron.content) for each in build.stack]


def _old_version(random, folder, drafts):
    """A dictionary that has grown by edits that leave it sound, and valid labels for it."""
    spec = random_spec(random, random.choice(FORMATS))
    for edits in (8, 5, 3, 1):
        if old := _compiled(folder, grown := mutated(random, spec, edits)):
            dictionary = old.dictionary
            edges = Edges(
                random,
                random.choice((dictionary, dictionary, dictionary.written)),
                "dep:G" in str(grown["lt"]["rules"]),
            )
            schemas = Schemas(old, Store(), trace=False)
            labels = dict.fromkeys(edges.label() for _ in range(drafts))
            valid = [each for each in labels if schemas.validate(each, "label.xml").valid]
            if len(valid) * 10 >= drafts:
                return grown, old, valid[:60]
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
        versions = Versions(old.dictionary, new, Store())
        differences = compare(versions.old, versions.new)
        effect, broken = gravest(["documentation", *(d.effect for d in differences)]), None
        if effect in ("compatible", "documentation") and _schemas(old) != _schemas(new):
            invalid = (each for each in labels if not versions.after.validate(each, "a.xml").valid)
            broken = next(invalid, None)
        elif effect == "undecided" and witnesses:
            effect = (
                "breaking" if any(map(WitnessSearch(versions).witness, differences)) else effect
            )
        yield Trial(effect, [each.message for each in differences], broken, spec, edited)


def main(wanted, first_seed=0):
    """Print each miss and each undecided change, and the totals so far. A miss gives status 1."""
    totals = Counter()
    for seed in count(first_seed):
        # A rule that Saxon refuses to compile ends the changes to its dictionary.
        with TemporaryDirectory() as folder, suppress(SchemaLoadError):
            for trial in trials(seed, Path(folder), 40, 100, witnesses=True):
                totals["missed" if trial.broken else trial.effect] += 1
                if trial.broken or trial.effect == "undecided":
                    print(f"seed {seed}:", trial if trial.broken else trial.messages, flush=True)
        print(f"{totals.total()} changes, seeds {first_seed} to {seed}:", dict(totals), flush=True)
        if totals.total() >= wanted:
            break
    return bool(totals["missed"])


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
