"""Ways to edit a label so that an XPath test comes out true, or false.

The logic of a test (`and`, `or`, `not`, `if`, `every`) is taken apart. What is left, such as a
comparison, is met by trying edits on what it mentions. So no kind of rule is known by its name.

Each generator here yields with one way applied to the draft, and takes it back when resumed.
"""

from collections.abc import Iterator, Sequence

from lddc import xpath as x
from lddc.analysis.expressions import ANY_DEPTH, branches_of, steps_of
from lddc.analysis.labels import XSI_NIL, Element
from lddc.analysis.terms import Term, subterms
from lddc.sample.draft import Draft
from lddc.sample.rules.edits import Editor, Ways
from lddc.sample.rules.evaluate import RAISED, Focus, attempt, evaluate, has_tag
from lddc.sample.rules.hints import hints
from lddc.sample.rules.items import Document, Item, Leaf, UnsupportedError, truth

_Goal = tuple[Term, Focus, bool]
EFFORT = 1000
"""How many times the parts of one test may be evaluated."""
_WAYS_FOR_ONE_PART = 6
_UNIT = x.parse("@unit")
_SELECTING = (x.Path, x.Step, x.Filter, x.ContextItem, x.VariableReference)


class Goals:
    """The search for one test."""

    def __init__(self, draft: Draft, *, may_remove: bool = True) -> None:
        self._draft = draft
        self._editor = Editor(draft, may_remove)
        self._effort = EFFORT

    @property
    def spent(self) -> int:
        """How many evaluations the search has taken."""
        return EFFORT - self._effort

    def meet(self, test: Term, focus: Focus, want: bool) -> Ways:
        """Each way to give a test the wanted truth. If it has it, the only way is no edit."""
        state = self._meets(test, focus, want)
        if state is not False:
            yield
        if not state and self._effort > 0:
            yield from self._ways(test, focus, want)

    def match(self, context: Term, focus: Focus) -> Iterator[Element]:
        """Each way to have an element that a rule's context matches, with that element."""
        for steps in map(steps_of, branches_of(context)):
            steps = steps if isinstance(steps[0], x.Root) else (x.Root(), ANY_DEPTH, *steps)
            for item in self._create(steps, focus):
                if isinstance(element := item.element if isinstance(item, Leaf) else item, Element):
                    yield element

    def _meets(self, test: Term, focus: Focus, want: bool) -> bool | None:
        """None if only Saxon can tell."""
        self._effort -= 1
        try:
            return truth(evaluate(test, focus)) == want
        except UnsupportedError:
            return None
        except RAISED:
            return False

    def _ways(self, test: Term, focus: Focus, want: bool) -> Ways:
        cases = list(self._cases(test, focus, want))
        for goals in cases:
            for _ in self._all(goals):
                if self._meets(test, focus, want) is not False:
                    yield
        if cases and not isinstance(test, x.Binding):
            return
        left = _WAYS_FOR_ONE_PART
        mark = self._draft.mark()
        for _ in self._edits(test, focus):
            if (state := self._meets(test, focus, want)) is not False:
                yield
                left -= bool(state)
            if not left or self._effort <= 0:
                break
        self._draft.roll_back(mark)

    def _cases(self, test: Term, focus: Focus, want: bool) -> Iterator[list[_Goal]]:
        """Lists of smaller goals, any one of which would do. None for a test with no logic."""
        match test:
            case x.Operation("and" | "or" | "|" as symbol, operands):
                goals = [(operand, focus, want) for operand in operands]
                yield from [goals] if (symbol == "and") == want else ([goal] for goal in goals)
            case x.Call(x.Name(local="not" | "boolean" as name), (operand,)):
                yield [(operand, focus, want == (name == "boolean"))]
            case x.If(condition, then, otherwise):
                cases = [
                    [(condition, focus, True), (then, focus, want)],
                    [(condition, focus, False), (otherwise, focus, want)],
                ]
                cases = [case for case in cases if not _is_never(case[1][0], want)]
                yield from cases if self._meets(condition, focus, True) else reversed(cases)
            case x.Binding("every" | "some" as keyword, variable, value, body):
                goals = [(body, focus.bind(variable, [i]), want) for i in attempt(value, focus)]
                yield from [goals] if (keyword == "every") == want else ([goal] for goal in goals)

    def _all(self, goals: Sequence[_Goal]) -> Ways:
        if not goals:
            yield
            return
        for _ in self.meet(*goals[0]):
            yield from self._all(goals[1:])

    def _edits(self, test: Term, focus: Focus) -> Ways:
        """Edits to what a test mentions, on the chance that they help."""
        paths = [each for each in dict.fromkeys(subterms(test)) if isinstance(each, _SELECTING)]
        yield from self._values(test, focus, paths)
        absent = [path for path in paths if not attempt(path, focus)]
        for _ in self._present(absent, focus) if absent else ():
            yield
            yield from self._values(test, focus, paths)
        counts = any(type(each) is x.Call and each.name.local == "count" for each in x.walk(test))
        for path in paths:
            yield from self._editor.removals(attempt(path, focus), focus.item)
            yield from self._more(path, focus) if counts else ()

    def _values(self, test: Term, focus: Focus, paths: Sequence[Term]) -> Ways:
        suggested = hints(test, focus, self._draft.root)
        selections = [attempt(path, focus) for path in paths]
        yield from self._editor.rewrites(selections, suggested, units=_UNIT in x.walk(test))

    def _present(self, absent: Sequence[Term], focus: Focus) -> Ways:
        """Add what each path selects, where that can be done."""
        if not absent:
            yield
            return
        is_possible = False
        for _ in self._create(absent[:1], focus):
            is_possible = True
            yield from self._present(absent[1:], focus)
        if not is_possible:
            yield from self._present(absent[1:], focus)

    def _more(self, path: Term, focus: Focus) -> Ways:
        """One more of what a path selects, then two more, and so on."""
        mark = self._draft.mark()
        for _ in range(16):
            before, step = len(attempt(path, focus)), self._draft.mark()
            if not any(len(attempt(path, focus)) > before for _ in self._create([path], focus)):
                self._draft.roll_back(step)
                break
            yield
        self._draft.roll_back(mark)

    def _create(self, steps: Sequence[Term], focus: Focus) -> Iterator[Item]:
        """Each way to have a node at the end of some steps: nodes that exist, then new ones."""
        if self._effort <= 0:
            return
        if not steps:
            yield focus.item
            return
        step, *rest = steps
        if step == ANY_DEPTH and rest:
            for inner in _alternatives(rest[0]):
                if isinstance(inner[0], x.Step) and inner[0].axis == "child":
                    below = inner[0]._replace(axis="descendant")
                    yield from self._create([below, *inner[1:], *rest[1:]], focus)
        elif isinstance(step, x.Step):
            for node in self._step(step, focus):
                yield from self._create(rest, focus.at(node))
        elif isinstance(step, x.Path | x.Filter | x.Operation):
            for inner in _alternatives(step):
                yield from self._create([*inner, *rest], focus)
        else:
            for node in attempt(step, focus):
                yield from self._create(rest, focus.at(node))

    def _step(self, step: x.Step, focus: Focus) -> Iterator[Item]:
        self._effort -= 1
        yield from attempt(step, focus)
        if not isinstance(step.test, x.Name) or not isinstance(focus.item, Element | Document):
            return
        tag = focus.tag(step.test)
        holder = focus.item.root if isinstance(focus.item, Document) else focus.item
        if step.axis == "attribute" and has_tag(XSI_NIL, tag):
            yield from (Leaf(holder, XSI_NIL) for _ in self._editor.nil(holder))
        if step.predicates and step.test.local == "*":
            return  # Such a step looks something up; any element made to fit would be nonsense.
        if step.predicates:
            for node in attempt(step._replace(predicates=()), focus)[:3]:
                if node not in attempt(step, focus):
                    yield from self._passing(node, step, focus)
        if step.axis == "descendant" or (step.axis == "child" and holder is focus.item):
            for element in self._editor.additions(holder, tag, deep=step.axis == "descendant"):
                yield from self._passing(element, step, focus)

    def _passing(self, node: Item, step: x.Step, focus: Focus) -> Iterator[Item]:
        for _ in self._all([(each, focus.at(node), True) for each in step.predicates]):
            yield node


def _is_never(branch: Term, want: bool) -> bool:
    return isinstance(branch, x.Call) and branch.name.local == ("false" if want else "true")


def _alternatives(expression: Term) -> Iterator[list[Term]]:
    """The runs of steps that a path, or a union with predicates, stands for."""
    match expression:
        case x.Path(steps):
            yield list(steps)
        case x.Operation("|" | ",", operands):
            for operand in operands:
                yield from _alternatives(operand)
        case x.Filter(base, predicates):
            for *first, last in _alternatives(base):
                if isinstance(last, x.Step):
                    yield [*first, last._replace(predicates=last.predicates + predicates)]
        case x.Step():
            yield [expression]
