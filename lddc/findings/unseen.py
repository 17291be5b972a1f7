"""Characters that cannot be seen, which make a wrong name or value look right."""

import re
import unicodedata
from collections.abc import Iterator

# Python calls these printable, but they leave no mark: fillers, joiners and variation selectors.
_BLANK = re.compile(
    "[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u2800\u3164\ufe00-\ufe0f\uffa0"
    "\U000e0100-\U000e01ef]"
)
_MOST_NAMED = 3


def _is_unseen(character: str) -> bool:
    """Those of ASCII, and bytes that could not be decoded, are escaped wherever they are shown."""
    if character.isascii() or unicodedata.category(character) == "Cs":
        return False
    return not character.isprintable() or bool(_BLANK.match(character))


def with_unseen_named(message: str, unquoted: str = "") -> str:
    """The message, then the name and place of each such character that it does not name yet.

    `unquoted` is text that the message is about, but does not hold.
    """
    text = f"{message} {unquoted}" if unquoted else message
    names = [] if text.isascii() else list(_names(text, message))
    return f"{message} (invisible: {', '.join(names)})" if names else message


def _names(text: str, message: str) -> Iterator[str]:
    for character in list(filter(_is_unseen, dict.fromkeys(text)))[:_MOST_NAMED]:
        if (code := f"U+{ord(character):04X}") not in message:
            before = re.findall(r"[!#-&(-~]+$", text.partition(character)[0][-20:])
            place = f"after '{before[0]}'" if before else ""
            yield " ".join(filter(None, (code, unicodedata.name(character, "").lower(), place)))


def with_unseen_shown(line: str) -> str:
    """A line of a file, with the code of each such character in its place."""
    return "".join(f"<U+{ord(each):04X}>" if _is_unseen(each) else each for each in line)
