"""`python -m benchmarks [NAME...]`: print each figure beside its target, as a Markdown table."""

import sys
from compileall import compile_dir
from importlib import import_module
from pathlib import Path

from benchmarks.measure import CORPUS

NAMES = ("build", "harness", "validate", "diff", "manual")


def main(names: list[str]) -> int:
    """Run the named benchmarks, or all of them. The exit status is 1 if a target is missed."""
    if unknown := set(names) - set(NAMES):
        sys.exit(f"no benchmark called {', '.join(sorted(unknown))}; there are {', '.join(NAMES)}")
    if not CORPUS.is_dir():
        print("skipped: the conformance corpus is absent; set LDDC_CORPUS to its folder")
        return 0
    # An installed package has its bytecode, as the floor's libraries do; a checkout may not.
    compile_dir(Path(__file__).parents[1] / "lddc", quiet=1)
    print("| measure | result | target | detail |\n| --- | --- | --- | --- |")
    missed = 0
    for name in names or NAMES:
        for each in import_module(f"benchmarks.{name}").run():
            missed += not each.met
            value = f"{each.value:.2f} {each.unit}{'' if each.met else ' (missed)'}"
            target = f"{'at least' if each.at_least else 'at most'} {each.target:g} {each.unit}"
            print(f"| {each.name} | {value} | {target} | {each.detail} |", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
