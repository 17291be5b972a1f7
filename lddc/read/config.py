"""`lddc.toml`: what a dictionary folder cannot say in its sources."""

import re
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt, ValidationError

from lddc.findings import Code, Finding, Position, suggest
from lddc.read.text import read_text

CONFIG_NAME = "lddc.toml"

BAD_CONFIG = Code(
    "bad-config",
    "error",
    "lddc.toml or pds4_versions.txt cannot be understood.",
    "A misspelt setting would silently leave the default in force, and could publish a schema"
    " under the wrong name, so every key and value is checked.",
    '[namespace.kestrel]\nurl = "http://example.org/kestrel/v1"',
)

_Uri = Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9+.-]*:[A-Za-z0-9._~:/?#@!$&'()*+,;=-]+$")]
_FORMS = {
    "uri": "an absolute URI, such as http://example.org/kestrel/v1",
    "location": "the URL of a folder, such as https://example.org/kestrel/v1",
    "file_stem": "letters, digits, _ and -, with {namespace}, {im} and {version} where wanted",
    "lid_prefix": "the LID of a collection, such as urn:esa:psa:bc:xml_schema",
    "pin": 'the version of a published dictionary, in quotes, such as "1.9.6.0"',
    "format": "1; a higher number needs a newer lddc",
}


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", strict=True, defer_build=True)


class NamespaceSettings(_Section):
    """`[namespace.ID]`: names to use in place of the registry's, and which published version."""

    uri: _Uri | None = None
    location: _Uri | None = None
    file_stem: str | None = Field(None, pattern=r"^([A-Za-z0-9_-]|\{(namespace|im|version)\})+$")
    lid_prefix: str | None = Field(None, pattern=r"^urn(:[a-z0-9._-]+){3,4}:?$")
    version: NonNegativeInt | None = None
    pin: str | None = Field(None, pattern=r"^[0-9]{1,9}(\.[0-9]{1,9}){0,3}$")


class CheckSettings(_Section):
    """`[check.levels]` changes a code's level; `[check.ignore]` silences it for some subjects."""

    levels: dict[str, Literal["error", "warning", "note", "off"]] = {}
    ignore: dict[str, list[str]] = {}


class DiffSettings(_Section):
    """`[diff]`: whether the advice on version numbers is enforced."""

    enforce_version: bool = False


class Settings(_Section):
    """The whole file."""

    format: Literal[1] = 1
    dependencies: list[str] = []
    namespace: dict[str, NamespaceSettings] = {}
    check: CheckSettings = Field(default_factory=CheckSettings)
    diff: DiffSettings = Field(default_factory=DiffSettings)


def read_config(path: Path, findings: list[Finding]) -> Settings | None:
    """The settings in a file, or None if it is absent or the findings say what is wrong."""
    if not path.is_file() or (text := read_text(path, findings)) is None:
        return None
    import tomllib

    try:
        return Settings.model_validate(tomllib.loads(text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        line = int(found[1]) if (found := re.search(r"line (\d+)", str(error))) else 1
        findings.append(BAD_CONFIG.at(Position(str(path), line), f"this is not TOML: {error}"))
    except ValidationError as error:
        for problem in error.errors():
            keys = [str(key) for key in problem["loc"]]
            message, advice = f"{'.'.join(keys)}: {problem['msg'].lower()}", None
            if problem["type"] == "extra_forbidden":
                message, advice = f"there is no setting {'.'.join(keys)}", _known_keys(keys)
            elif keys[-1] in _FORMS:
                message = f"{'.'.join(keys)} cannot be {problem['input']!r}"
                advice = f"write {_FORMS[keys[-1]]}"
            elif len(keys) == 2 and keys[0] == "namespace":
                advice = "put these settings under [namespace.ID], with the namespace's id"
            findings.append(BAD_CONFIG.at(locate(path, *keys), message, help=advice))
    return None


def _known_keys(keys: list[str]) -> str:
    sections: dict[str, type[_Section]] = {
        "namespace": NamespaceSettings,
        "check": CheckSettings,
        "diff": DiffSettings,
    }
    known = (sections[keys[0]] if len(keys) > 1 else Settings).model_fields
    close = suggest(keys[-1], known)
    return f"did you mean {close}?" if close else f"the settings here are {', '.join(known)}"


def locate(path: Path, *keys: str) -> Position:
    """The line of a setting, by looking for each of its keys in turn."""
    text, offset = read_text(path, []) or "", 0
    for key in keys:
        if found := re.compile(rf"(?m)(?<![\w-]){re.escape(key)}(?![\w-])").search(text, offset):
            offset = found.start()
    return Position(str(path), text.count("\n", 0, offset) + 1)
