"""Building a procedure's model from its file, with every fault of its entries."""

from dataclasses import replace
from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.documents.shipped_data import read_table, reference_table
from tesstd.errors import suggest
from tesstd.inputs import InputFile, Inputs
from tesstd.procedure.expressions import Compiler
from tesstd.procedure.model import (
    MIXED,
    ROW,
    WAYS_TO_DEFINE,
    WHOLE,
    Assumption,
    Check,
    Condition,
    Definition,
    Expression,
    Parameter,
    PrintedDeviation,
    Procedure,
    Remedy,
    TableDefinition,
    Tolerance,
)
from tesstd.procedure.references import check_references
from tesstd.units import UNITS, Unit, UnitError, difference_of, parse_unit, split_quantity

_SECTIONS = {"phases": "", "terms": "", "indices": "", "mixed_store": MIXED}
_LOSS_RATE = "heat_loss_rate"
_LABEL_INDICES = {"class": "class", "loss": "power", "efficiency": "ratio", "consumption": "energy"}
_LABEL_PARAMETERS = {"profile": "profile", "heater": "choice"}
_LABEL_KINDS = ({"class", "loss"}, {"class", "efficiency", "consumption", "profile", "heater"})
_OF_A_WHOLE_CONDITION = {"title", "remedy", "explainable", "if_measurable", "plausibility", "follows_from", "checks"}
_EXACTLY = Tolerance(0.0, relative=False)
_USUAL_REMEDY = "Repeat the test."


def with_tables(procedure: Procedure, names: list[str], inputs: Inputs) -> Procedure:
    return replace(procedure, published=procedure.published | {name: read_table(name, inputs) for name in names})


