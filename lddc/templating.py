"""The Jinja2 templates, found the same way in a wheel and in a checkout."""

import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jinja2 import Environment

_PACKAGE = Path(__file__).parent
TEMPLATES = next(
    folder for folder in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if folder.is_dir()
)


@cache
def environment() -> "Environment":
    """Templates named `*.xml.j2`, `*.html.j2` or `*.svg.j2` escape every value that they print."""
    from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

    return Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=select_autoescape(("xml.j2", "html.j2", "svg.j2")),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )


def render(template: str, /, **values: object) -> str:
    """The text of `templates/<template>`, filled in."""
    return environment().get_template(template).render(values)


def fence_for(text: str, shortest: int) -> str:
    """Backticks that nothing in a text can end, for code in Markdown."""
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])
