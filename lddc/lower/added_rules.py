"""Writing the rules that keep a constraint as `DD_Rule`s, escaped as LDDTool needs them."""

import re
from collections.abc import Callable, Iterable

from lddc import model as m
from lddc.model.base import Restored
from lddc.notation.escaping import verbatim
from lddc.notation.shorthand import unused
from lddc.oddities.record import Restoring, demand
from lddc.resolve import ResolvedRule, Statement, ValueOf


def as_ingest_rules(wanted: Iterable[Restoring], source: m.Dictionary) -> tuple[m.Rule, ...]:
    """Each rule once, under an identifier that nothing in the source has."""
    taken = {each.identifier for each in (*source.definitions, *source.rules)}
    rules: dict[object, m.Rule] = {}
    for what, rule, is_stated in wanted:
        key = rule.context, tuple(demand(rule, each) for each in rule.statements)
        # A rule for an element wherever it stands needs no copy for one of its places.
        anywhere = re.sub(r"^[\w:.-]+/", "", rule.context), key[1]
        if key not in rules and anywhere not in rules:
            stem = re.sub(r"[^A-Za-z0-9]+", "_", what.removeprefix("the "))[:240].strip("_")
            taken.add(identifier := unused(stem, taken))
            copy_of = rule.identifier if rule.source and rule.is_authors else None
            rules[key] = _rule(rule, identifier, Restored(what, is_stated, copy_of))
    return tuple(rules.values())


def _rule(rule: ResolvedRule, identifier: str, kept: Restored) -> m.Rule:
    origin = m.Origin(rule.position)
    description = _ascii(f"This keeps {kept.what}, which LDDTool would not enforce otherwise.")
    return m.Rule(
        identifier=identifier,
        context=_escaped(rule.context),
        assignments=[f'name="{v.name}" value="{_escaped(v.value)}"' for v in rule.variables],
        statements=[
            as_ingest_statement(each._replace(role=each.role or rule.role), origin, description)
            for each in rule.statements
        ],
        origin=m.Origin(rule.position, restores=kept),
    )


def _escaped(text: str) -> str:
    return _ascii(verbatim(text))


def _ascii(text: str) -> str:
    """Ingest_LDD holds rule text in ASCII."""
    return text.encode("ascii", "xmlcharrefreplace").decode()


def as_ingest_statement(
    statement: Statement,
    origin: m.Origin,
    description: str | None = None,
    escaped: Callable[[str], str] = _escaped,
) -> m.RuleStatement:
    """A statement that every LDDTool pastes into the Schematron with this meaning."""
    role = f'" role="{escaped(statement.role)}' if statement.role else ""
    message = (
        f'<sch:value-of select="{escaped(part.select)}"/>'
        if isinstance(part, ValueOf)
        else escaped(part).replace("&quot;", '"').replace("]]>", "]]&gt;")
        for part in statement.message
    )
    return m.RuleStatement(
        type="Report" if statement.kind == "report" else "Assert",
        test=escaped(statement.test) + role,
        message="".join(message),
        description=description,
        origin=origin,
    )
