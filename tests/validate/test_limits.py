"""No rule can hang or crash a run, or leave a process behind."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.sax.saxutils import quoteattr

import psutil
import pytest

from lddc import LddcError
from lddc.validate import SchemaLoadError
from lddc.validate.confined import limits, time_limit
from lddc.validate.validator import Validator
from tests.corpus import ROOT
from tests.validate.archive import product
from tests.validate.samples import ANYTHING, label, places, rule, run_rules, schematron, xsd

ENDLESS = "every $i in 1 to 2000000000, $j in 1 to 2000000000 satisfies $i + $j + count(*) > 0"
RECURSIVE = "let $f := function($f, $n) { 1 + $f($f, $n + 1) } return $f($f, count(*)) > 0"
GREEDY = "count(reverse(for $i in 1 to 2000000000 return [name(), $i])) > 0"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="other systems differ here")


def checking(test, **options):
    """A validator that applies the test to any `a`, and refuses any `b`."""
    body = rule("d:a", f"<assert test={quoteattr(test)}/>")
    refusing = schematron(rule("d:b", '<assert test="false()"/>'), "first.sch")
    return Validator([xsd(ANYTHING)], [refusing, schematron(body)], **options)


def script(tmp_path, body, start=""):
    """The command for a program without a `__main__` guard."""
    path = tmp_path / "script.py"
    imports = f"import sys; sys.path.insert(0, {str(ROOT)!r})\n"
    path.write_text(f"{start}\n{imports}from tests.validate.test_limits import *\n{body}")
    return [sys.executable, path]


@pytest.mark.parametrize(
    ("test", "timeout", "reason"),
    [
        (ENDLESS, 0.5, "ran past the time limit of 0.5 s"),
        (RECURSIVE, 60, "overflowed the stack"),
        (GREEDY, 60, "went over the memory limit of 250 MiB"),
    ],
    ids=["time", "stack", "memory"],
)
def test_a_rule_past_a_limit_costs_one_label(test, timeout, reason, monkeypatch, capfd):
    validator = checking(test, timeout=timeout)
    with monkeypatch.context() as patch:
        if test == GREEDY:
            patch.setattr(limits, "MEMORY_LIMIT", 250 * 2**20)
        result = validator.validate(label("<a/>"), "a.xml")
    assert (places(result), result.checked) == ([("rules-stopped", 1)], False)
    assert f"demo.sch {reason}" in result.findings[0].message
    assert places(validator.validate(label("<b/>"), "b.xml")) == [("broken-rule", 2)]
    assert capfd.readouterr() == ("", "")


def test_what_was_found_before_the_stop_is_kept():
    with time_limit(0.5):
        result = checking(ENDLESS).validate(label("<a/>", "<b/>"), "a.xml")
    assert places(result) == [("rules-stopped", 1), ("broken-rule", 3)]


def test_compiling_has_a_limit_too(monkeypatch):
    monkeypatch.setattr(limits, "_LEAST_TO_LOAD", 0)
    with time_limit(0.3), pytest.raises(SchemaLoadError, match="compiling the rules"):
        checking(" + ".join(["count(*)"] * 20_000))


@pytest.mark.parametrize("timeout", [0, -1, float("nan"), "60", True])
def test_a_timeout_is_a_positive_number(timeout):
    with pytest.raises(LddcError, match="timeout"):
        checking(".", timeout=timeout)


def test_threads_share_a_validator():
    validator = checking("true()", timeout=float("inf"))
    labels = [label(*["<b/>"] * count) for count in range(40)]
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda data: validator.validate(data, "a.xml"), labels))
    assert [len(result.findings) for result in results] == list(range(40))


@pytest.mark.parametrize("function", ["document-uri(/)", "base-uri(/)", "base-uri()"])
def test_a_rule_sees_the_uri_of_the_label(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    body = rule("d:Top", f'<assert test="false()">[<value-of select="{function}"/>]</assert>')
    assert run_rules(body).findings[0].message == f"[{(tmp_path / 'a.xml').as_uri()}]"
    validator = Validator([xsd(ANYTHING)], [schematron(body)])
    odd = validator.validate(label(), "up/../a b/c#1%+é.xml")
    assert odd.findings[0].message == f"[{tmp_path.as_uri()}/a%20b/c%231%25+%C3%A9.xml]"
    assert validator.validate(label(), "").findings[0].message.endswith("/label.xml]")


@on_linux
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_no_rule_outlives_its_program(how, tmp_path):
    body = """
validator = checking(ENDLESS)
print(flush=True)
try:
    validator.validate(label("<a/>"), "a.xml")
except KeyboardInterrupt:
    print(places(validator.validate(label("<b/>"), "b.xml")))
