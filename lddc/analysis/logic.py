"""Whether a test can fail."""

from lddc import xpath
from lddc.analysis.expressions import literals_of
from lddc.analysis.reading import Reader
from lddc.analysis.signatures import BY_VALUE, GENERAL


def only_allows_more(old: xpath.Expression | None, new: xpath.Expression | None) -> bool:
    """Whether `new` is `old` with more strings in lists that a value must be among."""
    if old == new:
        return old is not None
    match old, new:
        case xpath.Operation("=", (one, before)), xpath.Operation("=", (two, after)):
            values = literals_of(before)
            return one == two and bool(values) and set(values) <= set(literals_of(after))
        case xpath.Operation("and" | "or" as one, before), xpath.Operation(two, after):
            is_alike = one == two and len(before) == len(after)
            return is_alike and all(map(only_allows_more, before, after))
        case xpath.If() as one, xpath.If() as two:
            return one.condition == two.condition and all(map(only_allows_more, one[1:], two[1:]))
        case xpath.Binding("every" | "some") as one, xpath.Binding() as two:
            return one[:3] == two[:3] and only_allows_more(one.body, two.body)
    return False


def truth(tree: xpath.Expression, reader: Reader) -> bool | None:
    """The truth of a test, where that follows from what is sure to select nothing."""

    def is_empty(part: xpath.Expression) -> bool:
        value = reader.read(part)
        return value.is_safe and value.is_empty

    match tree:
        case xpath.Call(xpath.Name("" | "fn", "true" | "false" as word), ()):
            return word == "true"
        case xpath.Call(xpath.Name("" | "fn", "not"), (operand,)):
            value = truth(operand, reader)
            return None if value is None else not value
        case xpath.Call(xpath.Name("" | "fn", "exists" | "empty" as word), (operand,)):
            return word == "empty" if is_empty(operand) else None
        case xpath.If(condition, then, otherwise):
            value = truth(condition, reader)
            return None if value is None else truth(then if value else otherwise, reader)
        case xpath.Binding("every" | "some" as word, _, items, _):
            return word == "every" if is_empty(items) else None
        case xpath.Operation("and" | "or" as word, operands):
            # An operand that is not known could raise an error before a later one settles it.
            values = (truth(each, reader) for each in operands)
            return next((value for value in values if value is not (word == "and")), word == "and")
        case xpath.Operation(operator, (left, xpath.Literal() | xpath.Operation(",") as right)):
            is_plain = isinstance(right, xpath.Literal) or literals_of(right)
            return (
                False if operator in (*GENERAL, *BY_VALUE) and is_plain and is_empty(left) else None
            )
    return False if is_empty(tree) else None
