"""The `lddtool` command."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree

from lddc.cli.lddtool import main
from tests.emit.listings import by_identifier, contents
from tests.sources import attribute, class_, component, dictionary, holds, rule

PARTS = attribute("gain"), class_("Top", holds("gain"))
STEM = "PDS4_LT_1Q00_1000"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs the command in an empty folder, on sources given by their paths under `../`."""
    (tmp_path / "out").mkdir()
    monkeypatch.chdir(tmp_path / "out")

    def run(flags, sources=None):
        sources = {"main.xml": dictionary(*PARTS)} if sources is None else sources
        for name, text in sources.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text)
        status = main([*flags.split(), *(f"../{name}" for name in sources)])
        return status, "".join(capsys.readouterr())

    return run


def written():
    return sorted(path.name.removeprefix(STEM) for path in Path().iterdir())


def schema():
    return etree.parse(max(Path().glob("*.xsd"))).getroot()


def types():
    return {each.get("name") for each in schema().iterfind("{*}complexType")}


@pytest.mark.parametrize(
    "flags",
    [
        "-lpJ -V 1Q00",
        "-plJV1Q00",
        "-p -l -J",
        "--pds4 --ldd --json --pds4_version 1Q00",
        "--PDS4 --LDD --js --pds4_v=1.26.0.0",
    ],
)
def test_spellings_of_the_usual_call(run, flags):
    assert run(flags)[0] == 0
    assert written() == [".JSON", ".csv", ".sch", ".txt", ".xml", ".xsd"]


def test_json_is_only_written_on_request(run):
    assert run("-lpa")[0] == 0
    assert written() == [".csv", ".sch", ".txt", ".xml", ".xsd"]


def test_all_namespaces(run):
    assert run("-lpJa")[0] == 0
    assert ".JSON" not in written()
    listed = contents(Path(f"{STEM}_All.JSON").read_bytes())
    assert {"lt.Top", "pds.Array"} <= by_identifier(listed, "classDictionary").keys()


@pytest.mark.parametrize(
    ("flags", "header", "uri"),
    [
        ("", {}, "http://pds.nasa.gov/pds4/mission/lt/v1"),
        ("-d", {}, "http://pds.nasa.gov/pds4/lt/v1"),
        ("-s 3", {}, "http://pds.nasa.gov/pds4/mission/lt/v3"),
        ("-s 0", {"version": "2.0.0.0"}, "http://pds.nasa.gov/pds4/mission/lt/v1"),
        ("", {"namespace": "bc"}, "http://psa.esa.int/psa/mission/bc/v1"),
        ("-d", {"namespace": "em16_tgo_cas"}, "http://psa.esa.int/psa/em16/tgo/cas/v1"),
        ("", {"type": None}, "http://pds.nasa.gov/pds4/lt/v1"),
        ("-M", {"type": None}, "http://pds.nasa.gov/pds4/mission/lt/v1"),
        ("-M", {"type": "Discipline"}, "http://pds.nasa.gov/pds4/lt/v1"),
    ],
)
def test_namespaces_are_lddtools(run, tmp_path, flags, header, uri):
    (tmp_path / "lddc.toml").write_text('[namespace.lt]\nuri = "http://example.org/lt"\n')
    assert run(f"-lp {flags}", {"main.xml": dictionary(*PARTS, **header)})[0] == 0
    assert schema().get("targetNamespace") == uri


def test_earlier_files_are_parts_or_dependencies(run):
    sources = {
        "part.xml": dictionary(*PARTS),
        "img.xml": dictionary(*PARTS, namespace="img", type="Discipline"),
        "main.xml": dictionary(class_("All", component("Top"), component("img.Top"))),
    }
    assert run("-lp -s 2", sources)[0] == 0
    assert written() == [".csv", ".sch", ".txt", ".xml", ".xsd"]
    assert {"All", "Top"} <= types()
    assert schema().nsmap["img"] == "http://pds.nasa.gov/pds4/img/v1"


def test_parts_may_share_a_file_name(run):
    sources = {"a/l.xml": dictionary(*PARTS), "b/l.xml": dictionary(class_("All", holds("gain")))}
    assert run("-lp", sources)[0] == 0
    assert {"All", "Top"} <= types()


@pytest.mark.parametrize("version", ["1.0.0.0", "1.1.0.0"])
def test_a_dependency_that_is_listed_twice_counts_once(run, version):
    sources = {
        "a/img.xml": dictionary(*PARTS, namespace="img", version=version),
        "b/img.xml": dictionary(*PARTS, namespace="img"),
        "main.xml": dictionary(class_("All", component("img.Top"))),
    }
    status, output = run("-lp", sources)
    assert status == 0
    assert ("dependency-conflict" in output) == (version != "1.0.0.0")
    assert b"PDS4_IMG_1Q00_1000.xsd" in etree.tostring(schema())


