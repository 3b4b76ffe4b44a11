"""Turning the entries of a procedure file into expressions, with every name and dimension checked."""

import re
from graphlib import CycleError, TopologicalSorter
from typing import Any

from tesstd import limits
from tesstd.documents.document import Document, Path
from tesstd.errors import suggest
from tesstd.measures import MEASURES
from tesstd.measures.definition import Argument
from tesstd.procedure.formulas import FormulaError, UnknownKindError, compile_formula
from tesstd.procedure.model import WAYS_TO_DEFINE, Call, Expression, Reference, names_in
from tesstd.units import UNITS, UnitError, parse_quantity


class Compiler:
    """Faults go to the document, and a placeholder is returned, so that one pass finds them all."""

    def __init__(
        self, document: Document, kinds: dict[str, str], entries: dict[str, Any], choices: dict[str, list[str]]
    ) -> None:
        self._document = document
        self._kinds = dict(kinds)
        self._entries = entries
        self._choices = choices
        self._formulas: dict[int, tuple[Expression, str | None] | FormulaError] = {}
        self._open_formulas = 0
        self.tables: list[str] = []
        """The published tables that the compiled measures read."""

    def kind(self, entry: dict[str, Any]) -> str | None:
        """The dimension of a `measure`, a `formula` or a `value`, following a chain of names."""
        for _ in range(len(self._entries) + 1):
            if "measure" in entry:
                return MEASURES[entry["measure"]].kind if entry["measure"] in MEASURES else None
            if "formula" in entry:
                compiled = self._formula(entry)
                return None if isinstance(compiled, FormulaError) else compiled[1]
            name = str(entry.get("value"))
            if name not in self._entries:
                return self._kinds.get(name, None if _is_name(name) else "ratio")
            entry = self._entries[name]
        return None

    def _formula(self, entry: dict[str, Any]) -> tuple[Expression, str | None] | FormulaError:
        if id(entry) in self._formulas:
            return self._formulas[id(entry)]
        # Formulas that go round in a circle, or build on each other too deep, meet this placeholder.
        self._formulas[id(entry)] = 0.0, None
        text, unit = str(entry["formula"]), str(entry["unit"]) if "unit" in entry else None
        self._open_formulas += 1
        try:
            if self._open_formulas > limits.FORMULA_DEPTH:
                message = f"Formulas build on each other more than {limits.FORMULA_DEPTH} deep."
                raise FormulaError("bad_structure", message, "Define the values in the order in which they are needed.")
            self._formulas[id(entry)] = compile_formula(text, unit, self._kind_in_formula)
        except FormulaError as error:
            self._formulas[id(entry)] = error
        except UnknownKindError as unknown:
            self._formulas[id(entry)] = Reference(unknown.args[0]), None
        self._open_formulas -= 1
        return self._formulas[id(entry)]

    def _kind_in_formula(self, name: str) -> str:
        known = [*self._kinds, *self._entries]
        if name not in known:
            raise FormulaError("unknown_name", f"Nothing is named '{name}'.", suggest(name, known))
        if not (kind := self.kind({"value": name})):
            raise UnknownKindError(name)
        return kind

    def entry(self, entry: dict[str, Any], path: Path) -> Expression:
        if len(entry.keys() & WAYS_TO_DEFINE) != 1:
            message = "It needs one of `measure`, `formula` and `value`."
            self._document.fault(path, "bad_procedure", message, "Give just one of them.")
            return 0.0
        if "formula" in entry:
            if isinstance(compiled := self._formula(entry), FormulaError):
                self._document.fault((*path, "formula"), *compiled.args)
                return 0.0
            return compiled[0]
        if "value" in entry:
            return self.operand(entry["value"], self.kind(entry) or "ratio", (*path, "value"))
        name, given = entry["measure"], entry.get("with", {})
        if name not in MEASURES:
            self._document.fault(
                (*path, "measure"), "unknown_measure", f"There is no measure '{name}'.", suggest(name, MEASURES)
            )
            return 0.0
        self.tables += filter(None, [MEASURES[name].table])
        wanted = MEASURES[name].arguments
        for key in given.keys() - wanted.keys():
            self._document.fault((*path, "with", key), "unknown_key", f"{name} takes no '{key}'.", suggest(key, wanted))
        for key, argument in wanted.items():
            if argument.required and key not in given:
                self._document.fault(
                    (*path, "with"), "missing_key", f"{name} needs '{key}'.", f"Add a {argument.kind} under `with`."
                )
        arguments = {
            key: self._argument(given[key], wanted[key], (*path, "with", key)) for key in given if key in wanted
        }
        return Call(MEASURES[name], arguments)

    def _argument(self, given: Any, argument: Argument, path: Path) -> Expression:
        if argument.many:
            single = Argument(argument.kind, True, words=argument.words)
            return [self._argument(item, single, path) for item in (given if isinstance(given, list) else [given])]
        if argument.kind != "word":
            return self.operand(given, argument.kind, path)
        if str(given) in self._choices and set(self._choices[given]) <= set(argument.words):
            return Reference(given)
        if given not in argument.words:
            self._document.fault(
                path, "bad_value", f"'{given}' is not allowed here.", suggest(str(given), argument.words)
            )
        return str(given)

    def operand(self, given: Any, kind: str, path: Path) -> Expression:
        """The name of another value, or a quantity."""
        text = str(given)
        if not _is_name(text) and kind in UNITS:
            try:
                return parse_quantity(text, kind)
            except UnitError as error:
                self._document.fault(path, "bad_quantity", error.message, error.remedy)
        elif text not in self._kinds and text not in self._entries:
            fitting = [name for name in [*self._kinds, *self._entries] if self.kind({"value": name}) == kind]
            self._document.fault(path, "unknown_name", f"No {kind} is named '{text}'.", suggest(text, fitting))
        elif (found := self.kind({"value": text})) not in (kind, None):
            self._document.fault(path, "wrong_dimension", f"'{text}' is a {found}.", f"A {kind} is needed here.")
        return Reference(text)

    def refuse_circles(self, expressions: dict[str, Expression]) -> None:
        needs = {name: names_in(expression) for name, expression in expressions.items()}
        depths: dict[str, int] = {}
        try:
            for name in TopologicalSorter(needs).static_order():
                depths[name] = 1 + max((depths[other] for other in needs.get(name, ())), default=0)
        except CycleError as error:
            message = f"These values depend on each other: {' → '.join(error.args[1])}."
            self._document.fault((), "circular_definition", message, "Define one of them without the others.")
        if max(depths.values(), default=0) > limits.PROCEDURE_DEPTH:
            message = f"Values build on each other more than {limits.PROCEDURE_DEPTH} deep."
            self._document.fault((), "bad_structure", message, "Simplify the procedure.")


def _is_name(text: str) -> bool:
    return bool(re.match("[A-Za-z]", text))
