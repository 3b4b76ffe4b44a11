"""How a laboratory's own procedure differs from the shipped one, limit by limit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tesstd.messages import Figure, Message, Term, from_to, listed
from tesstd.procedure.model import WAYS_TO_DEFINE, Call, Check, Condition, Definition, Procedure

_NONE = Message("difference.none", "none")


@dataclass(frozen=True)
class Difference:
    text: str
    is_addition: bool = False
    """Whether all that the shipped procedure demands and computes is left as it was."""


def differences(procedure: Procedure) -> list[Difference]:
    """Return those of method. Titles, units, remedies, guidance and charts may differ without being listed."""
    if not (base := procedure.base):
        return []
    found = [
        *_of_conditions(procedure, base),
        *_of_values(procedure.definitions, base.definitions),
        *_of_values(procedure.budget, base.budget),
        *_of_parameters(procedure, base),
        *_of_settings(procedure, base),
    ]
    return sorted(dict.fromkeys(found), key=lambda each: each.is_addition)


def is_prescribed(procedure: Procedure, index: str) -> bool:
    """Return whether this index is worked out as by a shipped procedure, under all of that one's conditions."""
    if procedure.own_sha256 is None:
        return True
    is_the_bases = procedure.base is not None and index in procedure.base.indices
    return is_the_bases and all(each.is_addition for each in differences(procedure))


def _changed(title: str, own: str, shipped: str) -> Difference:
    return Difference(
        Message("difference.changed", "{title}: {own} in place of {shipped}.", title=title, own=own, shipped=shipped)
    )


def _left_out(title: str) -> Difference:
    return Difference(Message("difference.left_out", "{title}: left out.", title=Term(title)))


def _redefined(title: str) -> Difference:
    return Difference(Message("difference.redefined", "{title}: determined in another way.", title=Term(title)))


def _added(title: str, what: str) -> Difference:
    text = Message("difference.added", "{title}: added, as {what}.", title=Term(title), what=what)
    return Difference(text, is_addition=True)


def _limit(check: Check) -> str:
    """In signs, which need no translation."""
    low, _, high = check.limit_text.removeprefix("at least ").partition(", at most ")
    return (
        from_to(Figure(low), Figure(high))
        if high
        else Figure(check.limit_text.replace("at least", "≥").replace("at most", "≤"))
    )


def _of_conditions(own: Procedure, base: Procedure) -> Iterator[Difference]:
    for name in base.conditions | own.conditions:
        mine, theirs = own.conditions.get(name), base.conditions.get(name)
        if theirs and not mine:
            yield _left_out(theirs.title)
        elif mine:
            yield from _of_checks(list(mine.checks), list(theirs.checks) if theirs else [])
            if theirs and _is_more_lenient(mine, theirs):
                text = Message("difference.lenient", "{title}: may go unmet or unchecked.", title=Term(theirs.title))
                yield Difference(text)
    for name, deviation in base.deviations.items():
        kept = own.deviations.get(name)
        yield from _of_checks([kept.check] if kept else [], [deviation.check])


def _is_more_lenient(mine: Condition, theirs: Condition) -> bool:
    return mine.explainable > theirs.explainable or mine.if_measurable > theirs.if_measurable


def _of_checks(mine: list[Check], theirs: list[Check]) -> Iterator[Difference]:
    for check in theirs:
        alike = [each for each in mine if (each.expression, each.when) == (check.expression, check.when)]
        titled = [each for each in mine if each.title == check.title]
        if not (alike or titled):
            yield _left_out(check.title)
            continue
        mine.remove(own := next((each for each in alike if each in titled), (alike or titled)[0]))
        if (own.minimum, own.maximum) != (check.minimum, check.maximum):
            yield _changed(Term(check.title), _limit(own), _limit(check))
        # A limit that is no longer the source's gives way to what the log leaves open.
        elif (own.plus_uncertainty, own.limit_from) != (check.plus_uncertainty, check.limit_from):
            yield _redefined(check.title)
        if not alike:
            yield _redefined(check.title)
    yield from (_added(check.title, _limit(check)) for check in mine)


def _of_values(own: dict[str, Definition], base: dict[str, Definition]) -> Iterator[Difference]:
    for name in base | own:
        mine, theirs = own.get(name), base.get(name)
        if mine and not theirs:
            yield _added(mine.title, next(mine.as_typed[key] for key in WAYS_TO_DEFINE if key in mine.as_typed))
        elif theirs and not mine:
            yield _left_out(theirs.title)
        elif mine and theirs and mine.expression != theirs.expression:
            yield _of_value(mine, theirs)


def _of_value(mine: Definition, theirs: Definition) -> Difference:
    """One whose measure only has other quantities names them."""
    own, base = mine.expression, theirs.expression
    if isinstance(own, Call) and isinstance(base, Call) and "measure" in mine.as_typed and own.measure == base.measure:
        keys = [key for key in base.arguments | own.arguments if own.arguments.get(key) != base.arguments.get(key)]
        if all(isinstance(each.arguments.get(key), float) for key in keys for each in (own, base)):
            texts = [listed(Figure(each.as_typed[key]) for key in keys) for each in (mine, theirs)]
            return _changed(Term(theirs.title), *texts)
    return _redefined(theirs.title)


def _of_parameters(own: Procedure, base: Procedure) -> Iterator[Difference]:
    for name, theirs in base.parameters.items():
        if not (mine := own.parameters.get(name)):
            yield _left_out(theirs.title)
        elif mine.default != theirs.default:
            yield _changed(
                Term(theirs.title), *(Figure(each.default) if each.default else _NONE for each in (mine, theirs))
            )
        elif replace(mine, title=theirs.title) != theirs:
            yield _redefined(theirs.title)


def _of_settings(own: Procedure, base: Procedure) -> Iterator[Difference]:
    """The other sections that bear on a result, by their keys in the file."""

    def settings(procedure: Procedure) -> dict[str, object]:
        return {
            "channels": (
                procedure.required_channels,
                procedure.optional_channels,
                procedure.alternative_channels,
                procedure.idle_circuits,
            ),
            "mass": procedure.constant_mass,
            "label": procedure.label,
            "uncertainty": procedure.uncertainty_method,
            "allow_for_log": procedure.allows_for_log,
            "auto_window": procedure.auto_window,
            "represented": procedure.represented,
            "provides": (procedure.provides, procedure.supplies),
            "out_of_scope": procedure.out_of_scope,
            "assumptions": [name for name in base.assumptions if name in procedure.assumptions],
            "tables": [procedure.tables[name].rows for name in base.tables if name in procedure.tables],
        }

    if keys := [key for key, setting in settings(base).items() if setting != settings(own)[key]]:
        yield Difference(
            Message("difference.settings", "These sections of its file differ: {keys}.", keys=listed(keys))
        )
