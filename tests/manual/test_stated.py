"""The manual of a source in format 2 speaks of constraints as their author stated them."""

import pytest

from lddc.compiler import compile_path
from lddc.manual import write_manual
from tests.manual.reading import broken_links, facts, page, rows, text
from tests.sources import attribute, class_, dictionary, holds, rule, write

SOURCE = """
format: 2
namespace: lt
attributes:
  duration: {definition: Time., type: real, unit: s, units: [s, ms], minimum: 0, maximum: 60}
  height: {definition: Height., type: integer, unit: km, maximum: 8, nillable: true}
  step: {definition: Step., type: real, values: [0.5, 1], deprecated: Give duration.}
  mode:
    definition: Mode.
    values:
      - Fast: Quick.
      - {value: Slow, meaning: Not quick., deprecated: It never worked.}
classes:
  Old: {definition: Old., deprecated: Use Top., members: [height]}
  Top:
    definition: Top.
    element: true
    members: [duration, mode, step: 0..1, Old: 0..1, img.Lens]
rules:
  - {identifier: timed, within: Top, forbid: [step, Old], when: {mode: Fast}}
  - {within: Top, only: {mode: [Fast, Slow]}, warning: true, message: Mind the mode.}
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("lt"), SOURCE, "lt.yaml")
    lent = (
        attribute("gain", values=[1, 2]),
        class_("Lens", holds("gain"), element=False),
        rule("img:Lens", "img:gain != 2"),
    )
    write(folder / "src/dependencies/img", dictionary(*lent, namespace="img", type="Discipline"))
    compilation = compile_path(folder)
    assert compilation.ok, compilation.findings
    write_manual(compilation.builds[0].dictionary, folder / "site")
    assert broken_links(folder / "site") == []
    return folder / "site"


def test_limits_have_their_unit(site):
    duration, height = (facts(page(site, f"attribute/{name}")) for name in ("duration", "height"))
    assert duration["Range"] == "0 to 60 s"
    assert "converted" in duration["In other units"]
    assert duration["Units"].startswith("s, ms (")
    assert (height["Range"], height["Units"][:4]) == ("at most 8 km", "km (")
    assert "Specified unit" not in duration


def test_nothing_is_called_unenforced_and_no_added_rule_is_shown(site):
    for path in site.glob("*/*.html"):
        shown = path.read_text(encoding="utf-8")
        assert [each for each in ("not enforce", "do not reach", "@unit") if each in shown] == []
    assert facts(page(site, "index"))["Contents"].endswith("2 rules")


def test_a_rule_without_xpath_is_shown_in_words(site):
    first, second = page(site, "rules").find_class("card")
    assert text(first).endswith("error In Top where mode is Fast, leave out step and Old.")
    assert text(second).endswith("warning In Top, mode must be Fast or Slow. Mind the mode.")


def test_what_is_deprecated_is_marked(site):
    for address, reason in (("class/old", "Use Top."), ("attribute/step", "Give duration.")):
        root = page(site, address)
        assert text(root.find_class("notice")[0]) == f"Deprecated. {reason}"
        assert "deprecated" in text(root.find_class("kind")[0])
    members = [row[0] for row in rows(page(site, "class/top"), "members")]
    assert members == ["duration", "mode", "step deprecated", "Old deprecated", "Lens"]
    mode = page(site, "attribute/mode")
    assert [row[0] for row in rows(mode, "values")] == ["Fast", "Slow deprecated"]
    assert "It never worked." in text(mode.get_element_by_id("value-Slow"))
