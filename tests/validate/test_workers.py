import multiprocessing

import pytest

from lddc.api.labels import compile_pairs
from lddc.validate.run import Setup, Validation
from tests.validate.archive import deadly_core, product

SETUP = Setup(deadly_core, compile_pairs)


@pytest.fixture
def folder(tmp_path):
    for number in range(70):
        area = "<x/>" if number % 3 else ""
        (tmp_path / f"{number:02}.xml").write_text(product(area=area))
    return tmp_path


def test_a_dead_worker_or_a_bug_costs_one_label_and_the_order_holds(folder):
    expected = list(Validation([folder], SETUP).results(jobs=1))
    (folder / "05.xml").write_text(product("1.25.0.0", "1P00", "1P00"))
    (folder / "41.xml").write_text(product("1.24.0.0", "1O00", "1O00"))
    results = list(Validation([folder], SETUP).results(jobs=2))
    pairs = enumerate(zip(results, expected, strict=True))
    assert [number for number, (got, wanted) in pairs if got != wanted] == [5, 41]
    for lost in (results[5], results[41]):
        assert ([f.code for f in lost.findings], lost.valid) == (["label-not-checked"], False)


def test_no_worker_outlives_a_run_that_is_abandoned(folder):
    before = set(multiprocessing.active_children())
    results = Validation([folder], SETUP).results(jobs=2)
    next(results)
    assert len(set(multiprocessing.active_children()) - before) == 2
    results.close()
    assert set(multiprocessing.active_children()) <= before
