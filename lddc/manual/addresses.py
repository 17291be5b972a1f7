"""The addresses of pages and anchors.

A page's address depends on its name alone, so no other change to the dictionary moves it. All
are lower-case ASCII. A name that cannot be read back from that form ends in a digest of itself.
"""

import re
from hashlib import sha256

from lddc.resolve.names import Kind

SUBFOLDERS = ("class", "attribute", "assets")
_RESERVED = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9])(\..*)?")
"""Windows has no files with these names."""
_LONGEST = 96


def address(kind: Kind, key: str, home: str) -> str:
    """The page of a class or attribute in the manual of the namespace `home`."""
    namespace, _, name = key.partition(":")
    word = _word(name)
    usual = "_".join(map(str.capitalize, word.split("_"))) if kind == "class" else word
    if namespace != home:
        name, usual = key, f"{_word(namespace)}:{usual}"
    stem = usual.lower().replace(":", ".")
    if name != usual or len(stem) > _LONGEST or _RESERVED.fullmatch(stem):
        stem = f"{stem[:_LONGEST].replace('.', '_')}-{_digest(name)}"
    return f"{kind}/{stem}"


def section_folder(namespace: str) -> str:
    """The folder of a namespace in a site that has several."""
    word = re.sub(r"[^a-z0-9_-]", "_", namespace.lower())[:_LONGEST]
    is_taken = word in SUBFOLDERS or _RESERVED.fullmatch(word)
    return f"{word}-{_digest(namespace)}" if word != namespace or is_taken else word


def anchor(kind: str, text: str) -> str:
    """The anchor of a rule, value or data type. Unlike file names, anchors tell case apart."""
    word = re.sub(r"[^A-Za-z0-9_]", "_", text)[:_LONGEST]
    return f"{kind}-{word}" if word == text else f"{kind}-{word}-{_digest(text)}"


def relative(link: str, page: str, extension: str) -> str:
    """The URL of `link` as seen from a page."""
    target, mark, fragment = link.partition("#")
    return f"{'../' * page.count('/')}{target}{extension}{mark}{fragment}"


def _word(text: str) -> str:
    return re.sub(r"[^a-z0-9_]", "_", text.lower())


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:6]
