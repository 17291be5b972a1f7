"""Rule text in the form that LDDTool needs, which pastes it into the Schematron unescaped.

Each `escape_` function leaves alone what is escaped already, and keeps the meaning that lddc gives
the text.
"""

import re

WARNING = '" role="warning'
"""After a context or test, this makes the rule or statement a warning."""

_BARE_AMPERSAND = re.compile(r"&(?!(?:lt|gt|amp|quot|apos|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});)")
_TRAILER = re.compile(r'"(?:\s+(?:role|flag|id|see|fpi|icon)\s*=\s*"[^"]+"?)+$')
_TAG = re.compile(
    r"""(<sch:(?:value-of|name)(?:\s+(?:select|path)\s*=\s*(?:"[^"]*"|'[^']*'))?"""
    r"\s*(?:/>|>\s*</sch:(?:value-of|name)>)|</?sch:(?:emph|span|dir)\b[^<>]*>)"
)
_IN_QUOTES = re.compile(r""""[^"]*"|'[^']*'""")
_NAME = r"""name\s*=\s*["'][^"']*["']"""
_ASSIGNMENTS = (
    re.compile(rf"""{_NAME}\s*value\s*=\s*(["'])(.*)\1"""),
    re.compile(rf"""value\s*=\s*(["'])(.*)\1\s*{_NAME}"""),
)
_MARKUP = str.maketrans(
    {"&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)


def verbatim(text: str) -> str:
    """Plain text or XPath as a source must write it, to mean just that."""
    return text.translate(_MARKUP)


def _markup_free(text: str) -> str:
    return _BARE_AMPERSAND.sub("&amp;", text).replace("<", "&lt;")


def split_trailer(text: str) -> tuple[str, str]:
    """A context or test, and the XML attributes that trail it, such as `" role="warning`."""
    trailer = _TRAILER.search(text)
    end = trailer.start() if trailer and not text.count('"', 0, trailer.start()) % 2 else len(text)
    return text[:end], text[end:]


def escape_expression(text: str) -> str:
    """A context or test, with any role that trails it."""
    xpath, trailer = split_trailer(text)
    return _markup_free(xpath).replace('"', "&quot;") + trailer


def escape_message(text: str) -> str:
    """A message, in which `sch:value-of` and its like stay markup."""
    return "".join(
        _IN_QUOTES.sub(lambda quoted: _markup_free(quoted[0]), piece)
        if index % 2
        else _markup_free(piece).replace("]]>", "]]&gt;")
        for index, piece in enumerate(_TAG.split(text))
    )


def escape_assignment(text: str) -> str:
    """`name="…" value="…"`. Text of another form is left for the resolver to report."""
    for form in _ASSIGNMENTS:
        if found := form.fullmatch(text):
            quote = found[1]
            value = _markup_free(found[2]).replace(quote, "&quot;" if quote == '"' else "&apos;")
            return text[: found.start(2)] + value + text[found.end(2) :]
    return text
