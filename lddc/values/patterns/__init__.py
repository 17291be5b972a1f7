"""XSD regular expressions: whether one is sound, and what it matches, in linear time.

`strings` writes texts that match, `search` proves that some patterns include others, and `xpath`
has XPath's dialect.
"""

from lddc.values.patterns.automaton import Step, matcher, matches
from lddc.values.patterns.syntax import fault, is_ordinary

__all__ = ["Step", "fault", "is_ordinary", "matcher", "matches"]
