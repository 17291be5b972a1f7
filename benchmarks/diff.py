"""`lddc diff` on two versions of geom, witnesses included, beside the floor."""

from tempfile import TemporaryDirectory

from benchmarks.measure import CORPUS, Result, compare, floor, lddc, ratio


def run() -> list[Result]:
    """The release breaks nothing, so it is also undone, which needs a witness for each loss."""
    old, new = sorted((CORPUS / "history" / "geom").glob("*.xml"))[:2]
    with TemporaryDirectory() as folder:
        options = ("--witnesses", folder, "--schemas", CORPUS / "core")
        base, forwards, backwards = compare(
            floor(),
            lddc("diff", old, new, *options),
            lddc("diff", new, old, *options),
            rounds=5,
            statuses=(0, 1),
        )
    return [
        ratio("diff geom 1.9.9.0 to 1.9.10.0, over the floor", forwards, base, 15),
        ratio("the same backwards, with witnesses, over the floor", backwards, base, 15),
    ]
