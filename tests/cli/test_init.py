"""`lddc init`, and `lddc test --generate` in the folder that it makes."""

import pytest
from ruamel.yaml import YAML

from lddc.compiler import compile_path
from lddc.scaffold import PLACEHOLDER_ACTION, WORKFLOW
from tests.corpus import ROOT
from tests.harness.projects import lddc, lddc_json, source
from tests.sources import attribute, write


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("form", "file"), [("--xml", "PDS4_KESTREL_IngestLDD.xml"), ("--yaml", "kestrel.yaml")]
)
def test_a_new_dictionary_passes_at_once(tmp_path, form, file):
    folder, name = tmp_path / "ldd-kestrel", 'Dust & "gas": <1> # {x}'
    assert lddc("init", folder, form, "--name", name, "--im", "1800", "--im", "1Q00").exit_code == 0
    assert [path.name for path in (folder / "src").iterdir()] == [file]
    assert compile_path(folder).builds[0].dictionary.source.name == name
    status, output = lddc_json("test", folder)
    assert (status, [label["valid"] for label in output["labels"]]) == (0, [True, False] * 2)
    assert lddc("check", folder, "--strict").exit_code == 0


def test_generated_labels_are_written_once_and_pass(tmp_path):
    lddc("init", tmp_path, "--namespace", "kestrel")
    status, output = lddc_json("test", tmp_path, "--generate", "--fail-under", "100")
    assert status == 0
    assert len(output["labels"]) == len(output["generated"]) + 2 > 12
    assert lddc_json("test", tmp_path, "--generate")[1]["generated"] == []


@pytest.mark.parametrize("action", [None, "team/lddc@v1"])
def test_the_workflow_uses_the_action(tmp_path, action):
    result = lddc("init", tmp_path / "kestrel", *(["--action", action] if action else []))
    yaml = YAML(typ="safe")
    workflow = yaml.load(tmp_path / "kestrel" / WORKFLOW)
    *_, step, upload = workflow["jobs"]["lddc"]["steps"]
    assert upload["with"]["path"] == step["with"]["output"]
    assert "'breaking'" in step["with"]["allow-breaking"]
    assert {"synchronize", "labeled", "unlabeled"} <= set(workflow["on"]["pull_request"]["types"])
    assert step["uses"] == (action or PLACEHOLDER_ACTION)
    assert step["with"].keys() <= yaml.load(ROOT / "action.yml")["inputs"].keys()
    assert (PLACEHOLDER_ACTION in result.stdout) == (action is None)


@pytest.mark.parametrize("existing", ["pds4_versions.txt", "src/other.yaml", WORKFLOW])
def test_nothing_is_overwritten(tmp_path, existing):
    (tmp_path / existing).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / existing).write_text("mine")
    assert lddc("init", tmp_path).exit_code == 2
    assert contents(tmp_path) == {tmp_path / existing: b"mine"}


def test_a_repositorys_own_readme_is_kept(tmp_path):
    (tmp_path / "README.md").write_text("mine")
    assert lddc("init", tmp_path).exit_code == 0
    assert (tmp_path / "README.md").read_text() == "mine"


@pytest.mark.parametrize(
    "options",
    [
        ["--namespace", "pds"],
        ["--namespace", "two words"],
        ["--name", "a\x01b"],
        ["--action", "not an action"],
        ["--im", "1.2.0.0"],
    ],
)
def test_bad_options_write_nothing(tmp_path, options):
    result = lddc("init", tmp_path / "new", *options)
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert "bug" not in result.stderr


def test_a_folder_with_a_dictionary_gets_what_it_lacks(tmp_path):
    write(tmp_path, source(attribute("unused")))
    (tmp_path / "README.rst").write_text("mine")
    (tmp_path / "pds4_versions.txt").write_text("1.21.0.0\n")
    before = contents(tmp_path)
    status, output = lddc_json("init", tmp_path)
    added = {tmp_path / name for name in ("test/template_VALID.xml", WORKFLOW, ".gitignore")}
    assert (status, set(output["files"])) == (0, set(map(str, added)))
    assert before.items() <= contents(tmp_path).items()
    assert 'strict: "false"' in (tmp_path / WORKFLOW).read_text()
    assert lddc("test", tmp_path).exit_code == 0
    (tmp_path / WORKFLOW).rename((tmp_path / WORKFLOW).with_name("ours.yaml"))
    assert lddc_json("init", tmp_path)[1]["files"] == []


@pytest.mark.parametrize(
    ("name", "options"),
    [("src", ["--namespace", "other"]), ("src", ["--steward", "sbn"]), ("src/1.0.0.0", [])],
)
def test_no_second_dictionary_is_started_beside_one(tmp_path, name, options):
    (tmp_path / name).mkdir(parents=True)
    (tmp_path / name / "lt.xml").write_text(source())
    result = lddc("init", tmp_path, *options)
    assert (result.exit_code, len(contents(tmp_path))) == (2, 1)
    assert "lt.xml" in result.stderr
