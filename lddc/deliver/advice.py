"""Advice in the terms of `lddtool`, which has no `lddc.toml`, dictionary folder or lddc options."""

from lddc.findings.advice import Advice

_WORDS = {
    "dependency": "name the {0.namespace} dictionary's file before the last one",
    "first-version": "give -s 1",
    "schemas": "LDDC_SCHEMAS",
    "setting": "{0.words} and run lddc build",
}


def reworded(advice: Advice) -> str:
    """The same remedy by `lddtool`'s means, or else with the command that has the means."""
    return "".join(
        part if isinstance(part, str) else _WORDS[part.purpose].format(part) for part in advice
    )
