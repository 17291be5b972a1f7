"""`lddc test` on the 28 labels of `rings`, for one IM version, with the official core."""

from benchmarks.measure import CORPUS, Result, compare, floor, lddc, ratio


def run() -> list[Result]:
    """The whole process, from start to exit, beside the floor."""
    rings = CORPUS / "dictionaries" / "rings"
    test = lddc("test", rings, "--im", "1.26.0.0", "--schemas", CORPUS / "core")
    base, measured = compare(floor(), test)
    return [ratio("test `rings`, one IM version", measured, base, 4.5)]
