"""Sample values, elements and labels that satisfy a dictionary.

Values: `sample_value` satisfies `graph_of(dictionary).domain(member)`.

Labels: `draft, element = smallest_label(dictionary, "geom:Vector", "geom:x")`. Alter the lxml
tree directly, or through the `Draft`, which keeps members in order and can take edits back.
`draft.link()` gives any new reference its target, and `draft.to_bytes()` is the file.

Rules: `Rules.of(build, store).satisfy(draft)` edits a draft until Saxon finds no broken rule,
leaves the elements in `draft.kept` alone, and returns what it could not repair.
"""

from lddc.sample.draft import Draft, smallest_label
from lddc.sample.rules import Rules
from lddc.sample.text import fragment_text
from lddc.sample.values import sample_value

__all__ = ["Draft", "Rules", "fragment_text", "sample_value", "smallest_label"]
