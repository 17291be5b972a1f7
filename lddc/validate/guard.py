"""Refusing XPath that could read a file, the environment or the network.

Saxon is also configured to deny every URI and the environment. This check comes first, so that
the author is told at load time, and it covers the XPath of XSD 1.1 too.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

_DENIED = re.compile(
    # Anything up to a hyphen or a dot may be a separate token, as in `1e0-doc(...)`.
    r"(?:.*[-.\d])?(doc|doc-available|document|collection|stream-available|unparsed-text"
    r"|unparsed-text-lines|unparsed-text-available|unparsed-binary|environment-variable"
    r"|available-environment-variables|system-property|available-system-properties"
    r"|static-base-uri|function-lookup|transform|load-xquery-module|parse-xml"
    r"|parse-xml-fragment|parse-html|evaluate|put)"
)
_TOKEN = re.compile(r"""\(:|"[^"]*"|'[^']*'|Q\{[^{}]*\}|[^\W\d][\w.\-]*|\S""")
_COMMENT_MARK = re.compile(r"\(:|:\)")


@lru_cache(maxsize=4096)
def unsafe_call(expression: str) -> str | None:
    """Why the expression may not run, if it calls or names a function that reads outside data."""
    if "(" not in expression and "#" not in expression and "`" not in expression:
        return None
    previous = ""
    for token in _tokens(expression):
        if token == "`":
            return "string templates are not XPath 3.1"
        if token in ("(", "#") and _DENIED.fullmatch(previous):
            return f"{previous}() is not allowed: a rule may read nothing but the label"
        previous = token
    return None


def without_literals(expression: str) -> str:
    """The expression with no comments, strings or white space."""
    return "".join(token for token in _tokens(expression) if token[0] not in "'\"")


def _tokens(expression: str) -> Iterator[str]:
    """Names, strings and single symbols. Comments, which nest, are left out."""
    position = 0
    while token := _TOKEN.search(expression, position):
        position = token.end()
        if token[0] != "(:":
            yield token[0]
            continue
        depth = 1
        while depth and (mark := _COMMENT_MARK.search(expression, position)):
            depth += 1 if mark[0] == "(:" else -1
            position = mark.end()
