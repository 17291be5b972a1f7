import io
import json
import tracemalloc
from urllib.parse import unquote

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lddc.findings import FORMATS, Case, Finding, open_report

ERROR = Finding("unknown-reference", "error", "no 'gian'", "a.xml", 2, help="try 'gain'")
NOTE = Finding("style", "note", "plain")
ANY_TEXT = st.text(st.characters(exclude_categories=()) | st.sampled_from("%\n\r:,<&\"']\x1b"))


class Terminal(io.StringIO):
    def isatty(self):
        return True


def printed(format, findings=(), cases=(), failure=None, summary="", stream=None, **keys):
    stream = stream or io.StringIO()
    report = open_report(format, "lddc test", cases="labels", stream=stream)
    report.findings(findings)
    for case in cases:
        report.case(case)
    report.summary(summary, **keys)
    report.close(failure)
    report.close()
    return stream.getvalue()


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("GITHUB_WORKSPACE", "NO_COLOR", "TERM"):
        monkeypatch.delenv(name, raising=False)


def test_text_has_the_documented_shape(tmp_path):
    (tmp_path / "a.xml").write_text("\n" * 43 + "  <name>gian</name>\n")
    finding = Finding("unknown-reference", "error", "no 'gian'", "a.xml", 44, help="try 'gain'")
    assert printed("text", [finding]).splitlines() == [
        "error[unknown-reference]: no 'gian'",
        "  --> a.xml:44",
        "44 |   <name>gian</name>",
        "   = help: try 'gain'",
        "",
    ]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "iso-8859-1", "cp1252"]
)
def test_the_excerpt_is_read_in_the_encoding_of_the_file(tmp_path, encoding, newline):
    text = f'<?xml version="1.0" encoding="{encoding}"?>{newline}<a>µm</a>{newline}'
    (tmp_path / "a.xml").write_bytes(text.encode(encoding))
    assert "2 | <a>µm</a>\n" in printed("text", [ERROR])


@pytest.mark.parametrize("encoding", ["nonsense", "hex", "idna", "utf-16", "undefined"])
def test_a_false_encoding_declaration_still_gives_an_excerpt(tmp_path, encoding):
    (tmp_path / "a.xml").write_text(f'<?xml version="1.0" encoding="{encoding}"?>\n<a/>')
    assert "2 | <a/>\n" in printed("text", [ERROR])


def test_a_binary_sheet_shows_its_cell_and_no_excerpt(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04\x00\n\x00\n\x00")
    output = printed("text", [Finding("x", "error", "m", "a.xlsx", 2, "Keywords!C2")])
    assert "a.xlsx:Keywords!C2" in output
    assert "|" not in output


def test_a_missing_file_or_line_gives_no_excerpt(tmp_path):
    assert "|" not in printed("text", [ERROR])
    (tmp_path / "a.xml").write_text("one line")
    assert "|" not in printed("text", [ERROR])


def test_user_text_cannot_steer_a_terminal(tmp_path):
    (tmp_path / "a.xml").write_text("\n\x1b[2J\x9b\u202e\x07\n", encoding="utf-8")
    finding = Finding("x", "error", "\x1b]0;title\x07", "a.xml", 2, help="\rover")
    assert all(line.isprintable() for line in printed("text", [finding]).split("\n"))


def test_colour_is_only_for_a_terminal(monkeypatch):
    assert "\x1b[" not in printed("text", [ERROR])
    assert "\x1b[" in printed("text", [ERROR], stream=Terminal())
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b[" not in printed("text", [ERROR], stream=Terminal())


def test_repeats_are_grouped_and_every_position_and_help_is_kept():
    many = [Finding("dull", "warning", "m", "a.xml", n, help=f"h{n}.") for n in range(1, 41)]
    output = printed("text", [*many, ERROR])
    assert output.count("warning[dull]") == 4
    assert all(f"a.xml:{n}" in output and f"h{n}." in output for n in range(1, 41))


@pytest.mark.parametrize("count", [0, 1, 3])
@pytest.mark.parametrize("failure", [None, "no schema"])
def test_json_is_one_object_with_its_keys(count, failure):
    cases = [Case("a", True, [], {"file": str(n)}) for n in range(count)]
    result = json.loads(printed("json", [ERROR], cases, failure, total=7))
    assert result["labels"] == [{"file": str(n)} for n in range(count)]
    assert result["total"] == 7
    codes = [finding["code"] for finding in result["findings"]]
    assert codes == ["unknown-reference", "could-not-run"][: 2 if failure else 1]


def test_github_annotations():
    odd = Finding("x", "warning", "100%", "a,b:c.xml", 3)
    assert printed("github", [ERROR, NOTE, odd]).splitlines() == [
        "::error file=a.xml,line=2,title=unknown-reference::no 'gian'%0Ahelp: try 'gain'",
        "::notice title=style::plain",
        "::warning file=a%2Cb%3Ac.xml,line=3,title=x::100%25",
    ]


def test_github_paths_start_at_the_repository(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_WORKSPACE", str(tmp_path.parent))
    assert f"file={tmp_path.name}/a.xml," in printed("github", [ERROR])


def test_github_annotates_only_errors_that_were_not_expected():
    assert "::error" not in printed("github", cases=[Case("a", True, [ERROR], {}, "ok")])
    assert "::error" in printed("github", cases=[Case("a", False, [ERROR], {}, "FAILED")])
    assert "::error" in printed("github", cases=[Case("a", False, [], {}, "FAILED")])


@given(ANY_TEXT)
def test_user_text_is_never_a_workflow_command(text):
    finding = Finding("x", "error", text, f"::stop-commands::{text}")
    case = Case(f"\n::warning::##[group]{text}", True, [finding], {}, "ok")
    lines = printed("github", [finding], [case]).split("\n")
    assert [line.lstrip().startswith("::") for line in lines] == [True, False, False, False]
    assert not any("##[" in line or "\r" in line for line in lines)
    if text.isprintable() and "##[" not in text:
        assert unquote(lines[0].split("::", 2)[2]) == text


def test_junit_counts_and_outcomes():
    cases = [Case("good", True, [ERROR], {}), Case("bad", False, [NOTE, ERROR], {}, file="b.xml")]
    root = etree.fromstring(printed("junit", [ERROR, ERROR, NOTE], cases, "stopped").encode())
    assert [root[0].get(name) for name in ("tests", "failures", "errors")] == ["6", "3", "1"]
    assert len(set(root.xpath("//testcase[@classname]/@name"))) == 6
    assert root.xpath("//testcase[@name='bad']/failure/@type") == ["unknown-reference"]
    assert not root.xpath("//testcase[@name='good']/failure")


@given(ANY_TEXT)
def test_junit_and_json_hold_any_text(text):
    finding = Finding("x", "error", text, text, help=text)
    case = Case(text, False, [finding], {"name": text}, "FAILED", text)
    root = etree.fromstring(printed("junit", [finding], [case], summary=text).encode("ascii"))
    if text.isprintable() and "##[" not in text:
        assert root.xpath("//failure/@message") == [text, text]
    assert len(json.loads(printed("json", [finding], [case]).encode("ascii"))["labels"]) == 1


@pytest.mark.parametrize("format", FORMATS)
def test_cases_are_not_kept(format, tmp_path):
    with (tmp_path / "out").open("w") as stream:
        report = open_report(format, cases="labels", stream=stream)
        tracemalloc.start()
        for number in range(1000):
            name = f"{number:>2000}"
            report.case(Case(name, True, [], {"file": name}, "ok"))
        held, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        report.close()
    assert held < (tmp_path / "out").stat().st_size / 4
