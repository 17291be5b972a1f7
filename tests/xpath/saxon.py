"""Saxon's verdict on the syntax of an expression or a match pattern."""

import re
from functools import cache
from xml.sax.saxutils import quoteattr

from saxonche import PySaxonApiError, PySaxonProcessor

_VARIABLE = re.compile(r"\$\s*([^\W\d][\w.-]*)")
_PREFIX = re.compile(r"([A-Za-z_][\w.-]*):")


@cache
def _processor():
    return PySaxonProcessor(license=False)


def refusal(text, *, pattern=False):
    """Saxon's error, or None. Each prefix and variable that the text may have is declared."""
    found = _PREFIX.findall(text)
    prefixes = {each[cut:] for each in found for cut in range(len(each))}
    uris = {each: f"urn:{each}" for each in prefixes if _PREFIX.fullmatch(each + ":")}
    uris |= {"xs": "http://www.w3.org/2001/XMLSchema", "t": "http://www.w3.org/1999/XSL/Transform"}
    uris.pop("xml", None)
    namespaces = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in uris.items())
    variables = "".join(f'<t:param name="{each}"/>' for each in set(_VARIABLE.findall(text)))
    template = (
        f"<t:template match={quoteattr(text)}/>"
        if pattern
        else f'<t:template name="n"><t:variable name="v" select={quoteattr(text)}/></t:template>'
    )
    stylesheet = f'<t:stylesheet version="3.0" {namespaces}>{variables}{template}</t:stylesheet>'
    try:
        _processor().new_xslt30_processor().compile_stylesheet(stylesheet_text=stylesheet)
    except PySaxonApiError as error:
        return str(error)
    return None
