"""`lddc diff OLD NEW`: exit statuses, formats, witnesses and real labels."""

import json

import pytest
from click.testing import CliRunner
from hypothesis import example, given
from hypothesis import strategies as st
from lxml import etree
from markdown_it import MarkdownIt

from lddc.cli import main
from lddc.diff import diff_dictionaries
from lddc.diff.markdown import fenced, text
from tests.diff.pairs import folders, single
from tests.sources import class_, component, dictionary, rule, write

STRING = "ASCII_Short_String_Collapsed"


def run(*arguments):
    return CliRunner().invoke(main, ["diff", *map(str, arguments)], catch_exceptions=False)


def as_json(*arguments):
    result = run(*arguments, "--format", "json")
    return result.exit_code, json.loads(result.stdout)


@pytest.fixture
def narrowed(tmp_path):
    return folders(tmp_path, single(values="123"), single(values="124"))


def test_a_breaking_change_fails_unless_it_is_allowed(narrowed):
    status, output = as_json(*narrowed)
    facts = [(c["code"], c["breaking"], c["subject"], c["line"]) for c in output["changes"]]
    assert facts == [("values-removed", True, "lt:a", 2), ("values-added", False, "lt:a", 2)]
    assert "<lt:a>3</lt:a>" in output["changes"][0]["witness"]
    assert output["changes"][1]["witness"] is None
    assert (status, output["advised_version"]) == (1, "2.0.0.0")
    assert run(*narrowed, "--allow-breaking").exit_code == 0


def test_lddc_toml_enforces_the_advice(narrowed):
    (narrowed[1] / "lddc.toml").write_text("[diff]\nenforce_version = true\n")
    assert run(*narrowed, "--allow-breaking").exit_code == 1


def test_no_change(narrowed):
    status, output = as_json(narrowed[0], narrowed[0])
    assert (status, output["changes"], output["findings"]) == (0, [], [])


@pytest.mark.parametrize("arguments", [[], ["."], [".", ".", "--against", "HEAD"], [".", "none"]])
def test_wrong_usage_is_still_json(arguments):
    status, output = as_json(*arguments)
    assert (status, [each["code"] for each in output["findings"]]) == (2, ["could-not-run"])


def test_errors_in_the_new_version_fail_whatever_is_allowed(tmp_path):
    status, output = as_json(*folders(tmp_path, single(), single()[1:]), "--allow-breaking")
    assert (status, [each["code"] for each in output["findings"]]) == (1, ["unknown-reference"])


def test_an_old_version_that_cannot_be_resolved_counts_as_breaking(tmp_path):
    paths = folders(tmp_path, single()[1:], single())
    status, output = as_json(*paths)
    assert (status, [each["code"] for each in output["changes"]]) == (1, ["old-version-unusable"])
    assert run(*paths, "--allow-breaking").exit_code == 0


def test_a_version_that_goes_back_is_caught_even_then(tmp_path):
    paths = folders(tmp_path, single()[1:], single(), ("1.5.0.0", "1.4.0.0"))
    status, output = as_json(*paths, "--allow-breaking")
    assert (status, output["findings"][-1]["code"]) == (1, "version-went-back")


def test_an_old_version_without_its_dependency_borrows_the_new_ones(tmp_path):
    versions = ([class_("Own", component("dd.Top", occurs=(n, 1)))] for n in (0, 1))
    old, new = folders(tmp_path, *versions)
    write(new / "src/dependencies/dd", dictionary(*single(), namespace="dd"))
    _, output = as_json(old, new)
    assert [(c["code"], bool(c["witness"])) for c in output["changes"]] == [
        ("occurrences-changed", True)
    ]
    assert output["findings"][0]["code"] == "old-dependency-assumed"


@pytest.mark.parametrize(
    ("change", "version", "status", "codes"),
    [
        ("compatible", "1.1.0.0", 0, []),
        ("compatible", "1.0.0.1", 0, ["version-advice"]),
        ("compatible", "1.0.0.0", 1, ["version-unchanged"]),
        ("documentation", "1.0.0.1", 0, []),
        ("documentation", "1.0.0.0", 0, ["version-advice"]),
    ],
)
def test_exit_status_when_nothing_breaks(tmp_path, change, version, status, codes):
    new = single(occurs=(0, 1)) if change == "compatible" else single(formation_rule="digits")
    found, output = as_json(*folders(tmp_path, single(), new, ("1.0.0.0", version)))
    assert [each["effect"] for each in output["changes"]] == [change]
    assert (found, [each["code"] for each in output["findings"]]) == (status, codes)


