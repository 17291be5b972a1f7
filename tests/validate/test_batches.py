"""Labels that go to Saxon together get the verdicts that each would get alone."""

import gc
import tracemalloc
from xml.sax.saxutils import quoteattr

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lddc
from lddc.validate.confined import Confined, Job, StoppedError
from lddc.validate.run import batches
from lddc.validate.schematron import saxon
from lddc.validate.xsd.engine import XsdEngine
from tests.validate.archive import PDS, product
from tests.validate.samples import rule, schematron
from tests.validate.test_limits import ENDLESS

TESTS = {"endless": ENDLESS, "wrong": "false()", "raising": "xs:integer(.) gt 0"}
GOOD = product()
LABELS = {
    "good": GOOD,
    "invalid": GOOD.replace(">1.0<", ">one<"),
    "cut": GOOD[:-9],
    "older": product("1.25.0.0", "1P00", "1P00"),
    "lacking": product(models=["absent.sch"]),
    **{title: GOOD.replace(">Notes<", f">{title}<") for title in TESTS},
}


@pytest.fixture(scope="module")
def validator(tmp_path_factory):
    rules = (
        rule(f"p:title[. = '{title}']", f"<assert test={quoteattr(test)}>no</assert>")
        for title, test in TESTS.items()
    )
    path = tmp_path_factory.mktemp("rules") / "own.sch"
    path.write_bytes(schematron(f'<ns prefix="p" uri="{PDS}"/>{"".join(rules)}').content)
    return lddc.Validator(schematrons=[path], timeout=2)


def named(*names):
    return [(LABELS[name], f"{name}.xml") for name in names]


def codes(results):
    return [" ".join(each.code for each in result.findings) for result in results]


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(sorted(LABELS.keys() - {"endless"})), max_size=9))
def test_together_or_alone_the_results_are_the_same(validator, names):
    alone = [validator.validate(*each) for each in named(*names)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(batches, "MOST_LABELS", 4)
        assert list(validator.validate_all(named(*names))) == alone


def test_each_label_that_is_stopped_costs_only_itself(validator):
    results = validator.validate_all(named("wrong", "endless", "good", "endless", "raising"))
    assert codes(results) == ["broken-rule", "rules-stopped", "", "rules-stopped", "rule-error"]


def test_each_job_has_its_own_time_limit(tmp_path):
    source = tmp_path / "service.py"
    source.write_text("import time\nclass Service:\n    sleep = staticmethod(time.sleep)\n")
    nap, coma = ("sleep", (0.2,)), ("sleep", (600,))
    jobs = [Job([nap], 60, []), Job([nap, nap], 60, []), Job([coma], 0.1, []), Job([nap], 60, [])]
    sleeper = Confined(source, "the sleeper")
    with sleeper.session() as session, pytest.raises(StoppedError, match=r"limit of 0\.1 s"):
        session.work(jobs)
    assert [len(job.answers) for job in jobs] == [1, 2, 0, 0]


def test_a_failure_of_saxon_costs_only_the_label_that_caused_it(validator, monkeypatch):
    job_of = saxon._job

    def failing(session, request):
        is_culprit = request.label[1].endswith("invalid.xml")
        return Job([("transform", ())], 1, []) if is_culprit else job_of(session, request)

    monkeypatch.setattr(saxon, "_job", failing)
    results = validator.validate_all(named("wrong", "invalid", "good"))
    assert codes(results) == ["broken-rule", "label-not-checked", ""]


@pytest.mark.parametrize(("limit", "value"), [("MOST_LABELS", 3), ("MOST_BYTES", 2 * len(GOOD))])
def test_only_a_few_labels_are_taken_ahead(validator, monkeypatch, limit, value):
    monkeypatch.setattr(batches, limit, value)
    labels = iter(named(*["good"] * 10))
    assert next(validator.validate_all(labels)).valid
    assert len(list(labels)) == 7


def test_labels_without_names_are_refused(validator):
    with pytest.raises(TypeError, match="pairs of a label and its name"):
        list(validator.validate_all([GOOD]))


def test_an_error_among_the_labels_loses_no_earlier_verdict(validator, tmp_path):
    def labels():
        yield from named("wrong", "good")
        yield (tmp_path / "absent.xml").read_bytes(), "absent.xml"

    results = validator.validate_all(labels())
    assert codes([next(results), next(results)]) == ["broken-rule", ""]
    with pytest.raises(FileNotFoundError):
        next(results)


@pytest.mark.parametrize("name", [*sorted(LABELS.keys() - {"endless"}), "refused", "crashing"])
def test_large_labels_are_freed_without_the_collector(validator, monkeypatch, name):
    """The command line has the collector run rarely, so what is in a cycle piles up."""
    text = '<!DOCTYPE a SYSTEM "a.dtd"><a/>' if name == "refused" else LABELS.get(name, GOOD)
    text = text.replace("<title>", "<!--{}--><title>") if "<title>" in text else text + "<!--{}-->"
    text = text.replace("{}", "x" * batches.MOST_BYTES)
    validator.validate(text)
    if name == "crashing":
        monkeypatch.setattr(XsdEngine, "faults", None)
    gc.disable()
    tracemalloc.start()
    try:
        assert len(list(validator.validate_all([(text, "a.xml")] * 24))) == 24
        assert tracemalloc.get_traced_memory()[1] < 12 * len(text)
    finally:
        tracemalloc.stop()
        gc.enable()
