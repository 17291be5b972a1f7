"""Random rules, with and without XPath, and small edits to them. A test is a nested list."""

NUMBERS = ("0", "1", "2", "5", "10", "-1", "1.5")
WORDS = ("1", "2", "a", "ab", "true", "10", "")
ORDERS = ("=", "!=", "<", "<=", ">", ">=")
NAMES = ("a", "b", "c", "d", "e", "f")
CONTEXTS = (
    *("lt:Top", "lt:Top", "lt:Top", "lt:Child", "lt:Part", "lt:Top/lt:Part", "lt:Part | lt:Child"),
    *("lt:a", "lt:Top/lt:b", "lt:Top[lt:b]", "lt:Part[lt:b = '1']", "lt:Part[1]", "//lt:Child"),
    *("pds:Mission_Area", "lt:Top/*", "lt:Top//lt:b", "lt:Vec", "dep:G"),
)
PATHS = (
    *(f"lt:{name}" for name in NAMES * 3),
    *(
        ".",
        ".",
        "*",
        "lt:Part",
        "lt:Part/lt:b",
        "lt:Child/lt:a",
        "//lt:d",
        "../lt:a",
        "../../lt:b",
        "//lt:a",
        "lt:a[1]",
        ".//lt:b[1]",
    ),
    *("lt:b[2]", "lt:a/@unit", "lt:a/@xsi:nil", "(lt:a | lt:b)", "lt:Vec/dep:x", "//dep:G", "$v"),
)


def _strings(random):
    return ["(", *_joined(",", [f"'{w}'" for w in random.sample(WORDS, random.randint(1, 3))]), ")"]


def _joined(separator, parts):
    return [each for part in parts for each in (separator, part)][1:]


def _path(random, bound):
    if bound and random.random() < 0.7:
        return random.choice(("$x", "$x", "$x/lt:b", "$x/lt:d"))
    path = random.choice(PATHS)
    if random.random() < 0.1:
        return [path, "[", ".", *random.choice([["=", "'1'"], [">", "1"], ["!=", "''"]]), "]"]
    return path


def _atom(random, bound):
    path, other = _path(random, bound), _path(random, bound)
    order, number = random.choice(ORDERS), random.choice(NUMBERS)
    return random.choice(
        [
            [path],
            [path],
            [random.choice(("exists(", "empty(")), path, ")"],
            [path, "=", _strings(random)],
            [path, "=", _strings(random)],
            [path, random.choice(("eq", "ne", "!=")), f"'{random.choice(WORDS)}'"],
            [path, order, number],
            [path, order, number],
            [path, order, other],
            ["count(", path, ")", order, number],
            ["count(", path, ") + count(", other, ")", order, number],
            [random.choice(("number(", "string-length(", "xs:double(")), path, ")", order, number],
            [random.choice(("string(", "normalize-space(")), path, ")", "=", _strings(random)],
            [path, random.choice(ORDERS[2:]), f"'{random.choice(WORDS)}'"],
            [path, "+", other, order, number],
            [path, order, other, random.choice(("+", "-")), number],
            [random.choice(("starts-with(", "contains(", "matches(")), path, ",", "'a'", ")"],
            [random.choice(("true()", "false()"))],
        ]
    )


def random_test(random, depth=2, bound=False):
    """Tests lean towards being true, so that some labels are valid."""
    if depth == 2 and random.random() < 0.15:  # A guard keeps a comparison from raising an error.
        guarded = ["(", ["$x/lt:b", "=", _strings(random)], "and", ["$x/lt:d", ">", "0"], ")"]
        return ["(", "some", "$x in //lt:Part satisfies", guarded, ")"]
    kind = random.randrange(9) if depth else 0
    parts = [random_test(random, depth - 1, bound) for _ in range(3)] if kind > 1 else []
    match kind:
        case 2 | 3 | 4:
            return ["(", parts[0], "and" if kind == 2 else "or", parts[1], ")"]
        case 5:
            return ["not(", parts[0], ")"]
        case 6:
            return ["(if (", parts[0], ") then", parts[1], "else", ["true()"], ")"]
        case 7 | 8:
            word, body = random.choice(("some", "every")), random_test(random, depth - 1, True)
            items = random.choice(("lt:Part", "lt:a", "lt:b", "*", "//lt:b"))
            return ["(", word, "$x in", items, "satisfies", body, ")"]
    return _atom(random, bound)


def _lists(test):
    yield test
    for part in test:
        yield from _lists(part) if isinstance(part, list) else ()


def edit_test(random, test):
    """Change a number, a list, an operator or an operand, in place."""
    tokens = [(p, i) for p in _lists(test) for i, each in enumerate(p) if isinstance(each, str)]
    swaps = (NUMBERS, ORDERS, ("and", "or"), ("some", "every"), PATHS)
    for part, index in random.sample(tokens, len(tokens)) if random.random() < 0.7 else ():
        token = part[index]
        if token in ("and", "or") and random.random() < 0.6:
            part[:] = part[index + random.choice((-1, 1))]
        elif token == "(" and str(part[1]).startswith("'"):
            part[-1:] = [",", f"'{random.choice(WORDS)}'", ")"]
        elif kinds := [each for each in swaps if token in each]:
            part[index] = random.choice(kinds[0])
        else:
            continue
        return
    operands = random.sample([list(test), random_test(random, 1)], 2)
    test[:] = ["(", operands[0], random.choice(("or", "or", "and")), operands[1], ")"]


def text_of(test):
    """The XPath."""
    return test if isinstance(test, str) else " ".join(map(text_of, test))


def random_rule(random, members, format):
    """`members` has the attributes that each class holds."""
    warning = random.random() < 0.2
    within = random.choice([name for name, held in members.items() if held] or [None])
    if within is None or random.random() < 0.7:
        context, variable = random.choice(CONTEXTS), random.choice(PATHS[:-1])
        variable = random.choice((variable, variable, f"string({variable})"))
        test = random_test(random)
        return {"context": context, "let": {"v": variable}, "test": test, "warning": warning}
    if random.random() < 0.1:
        return {"within": "pds:Mission_Area", "require": ["dep:G"]}
    kinds = ("require", "together", "exactly_one", "ordered", "forbid", "only")
    kind, held = random.choice(kinds[: 6 if format == 2 else 4]), members[within]
    names = random.sample(held, min(len(held), 1 if kind == "forbid" else 2))
    rule = {"within": within, kind: names, "warning": warning}
    if kind == "only":
        rule[kind] = {names[0]: random.sample(WORDS[:3], 2)}
    if kind in ("require", "forbid", "only") and random.random() < 0.7:
        rule["when"] = {random.choice(held): [random.choice(WORDS[:5])]}
    return rule


def edit_rule(random, rule):
    """Change one thing about a rule, in place."""
    if random.random() < 0.1:
        rule["warning"] = not rule.get("warning")
    elif "test" not in rule:
        key = random.choice([each for each in rule if each not in ("within", "warning")])
        is_of_values = isinstance(rule[key], dict)
        items = next(iter(rule[key].values())) if is_of_values else rule[key]
        if len(items) > 1 and random.random() < 0.5:
            items.pop(random.randrange(len(items)))
        else:
            items.append(random.choice(WORDS[:5] if is_of_values else NAMES))
    elif random.random() < 0.15:
        rule["context"] = random.choice(CONTEXTS)
    else:
        edit_test(random, rule["test"])