class Builder:
    def __init__(self, document: Document) -> None:
        self._document, self._data = document, document.data
        self._parameters = {
            name: self._parameter(name, entry) for name, entry in self._data.get("parameters", {}).items()
        }
        kinds = {WHOLE: "phase", ROW: "phase"} | {name: parameter.kind for name, parameter in self._parameters.items()}
        entries: dict[str, Any] = {}
        for section, prefix in _SECTIONS.items():
            for name, entry in self._data.get(section, {}).items():
                if prefix + name in entries or prefix + name in kinds:
                    document.fault(
                        (section, name), "duplicate_key", f"The name '{name}' is already taken.", "Rename one."
                    )
                entries[prefix + name] = entry
        for name, table in self._data.get("tables", {}).items():
            entries |= {f"{name}.{key}": entry for key, entry in table["columns"].items()}
        self._compiler = Compiler(
            document,
            kinds,
            entries,
            {name: list(item.choices.values()) for name, item in self._parameters.items() if item.kind == "choice"},
        )

    def procedure(self, file: InputFile, inputs: Inputs) -> Procedure:
        data = self._data
        sections = {
            section: {name: self._definition((section, name), entry) for name, entry in data.get(section, {}).items()}
            for section in _SECTIONS
        }
        procedure = Procedure(
            id=data["id"],
            version=str(data["version"]),
            title=data["title"],
            source=data["source"],
            purpose=data.get("purpose", ""),
            steps=data.get("steps", []),
            notes=data.get("notes", []),
            file=file,
            required_channels=data["channels"]["required"],
            optional_channels=[
                [group] if isinstance(group, str) else group for group in data["channels"].get("optional", [])
            ],
            parameters=self._parameters,
            conditions={name: self._condition(name, entry) for name, entry in data["conditions"].items()},
            context=data.get("context", []),
            provides={key: name for key, name in data.get("provides", {}).items() if key == _LOSS_RATE},
            supplies={key: name for key, name in data.get("provides", {}).items() if key != _LOSS_RATE},
            deviations={
                name: PrintedDeviation(
                    check=self._check(entry | {"limit_from": "source"}, ("deviations", name)), text=entry["text"]
                )
                for name, entry in data.get("deviations", {}).items()
            },
            out_of_scope=data.get("out_of_scope", []),
            represented=data.get("represented", {}),
            references=data.get("references", []),
            charts=data.get("charts", []),
            tables={name: self._table(name, entry) for name, entry in data.get("tables", {}).items()},
            alternative_channels=data["channels"].get("one_of", []),
            idle_circuits=data["channels"].get("idle_circuits", False),
            constant_mass=data.get("mass", "constant") == "constant",
            label=data.get("label"),
            schedule=data.get("schedule"),
            allows_for_log=data.get("allow_for_log", False),
            auto_window=data.get("auto_window"),
            uncertainty_method=data.get("uncertainty", "linear"),
            budget={name: self._definition(("budget", name), entry) for name, entry in data.get("budget", {}).items()},
            assumptions={
                name: Assumption(
                    text=entry["text"],
                    with_channels=entry.get("with_channels", []),
                    unless_passed=entry.get("unless_passed", []),
                )
                for name, entry in data.get("assumptions", {}).items()
            },
            published={},
            phases=sections["phases"],
            terms=sections["terms"],
            indices=sections["indices"],
            mixed_store=sections["mixed_store"],
        )
        self._compiler.refuse_circles({name: item.expression for name, item in procedure.definitions.items()})
        self._check_names(procedure)
        if not self._document.faults:
            check_references(procedure, self._document, inputs)
        if self._document.faults:
            return procedure
        tables = [*self._compiler.tables, *(reference_table(entry["id"]) for entry in procedure.references)]
        return with_tables(procedure, tables, inputs)

    def _check_names(self, procedure: Procedure) -> None:
        uses: list[tuple[Path, str, list[str]]] = [
            (("context",), name, [*procedure.terms, *procedure.indices]) for name in procedure.context
        ]
        uses += [(("mixed_store", name), name, list(procedure.indices)) for name in procedure.mixed_store]
        provided = procedure.provides | procedure.supplies
        uses += [(("provides", key), name, list(procedure.indices)) for key, name in provided.items()]
        rated = [name for name, index in procedure.indices.items() if index.unit and index.better]
        uses += [(("represented", name), name, rated) for name in procedure.represented]
        label = self._label_names(procedure)
        uses += [(("label", key), label[key], list(procedure.indices)) for key in _LABEL_INDICES if key in label]
        for number, chart in enumerate(procedure.charts):
            phases = [chart.get("phase", WHOLE), *(moment.rpartition(".")[0] for moment in chart.get("at", []))]
            uses += [(("charts", number), name, [WHOLE, *procedure.phases]) for name in phases]
            table = procedure.tables.get(chart.get("table", ""))
            if chart["kind"] in ("lines", "bars"):
                uses.append((("charts", number), chart.get("table", ""), list(procedure.tables)))
                numeric = [key for key, column in table.columns.items() if column.unit] if table else []
                uses += [(("charts", number), key, numeric) for key in chart.get("columns", [""])]
        uses += [(path, cause, list(procedure.conditions)) for path, cause in self._own_causes(procedure)]
        for path, name, known in uses:
            if name not in known:
                self._document.fault(
                    path, "unknown_name", f"'{name}' is not defined for this use.", suggest(name, known)
                )
        for key, name in procedure.provides.items():
            self._compiler.operand(name, "heat transfer rate", ("provides", key))
        for key, name in label.items():
            self._compiler.operand(name, (_LABEL_INDICES | _LABEL_PARAMETERS)[key], ("label", key))
        for name in procedure.mixed_store.keys() & procedure.indices.keys():
            if kind := self._compiler.kind({"value": name}):
                self._compiler.operand(MIXED + name, kind, ("mixed_store", name))

    def _label_names(self, procedure: Procedure) -> dict[str, str]:
        given = procedure.label or {}
        names = {key: given[key] for key in _LABEL_INDICES | _LABEL_PARAMETERS if key in given}
        if names and set(names) not in _LABEL_KINDS:
            remedy = "Give `loss` for a tank; or `efficiency`, `consumption`, `profile` and `heater` for a heater."
            self._document.fault(("label",), "missing_key", "These entries do not make one label.", remedy)
        return names

    def _own_causes(self, procedure: Procedure) -> list[tuple[Path, str]]:
        """An included file serves procedures that differ in their conditions, so it may name some that are absent."""
        return [
            ((section, name, "follows_from"), cause)
            for section in ("phases", "conditions")
            for name, entry in getattr(procedure, section).items()
            if self._document.typed_at((section, name, "follows_from"))[0] is self._document
            for cause in entry.follows_from
        ]

    def _parameter(self, name: str, entry: dict[str, Any]) -> Parameter:
        bounds: dict[str, str] = {key: str(entry[key]) for key in ("minimum", "maximum") if key in entry}
        default = str(entry["default"]) if "default" in entry else None
        if entry["kind"] in UNITS:
            for key in entry.keys() & {"default", "minimum", "maximum"}:
                self._quantity(entry[key], (entry["kind"],), ("parameters", name, key))
        choices = entry.get("choices", {})
        choices = {word: word for word in choices} if isinstance(choices, list) else choices
        if (entry["kind"] == "choice" and not choices) or (choices and entry["kind"] in UNITS):
            self._document.fault(
                ("parameters", name),
                "bad_procedure",
                "Its kind and its `choices` do not go together.",
                "List choices for a choice or a profile.",
            )
        return Parameter(
            title=entry["title"],
            kind=entry["kind"],
            default=default,
            bounds=bounds,
            optional=entry.get("optional", False),
            choices=choices,
            is_deviation=entry.get("deviation", True),
        )

    def _table(self, name: str, entry: dict[str, Any]) -> TableDefinition:
        rows: list[Expression] = []
        for number, given in enumerate(entry["rows"]):
            path = ("tables", name, "rows", number)
            if isinstance(given, dict) and self._compiler.kind(given) not in ("rows", None):
                self._document.fault(
                    path,
                    "wrong_dimension",
                    "This does not define the rows of a table.",
                    "Name a phase, or a measure such as months.",
                )
            rows.append(
                self._compiler.entry(given, path)
                if isinstance(given, dict)
                else self._compiler.operand(given, "phase", path)
            )
        columns = {
            key: self._definition(("tables", name, "columns", key), item) for key, item in entry["columns"].items()
        }
        return TableDefinition(title=entry["title"], printed=entry.get("printed", True), rows=rows, columns=columns)

    def _definition(self, path: Path, entry: dict[str, Any]) -> Definition:
        kind = self._compiler.kind(entry)
        if kind == "rows" or (kind and (kind == "phase") != (path[0] == "phases")):
            self._document.fault(
                path, "wrong_dimension", f"This is a {kind}.", "Phases, and only phases, go under `phases`."
            )
        if kind and (kind == "errors") != (path[0] == "budget"):
            remedy = "Measures that estimate errors, and only those, go under `budget`."
            self._document.fault(path, "wrong_dimension", f"This gives {kind}.", remedy)
        return Definition(
            expression=self._compiler.entry(entry, path),
            title=entry.get("title", str(path[-1])),
            symbol=entry.get("symbol"),
            unit=self._unit(entry, kind, path) if kind in UNITS else None,
            decimals=entry.get("decimals"),
            headline=entry.get("headline", False),
            marked=entry.get("marked", False),
            better=entry.get("better") if kind in (*UNITS, "class") else None,
            follows_from=tuple(entry.get("follows_from", ())),
            as_typed={
                key: str(given)
                for key, given in (entry | entry.get("with", {})).items()
                if key in WAYS_TO_DEFINE or key in entry.get("with", {})
            },
        )

    def _unit(self, entry: dict[str, Any], kind: str | None, path: Path) -> Unit:
        """The entry's unit, or the first of its dimension."""
        usual = next(iter(UNITS[kind if kind in UNITS else "ratio"].values()))
        try:
            return parse_unit(str(entry["unit"]), kind) if "unit" in entry and kind in UNITS else usual
        except UnitError as error:
            self._document.fault((*path, "unit"), "bad_quantity", error.message, error.remedy)
            return usual

    def _quantity(self, given: object, dimensions: tuple[str, ...], path: Path) -> tuple[float, Unit] | None:
        try:
            return split_quantity(given, *dimensions)
        except UnitError as error:
            self._document.fault(path, "bad_quantity", error.message, error.remedy)
            return None

    def _condition(self, name: str, entry: dict[str, Any]) -> Condition:
        path: Path = ("conditions", name)
        if "checks" in entry:
            if beside := entry.keys() - _OF_A_WHOLE_CONDITION:
                self._document.fault(
                    (*path, min(beside)),
                    "bad_procedure",
                    "This key cannot be used together with `checks`.",
                    "Move it into a check.",
                )
            checks = tuple(
                self._check(check, (*path, "checks", number)) for number, check in enumerate(entry["checks"])
            )
        else:
            checks = (self._check(entry, path),)
        return Condition(
            title=entry["title"],
            remedy=_remedy(entry.get("remedy", _USUAL_REMEDY)),
            checks=checks,
            explainable=entry.get("explainable", False),
            if_measurable=entry.get("if_measurable", False),
            is_plausibility=entry.get("plausibility", False),
            follows_from=tuple(entry.get("follows_from", ())),
        )

    def _check(self, entry: dict[str, Any], path: Path) -> Check:
        expression, kind = self._compiler.entry(entry, path), self._compiler.kind(entry)
        if kind and kind not in UNITS:
            self._document.fault(
                path, "wrong_dimension", f"A {kind} cannot be compared with a limit.", "Check a number."
            )
        if "limit_from" not in entry:
            self._document.fault(
                path, "missing_key", "'limit_from' is missing.", "State who set the limit: `source` or `ours`."
            )
        limits: dict[str, Any] = {
            key: entry[key] for key in ("minimum", "maximum", "target", "within", "below", "above") if key in entry
        }
        plain = bool(limits) and limits.keys() <= {"minimum", "maximum"}
        around = "target" in limits and (
            limits.keys() <= {"target", "within"} or limits.keys() <= {"target", "below", "above"}
        )
        if not (plain or around):
            remedy = "Give `minimum` or `maximum`; or `target` alone, with `within`, or with `below` or `above`."
            self._document.fault(path, "bad_procedure", "Its limits are missing or do not go together.", remedy)
        for key, word in entry.get("when", {}).items():
            if key not in self._parameters or word not in self._parameters[key].choices:
                self._document.fault(
                    (*path, "when", key),
                    "unknown_name",
                    f"No parameter '{key}' has the choice '{word}'.",
                    "Check both words.",
                )
        usable = kind in UNITS and (plain or around)
        return Check(
            title=entry["title"],
            expression=expression,
            unit=self._unit(entry, kind, path),
            minimum=self._limit(limits, "minimum", "below", str(kind), path) if usable else None,
            maximum=self._limit(limits, "maximum", "above", str(kind), path) if usable else None,
            limit_from=entry.get("limit_from", "ours"),
            limit_text=_limit_text(limits),
            when=entry.get("when", {}),
            plus_uncertainty=entry.get("plus_uncertainty", False),
        )

    def _limit(
        self, limits: dict[str, Any], bound: str, side: str, kind: str, path: Path
    ) -> tuple[Expression, Tolerance] | None:
        if bound in limits:
            return self._compiler.operand(limits[bound], kind, (*path, bound)), _EXACTLY
        key = side if side in limits else "within"
        if "target" not in limits or (key not in limits and len(limits) > 1):
            return None
        target = self._compiler.operand(limits["target"], kind, (*path, "target"))
        difference = difference_of(kind)
        dimensions = tuple(dict.fromkeys([difference, "ratio"]))
        quantity = self._quantity(limits[key], dimensions, (*path, key)) if key in limits else None
        if not quantity:
            return target, _EXACTLY
        number, unit = quantity
        relative = unit.dimension == "ratio" != kind
        if number < 0 or (relative and kind == "temperature"):
            self._document.fault(
                (*path, key), "bad_quantity", "This is not a valid tolerance.", f"Give a {difference} of zero or more."
            )
        return target, Tolerance(unit.to_si(number), relative)


def _remedy(given: str | dict[str, str]) -> Remedy:
    if isinstance(given, str):
        return Remedy(too_low=given, too_high=given, unmeasurable=given)
    return Remedy(**{"unmeasurable": _USUAL_REMEDY} | given)


def _limit_text(limits: dict[str, Any]) -> str:
    words = {
        "minimum": "at least {}",
        "maximum": "at most {}",
        "target": "{}",
        "within": "± {}",
        "below": "− {}",
        "above": "+ {}",
    }
    text = " ".join(words[key].format(value) for key, value in limits.items()).replace(" at most", ", at most")
    one_sided = {"below": "at least ", "above": "at most "}
    sides = limits.keys() & one_sided.keys()
    return (one_sided[sides.pop()] if len(sides) == 1 else "") + text.replace("degC", "°C").replace("degF", "°F")
