"""Expressions that between them use every production of XPath 3.1, and seeded damage to them."""

import re

from lddc.xpath import XPathError, parse
from tests.xpath.saxon import refusal

XPATH_2 = (
    "/",
    "/ | a",
    "//p:a/p:b[1][@unit = 'm']/../text()",
    "ancestor-or-self::p:*/following-sibling::*:b/@*",
    "p:a union p:b intersect p:c except p:d",
    "(a | b)[last()]/node()",
    "- - 1 + 2.5e-3 * .5 div 1. idiv 2 mod 3",
    "div div div",
    "* * *",
    "if (if) then then else else",
    "for $a in x, $b in $a/y return ($a, $b)",
    "some $a in 1 to 3 satisfies $a eq 2 or $a ne 3 and $a lt 4",
    "every $a in x satisfies $a is . or $a << . or $a >> .",
    '\'it\'\'s\' != "a ""b""" (: a (: nested :) comment :)',
    "a instance of element(p:a, xs:string?)* and b instance of empty-sequence()",
    "a treat as node()+ instance of item()?",
    "a cast as xs:double? castable as xs:integer",
    "self::document-node(element(*))/processing-instruction('a')/comment()",
    "attribute(unit) | element() | processing-instruction(a)",
    "count(()) >= string-length(concat(a, b, c)) - $x",
    "a<=b",
    "größe/a-b.c",
)
XPATH_3 = (
    "let $a := 1, $b := 2 return $a || $b",
    "a ! string() ! upper-case(.)",
    "a => concat('b') => $f() => (upper-case#1)()",
    "Q{urn:p}a/Q{urn:p}*/Q{}b",
    "map {'a': 1, 'b' : [1, 2]}?b?1",
    "array {a, b}?* [?a = 1]",
    "$m?('a', 'b')",
    "function($a as xs:integer, $b) as item()* { $a + $b }(1, 2)",
    "for-each(a, concat(?, 'b'))",
    "$f instance of function(xs:string, item()*) as xs:boolean",
    "$f instance of map(xs:string, array(*)) or $f instance of (function(*))?",
    "namespace-node() | namespace::*",
)

_PIECE = re.compile(r"'[^']*'|\$?[\w.-]+(?::[\w.-]+)?|\s+|::|//|[!<>:]=|.")
_SYMBOLS = "( ) [ ] { } , / // @ . .. * | ! ? = != < + - :: : $ ' # => || := 1 1. 'a' $x p:a"
_WORDS = "and or if then else in return div to eq as of text() a"
_INSERTS = (*_SYMBOLS.split(), *(f" {word} " for word in _WORDS.split()), " ")


def mutant(text, random):
    """The text with one piece removed, doubled, moved, replaced or added."""
    pieces = _PIECE.findall(text)
    at = random.randrange(len(pieces))
    match random.randrange(5):
        case 0:
            del pieces[at]
        case 1:
            pieces.insert(at, pieces[at])
        case 2:
            pieces.insert(random.randrange(len(pieces)), pieces.pop(at))
        case 3:
            pieces[at] = random.choice(_INSERTS)
        case _:
            pieces.insert(at, random.choice(_INSERTS))
    return "".join(pieces)


def parses(text):
    try:
        parse(text)
    except XPathError:
        return False
    return True


def disagreements(texts):
    """The texts that we refuse and Saxon loads, or that we parse and Saxon cannot.

    Against the grammar of XPath 3.1, Saxon takes `@(a)`, and a comma after the last parameter.
    """
    return [
        text
        for text in sorted(texts)
        if ("XPST0003" in (refusal(text) or "") if parses(text) else refusal(text) is None)
        and not re.search(r"function\([^)]*,\s*\)|(@|::)\s*\(", text)
    ]