@pytest.mark.parametrize(
    "old",
    [[*single(STRING), rule("lt:Top", "lt:a = = 1")], single(STRING, pattern="(a")],
    ids=["xpath", "pattern"],
)
def test_an_old_version_that_only_the_checks_refuse_is_compared(tmp_path, old):
    _, output = as_json(*folders(tmp_path, old, single(STRING, maximum_characters=3)))
    assert [each["code"] for each in output["changes"] if each["breaking"]] == ["limit-changed"]
    assert "no-witnesses" in [each["code"] for each in output["findings"]]


def test_witnesses_are_saved_under_names_of_their_own(tmp_path):
    paths = folders(tmp_path, single(), single(minimum_value=0, maximum_value=9))
    _, output = as_json(*paths, "--witnesses", tmp_path / "out")
    saved = {file.name: file.read_text() for file in (tmp_path / "out").iterdir()}
    assert saved.keys() == {"limit-changed-lt_a.xml", "limit-changed-lt_a.2.xml"}
    assert set(saved.values()) == {each["witness"] for each in output["changes"]}


def test_annotations_and_junit(narrowed):
    lines = run(*narrowed, "--format", "github").stdout.splitlines()
    commands = [line.split()[0] for line in lines if line.startswith("::")]
    assert commands == ["::error", "::notice"]
    assert "PDS4_TEST_IngestLDD.xml,line=2,title=values-removed::" in lines[0]
    suite = etree.fromstring(run(*narrowed, "--format", "junit").stdout_bytes)[0]
    assert (suite.get("tests"), suite.get("failures")) == ("3", "1")


def test_real_labels_are_grouped_by_cause(tmp_path):
    old = single(minimum_value=0, maximum_value=50)
    paths = folders(tmp_path, old, [*single(minimum_value=1), rule("lt:a", ". != 7")])
    model = diff_dictionaries(*paths).changes[0].witness
    stranger = '<Mission_Area><x:Other xmlns:x="urn:other"/>'
    (labels := tmp_path / "labels").mkdir()
    for value in (0, 5, 7, 99, -1):
        (labels / f"{value}.xml").write_text(model.replace(">0</lt:a>", f">{value}</lt:a>"))
    (labels / "mixed.xml").write_text(model.replace("<Mission_Area>", stranger))
    (labels / "torn.xml").write_text(model[:900])
    _, output = as_json(*paths, "--labels", labels)
    name = len(str(labels)) + 1
    broken = {c["code"]: [file[name:] for file in c["labels"]] for c in output["changes"][:2]}
    assert broken == {"limit-changed": ["0.xml", "mixed.xml"], "rule-added": ["7.xml"]}
    verdicts = {each["file"][name:]: each["valid"] for each in output["labels"]}
    assert verdicts == {"0.xml": False, "7.xml": False, "99.xml": True, "mixed.xml": False}
    codes = {each["code"] for each in output["findings"]}
    assert {"label-not-compared", "labels-partly-checked"} <= codes
    assert "mixed.xml" in run(*paths, "--labels", labels, "--format", "markdown").stdout
    assert run(*paths, "--labels", paths[0] / "src" / "..", "--im", "9Z99").exit_code == 2


def test_markdown_keeps_a_users_text_out_of_the_markup(tmp_path):
    values = ["a", "&lt;img src=x&gt; **b** [c](d) @team ``` |"]
    paths = folders(tmp_path, single(STRING, values=values), single(STRING, values="a"))
    result = run(*paths, "--format", "markdown")
    page = MarkdownIt().render(result.stdout)
    assert result.exit_code == 1
    assert "**b** [c](d) @team" in page
    assert not any(tag in page for tag in ("<img", "<a ", "<strong>b"))


@given(st.text("ab1 \n`*_[]()<>&#@!|\\:/.~$-'", max_size=30))
@example("www.example.org `a` @b #1 :smile:")
def test_any_text_reads_back_from_markdown(words):
    (line,) = MarkdownIt().enable("strikethrough").parseInline(text(words))
    assert {each.type for each in line.children} <= {"text", "code_inline"}
    assert "".join(each.content for each in line.children).split() == words.split()
    plain = "".join(each.content for each in line.children if each.type == "text")
    assert not any(mark in plain for mark in ("@", "#", "$", "www.e", "|"))
    assert [each.type for each in MarkdownIt().parse(fenced(f"```\n{words}"))] == ["fence"]