"""
    start = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    with psutil.Popen(script(tmp_path, body, start), stdout=subprocess.PIPE, text=True) as program:
        program.stdout.readline()
        (saxon,) = program.children()
        before = saxon.cpu_times().user
        while saxon.cpu_times().user < before + 0.2:
            psutil.wait_procs([saxon], timeout=0.05)
        program.send_signal(getattr(signal, how))
        said = program.stdout.read()
    assert said == ("[('broken-rule', 2)]\n" if how == "SIGINT" else "")
    assert has_ended(saxon)


def has_ended(process):
    """An orphan stays a zombie where nothing reaps it, as in many containers."""
    for _ in range(200):
        try:
            if process.status() == psutil.STATUS_ZOMBIE:
                return True
            process.wait(0.05)
        except psutil.TimeoutExpired:
            continue
        except psutil.NoSuchProcess:
            return True
    return False


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")
def test_a_copy_of_the_program_gets_a_saxon_of_its_own(tmp_path):
    body = """
validator = checking("true()")
validator.validate(label("<b/>"), "a.xml")
if copy := os.fork():
    os.waitpid(copy, 0)
print(len(validator.validate(label("<b/>"), "a.xml").findings), len(psutil.Process().children()))
"""
    run = subprocess.run(script(tmp_path, body), capture_output=True, text=True)
    assert run.stdout == "1 1\n1 1\n"


@on_linux
@pytest.mark.parametrize(
    ("mebibytes", "said"), [(900, "[('broken-rule', 2)]"), (120, "'ulimit -v'")], ids=str
)
def test_under_a_cap_on_address_space(mebibytes, said, tmp_path):
    body = f"""
import resource, threading
threading.stack_size(2**18)
resource.setrlimit(resource.RLIMIT_AS, ({mebibytes} << 20, {mebibytes} << 20))
try:
    print(places(checking("true()").validate(label("<b/>"), "a.xml")))
except LddcError as error:
    print(error)
"""
    run = subprocess.run(script(tmp_path, body), capture_output=True, text=True)
    assert (said in run.stdout, run.stderr) == (True, "")


def asserting(test):
    body = f"""<xs:element name="Top"><xs:complexType><xs:sequence>
        <xs:element name="a" type="xs:integer" minOccurs="0"/></xs:sequence>
        <xs:assert test={quoteattr(test)}/></xs:complexType></xs:element>"""
    return Validator([xsd(body)], [], timeout=1)


def test_an_endless_assertion_of_an_xsd_costs_one_label():
    loops = ", ".join(f"${name} in 1 to xs:integer(d:a)" for name in "ijkl")
    validator = asserting(f"d:a and (every {loops} satisfies $i + $j + $k + $l > 0)")
    result = validator.validate(label("<a>1000</a>"), "a.xml")
    assert (places(result), result.checked) == ([("rules-stopped", 1)], False)
    assert validator.validate(label("<a>2</a>"), "a.xml").valid
    refused = validator.validate(label(), "a.xml")
    assert (refused.valid, refused.checked) == (False, True)


def test_an_assertion_that_does_not_load_has_its_line():
    with pytest.raises(SchemaLoadError) as refused:
        asserting("1 +")
    assert [problem[:2] for problem in refused.value.problems] == [("demo.xsd", 4)]


def test_without_a_lifeline_a_child_ends_itself_after_the_limit(tmp_path):
    """As on macOS and Windows. The match holds the GIL, as Saxon does."""
    body = """
import re
from lddc.validate.confined import child
sys.platform, child._GRACE = "darwin", 0
print(child._answer(len, ["abc"], 5), flush=True)
child._answer(re.fullmatch, ["(a|aa)*", "a" * 200 + "b"], 0.2)
"""
    run = subprocess.run(script(tmp_path, body), capture_output=True, text=True, timeout=60)
    assert (run.returncode, run.stdout) == (1, "(0, 3)\n")


@on_linux
def test_no_worker_or_rule_outlives_a_run_that_is_killed(tmp_path):
    (tmp_path / "a.sch").write_bytes(
        schematron(rule("/*", f"<assert test={quoteattr(ENDLESS)}/>")).content
    )
    for number in range(40):
        (tmp_path / f"{number}.xml").write_text(product())
    command = [sys.executable, "-m", "lddc", "validate", tmp_path, "-S", tmp_path / "a.sch", "-j2"]
    with psutil.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL) as program:
        while sum(len(worker.children()) for worker in program.children()) < 2:
            assert not psutil.wait_procs([program], timeout=0.1)[0]
        everyone = program.children(recursive=True)
        program.kill()
    assert all(map(has_ended, everyone))


@pytest.mark.parametrize(("levels", "copies"), [(40, 2), (2000, 1)])
def test_abstract_rules_cannot_multiply_without_bound(levels, copies):
    def extends(number):
        return f'<extends rule="r{number}"/>' * copies

    chain = "".join(
        f'<rule abstract="true" id="r{n}">{extends(n + 1)}</rule>' for n in range(levels)
    )
    last = f'<rule abstract="true" id="r{levels}"><assert test="."/></rule>'
    with pytest.raises(SchemaLoadError, match="once filled in"):
        run_rules(f"<pattern>{chain}{last}</pattern>" + rule("d:a", extends(0)))