@pytest.mark.parametrize("flag", ["-D", "-1"])
def test_the_manual_is_written_and_announced(run, flag):
    status, output = run(f"-lp {flag}")
    assert status == 0
    assert Path(f"{STEM}_manual/index.html").is_file()
    assert any(line.startswith(flag) and "manual" in line for line in output.splitlines())


@pytest.mark.parametrize("flag", ["-m", "-n", "-T", "-O", "-o", "-C", "-x", "--ttl", "--what"])
def test_other_flags_are_refused_by_name(run, flag):
    status, output = run(f"-lp {flag}" if flag.startswith("--") else f"-lp{flag[1]}J")
    assert (status, written()) == (1, [])
    assert flag in output


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("-l", "-p"),
        ("-p", "-l"),
        ("-lp -V 1Z00", "PDS4_PDS_1Z00.xsd and .sch with LDDC_SCHEMAS"),
        ("-lp -V soon", "soon"),
        ("-lp -s x", "-s"),
        ("-lp absent.xml", "absent.xml"),
        ("-lp ..", ".."),
    ],
)
def test_wrong_usage_exits_1(run, flags, named):
    status, output = run(flags)
    assert (status, written()) == (1, [])
    assert named in output


@pytest.mark.parametrize(("flag", "word"), [("-v", "1Q00"), ("-N", "geom"), ("-h", "--json")])
def test_flags_that_only_print(run, flag, word):
    status, output = run(flag, {})
    assert (status, written()) == (0, [])
    assert word in output


@pytest.mark.parametrize("broken", ["main.xml", "img.xml"])
@pytest.mark.parametrize(
    ("text", "line"), [(dictionary(class_("Top", holds("gian"))), 3), ("<Ingest_LDD>\n<", 2)]
)
def test_an_error_gives_its_line_and_leaves_earlier_files(run, broken, text, line):
    sources = {"img.xml": dictionary(*PARTS, namespace="img"), "main.xml": dictionary(*PARTS)}
    run("-lpJ", sources)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    text = text.replace(">lt<", ">img<") if broken == "img.xml" else text
    status, output = run("-lpJ", sources | {broken: text})
    assert status == 1
    assert f"{broken}:{line}" in output
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize(
    ("part", "header", "advice"),
    [
        ("", {"version": "2.0.0.0"}, "to stay at /v1, give -s 1\n"),
        ("", {"namespace": "zzzz"}, "in lddc.toml and run lddc build\n"),
        (class_("All", component("img.Top")), {}, "name the img dictionary's file before"),
        (rule("lt:Top", "img:a"), {}, "name the img dictionary's file before"),
        (rule("lt:Top", "zzzz:a"), {}, "name the zzzz dictionary's file before"),
    ],
    ids=["version", "uri", "reference", "registered prefix", "unknown prefix"],
)
def test_advice_can_be_followed(run, part, header, advice):
    _, output = run("-lp", {"main.xml": dictionary(*PARTS, part, **header)})
    assert advice in output
    assert not re.search(r"--dep|src/dependencies|lddc\.toml(?! and run lddc build)", output)


def test_the_label_never_replaces_its_source(run):
    source = dictionary(*PARTS)
    assert run("-lp", {f"out/{STEM}.xml": source})[0] == 1
    assert Path(f"{STEM}.xml").read_text() == source


def test_the_report_counts_and_places_findings(run):
    run("-lp", {"main.xml": dictionary(PARTS[0], class_("Top", holds("gain"), holds("gain")))})
    lines = [" ".join(line.split()) for line in Path(f"{STEM}.txt").read_text().splitlines()]
    assert {"Classes 1", "Error messages 0", "Warning messages 1", "name gain"} <= set(lines)
    assert any(line.startswith("../main.xml:5: warning[repeated-member]") for line in lines)


def test_the_installed_command_sets_the_exit_status(tmp_path):
    command = Path(sys.executable).with_name("lddtool")
    (tmp_path / "main.xml").write_text(dictionary(*PARTS))
    for flags, status in (("-lpJ", 0), ("-lpT", 1)):
        done = subprocess.run([command, flags, "main.xml"], cwd=tmp_path, capture_output=True)
        assert done.returncode == status


@pytest.mark.parametrize(
    ("id", "type", "uri", "differs"),
    [
        ("vco", "Mission", "http://pds.nasa.gov/pds4/mission/vco/v1", True),
        ("orex", None, "http://pds.nasa.gov/pds4/orex/v1", True),
        ("bc", "Mission", "http://psa.esa.int/psa/mission/bc/v1", True),
        ("orex", "Mission", "http://pds.nasa.gov/pds4/mission/orex/v1", False),
    ],
)
def test_a_uri_that_the_archive_does_not_use_is_kept_with_a_warning(run, id, type, uri, differs):
    status, output = run("-lp", {"main.xml": dictionary(*PARTS, namespace=id, type=type)})
    assert (status, schema().get("targetNamespace")) == (0, uri)
    assert ("warning[namespace-differs]" in output) == differs
