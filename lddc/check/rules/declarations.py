"""Prefixes, variables, functions and types that an expression uses but nothing declares."""

from collections.abc import Collection, Iterator, Mapping

from lddc import xpath as x
from lddc.analysis.uses import Uses
from lddc.check.rules import functions
from lddc.findings import Code, Finding, Position, suggest
from lddc.findings.advice import Advice, Means, setting

UNDECLARED_PREFIX = Code(
    "undeclared-prefix",
    "error",
    "A rule uses a prefix that stands for no namespace.",
    "A rule may use the prefixes of its dictionary, its dependencies, the core, the registered"
    " namespaces and those given in lddc.toml, as well as xs, xsi, fn and math.",
    "<rule_test>goem:Geometry</rule_test>",
)
UNDECLARED_VARIABLE = Code(
    "undeclared-variable",
    "error",
    "A rule uses a variable that is not in scope.",
    "A rule_assign declares a variable for the later assignments and the statements of its own"
    " rule, but not for the context. One bound by for, let, some or every ends with that"
    " expression.",
    '$limit in a rule with no <rule_assign>name="limit" value="10"</rule_assign>',
)
UNKNOWN_FUNCTION = Code(
    "unknown-function",
    "error",
    "A rule calls a function that does not exist, or with the wrong number of arguments.",
    "A rule may call the functions of XPath 3.1 and XSLT 3.0, and the constructors of the XSD"
    " types. With any other, the Schematron would not load.",
    "<rule_test>lowercase(lt:mode) = 'fast'</rule_test>",
)
UNKNOWN_XPATH_TYPE = Code(
    "unknown-xpath-type",
    "error",
    "A rule names a type that XPath does not know.",
    "Rules run without the XSD, so they know only the built-in types, which have the prefix xs.",
    "<rule_test>lt:gain castable as pds:ASCII_Integer</rule_test>",
)
FORBIDDEN_FUNCTION = Code(
    "forbidden-function",
    "error",
    "A rule calls a function that reads files, the environment or the network.",
    "A verdict must depend on the label alone, and a dictionary must be safe to run, so lddc"
    " refuses to load such a rule.",
    "<rule_test>lt:mode = doc('modes.xml')//mode</rule_test>",
)

BUILT_IN_PREFIXES = {
    "xml": "http://www.w3.org/XML/1998/namespace",
    "xs": functions.XS,
    "xsd": functions.XS,
}


def prefix_error(prefix: str, prefixes: Collection[str], at: Position) -> Finding:
    """The finding for a prefix that is not among those declared."""
    words = (
        f"put the {prefix} dictionary under src/dependencies/ or give it with --dep,"
        f" or {setting(prefix, 'uri')}"
    )
    advice: Advice = (Means("dependency", words, prefix),)
    if f"{functions.FN}/{prefix}" in functions.FUNCTION_NAMESPACES:
        advice = (f"write Q{{{functions.FN}/{prefix}}} in place of {prefix}:",)
    elif close := suggest(prefix, prefixes):
        advice = (f"did you mean '{close}'? If not, ", *advice)
    message = f"the prefix '{prefix}' stands for no namespace"
    return UNDECLARED_PREFIX.at(at, message, help=advice, subject=prefix)


def variable_error(
    name: x.Name, visible: Collection[x.Name], assigned: Collection[str], at: Position
) -> Finding:
    """The finding for a variable out of scope. `assigned` has all of the rule's variables."""
    if str(name) in assigned:
        advice = "a variable can be used only after its own rule_assign, and never in the context"
    elif close := suggest(str(name), map(str, visible)):
        advice = f"did you mean ${close}?"
    else:
        advice = f'declare it with the rule_assign name="{name}" value="..."'
    message = f"the variable ${name} is not declared here"
    return UNDECLARED_VARIABLE.at(at, message, help=advice, subject=str(name))


def library_errors(uses: Uses, prefixes: Mapping[str, str], at: Position) -> Iterator[Finding]:
    """Functions and types that do not exist. Those with an undeclared prefix are passed over."""
    for name, count in uses.functions:
        if (uri := name.uri_in(prefixes, functions.FN)) is None:
            continue
        arities = functions.functions_in(uri).get(name.local)
        if arities is None:
            yield _function_error(name, uri, at)
        elif count not in arities:
            message = f"{name}() takes {functions.describe_arities(arities)}, but is given {count}"
            advice = "check the commas and brackets; a list as one argument needs its own brackets"
            yield UNKNOWN_FUNCTION.at(at, message, help=advice, subject=str(name))
    for name in uses.types:
        uri = name.uri_in(prefixes)
        if uri is not None and (uri != functions.XS or name.local not in functions.TYPES):
            close = suggest(name.local.removeprefix("ASCII_"), functions.TYPES)
            advice = f"did you mean xs:{close}?" if close else "use a type such as xs:double"
            message = f"XPath has no type called {name}"
            yield UNKNOWN_XPATH_TYPE.at(at, message, help=advice, subject=str(name))


def _function_error(name: x.Name, uri: str, at: Position) -> Finding:
    from lddc.validate.guard import unsafe_call  # Only a faulty rule pays for this import.

    if reason := unsafe_call(f"{name.local}()"):
        advice = "write what the rule needs into the rule itself, such as a list of values"
        return FORBIDDEN_FUNCTION.at(at, reason, help=advice, subject=str(name))
    spellings = {
        local: prefix + local
        for prefix, namespace in (
            ("xs:", functions.XS),
            ("math:", f"{functions.FN}/math"),
            ("", functions.FN),
            (str(name).removesuffix(name.local), uri),
        )
        for local in functions.functions_in(namespace)
    }
    close = suggest(name.local, spellings)
    advice = f"did you mean {spellings[close]}()?" if close else "use a function of XPath 2.0"
    message = f"there is no function called {name}()"
    return UNKNOWN_FUNCTION.at(at, message, help=advice, subject=str(name))
