"""Which published statements have become value lists and units again, and which stay rules."""

from collections.abc import Iterator, Mapping, Sequence

from lddc.pds.published import Loss
from lddc.published.audit import gives, unpublished
from lddc.published.declared import Declarations
from lddc.published.generated import Listing, is_injected, listing_in, listings_of
from lddc.published.statements import Statement
from lddc.resolve import ResolvedDictionary, members_of


class Folding:
    """The statements of one pair. A generated one is dropped only if it is generated again."""

    def __init__(self, declared: Declarations, statements: Sequence[Statement]) -> None:
        self._declared = declared
        self._statements = [(s, listing_in(s)) for s in statements if not is_injected(s)]
        self.listings = [listing for _, listing in self._statements if listing]
        self.authored_contexts = {s.context for s, listing in self._statements if not listing}
        message = "the rule for disp:Discipline_Area is LDDTool's, never fires, and is left out"
        self.losses = [
            Loss("none", declared.id, message, each.position)
            for each in filter(is_injected, statements)
        ]

    def rules_beside(self, resolved: ResolvedDictionary) -> list[Statement]:
        """The statements that the resolver does not write again for a dictionary without rules."""
        made: dict[str, list[Listing]] = {}
        for listing, _ in listings_of(resolved.rules):
            made.setdefault(listing.path, []).append(listing)
        misnamed = {
            listing.path: own
            for each, listing in self._statements
            if listing and (own := self._misnamed(each, listing, made))
        }

        def is_given(listing: Listing) -> bool:
            return (
                listing.path in misnamed
                or any(gives(each, listing) for each in made.get(listing.path, ()))
                or self._repeats_units(listing, resolved)
                or (listing.form == "values" and self._is_spelt_out(listing, made))
            )

        # No rule for booleans is generated in a class that is the context of another rule.
        contexts = {
            s.context for s, listing in self._statements if not (listing and is_given(listing))
        }
        published = [*self.listings, *misnamed.values()]
        extra = [
            (listing, rule)
            for listing, rule in unpublished(self._declared, resolved, published)
            if rule.kind != "booleans" or rule.context not in contexts
        ]
        lenient = {rule.context: rule.position for _, rule in extra if rule.kind == "booleans"}
        contexts.update(lenient)
        for listing, rule in extra:
            if rule.kind != "booleans":
                message = f"{listing.path} gets a value list that the published rules do not have"
                subject = listing.path.partition("/")[0]
                node = self._declared.classes[subject.partition(":")[2]].node
                at = rule.position if rule.position.line else self._declared.schema.at(node)
                self.losses.append(Loss("narrower", subject, message, at))
        kept = [
            statement
            for statement, listing in self._statements
            if not (listing and is_given(listing))
            or (listing.path.partition("/")[0] in contexts and _is_for_booleans(listing, made))
        ]
        present = {each.context for each in kept}
        why = ("This rule only keeps 1 and 0 allowed for the booleans of its class.",)
        kept += (
            Statement(None, "", context, (), "true()", why, at, at)
            for context, at in lenient.items()
            if context not in present
        )
        return [*kept, *self._from_xsd()]

    def _misnamed(
        self, statement: Statement, listing: Listing, made: Mapping[str, list[Listing]]
    ) -> Listing | None:
        """LDDTool's rule for a borrowed attribute has the lender's prefix, and so never fires."""
        holder, _, last = listing.path.partition("/")
        own = listing._replace(path=f"{holder}/{self._declared.id}:{last.partition(':')[2]}")
        if "/" in last or listing.path in made or listing.form == "units":
            return None
        if not any(gives(each, own) for each in made.get(own.path, ())):
            return None
        if all(each.path != own.path for each in self.listings):
            message = f"the rule for {listing.path} never fires, but is read as the value list of"
            message += f" {own.path.partition('/')[2]}, which lddc enforces"
            self.losses.append(Loss("as meant", holder, message, statement.position))
        return own

    def _is_spelt_out(self, listing: Listing, made: Mapping[str, list[Listing]]) -> bool:
        """Old releases list a boolean's words in a second rule, which adds nothing if it is one."""
        key, _, element = listing.path.partition("/")
        return (
            _is_for_booleans(listing, made)
            and set(listing.values) == {"true", "false"}
            and all(
                particle.maximum == 1
                for particle in self._declared.content_of(key)
                if any(each.element == element for each in members_of([particle]))
            )
        )

    def _repeats_units(self, listing: Listing, resolved: ResolvedDictionary) -> bool:
        """Whether a rule lists the units that the XSD has checked already."""
        key, _, element = listing.path.partition("/")
        holder = resolved.classes.get(key) if listing.form == "units" else None
        for member in members_of(holder.content) if holder else ():
            if member.element == element and member.kind == "attribute":
                units, listed = set(resolved.all_attributes[member.target].units), {*listing.values}
                # Another IM version's core has other units of the same type.
                is_stand_in = self._declared.schema.im != resolved.im
                return bool(units & listed) and (is_stand_in or units <= listed)
        return False

    def _from_xsd(self) -> Iterator[Statement]:
        """Rules for the constraints that a value domain has no place for."""
        schema = self._declared.schema
        for name, attribute in self._declared.attributes.items():
            for xpath, demand, node in attribute.domain.tests:
                at, test = schema.at(node), f"@xsi:nil = ('true', '1') or {xpath}"
                message = (f"{name} must {demand}.",)
                yield Statement(None, "", f"{schema.id}:{name}", (), test, message, at, at)


def _is_for_booleans(listing: Listing, made: Mapping[str, list[Listing]]) -> bool:
    return any(each.form == "child" for each in made.get(listing.path, ()))
