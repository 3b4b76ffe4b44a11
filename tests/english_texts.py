"""The English that a certificate can print, as far as it can be found without evaluating anything."""

import ast
import re
from functools import cache
from itertools import takewhile

import yaml
from rig import ROOT

from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped

SOURCE = ROOT / "tesstd"
_PAGES = ("certificate", "display", "pdf")
_RESULTS = ("logs", "documents", "submission", "measures", "evaluation")
_FIELD = "\0"
_WORDED = ("message", "reason", "cause", "caveat", "caveats", "note", "uncertainty_reason", "what", "assumption")
_REFUSAL = re.compile(r"InputError|UnitError|\.fault\b|severity='error'|_refusal|_error\b|replace\(fault")
_BREAK = re.compile(rf"{_FIELD}|\{{\w*\}}|(?<=\.) (?=[A-Z])")


def pieces(text):
    """The stretches of fixed words in a text, sentence by sentence."""
    return [piece.strip(" .,:;()'") for piece in _BREAK.split(text) if re.search("[a-z]{2}", piece)]


@cache
def _parsed(path):
    return ast.parse(path.read_bytes())


def _modules(*packages):
    return [_parsed(path) for package in packages for path in sorted((SOURCE / package).rglob("*.py"))]


def _strings(node):
    """Each string in some code, with a mark in place of an f-string's fields."""
    if isinstance(node, ast.JoinedStr):
        yield "".join(part.value if isinstance(part, ast.Constant) else _FIELD for part in node.values)
        for part in node.values:
            yield from _strings(part) if isinstance(part, ast.FormattedValue) else ()
    elif isinstance(node, ast.Constant):
        yield from [node.value] * isinstance(node.value, str)
    elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        for child in ast.iter_child_nodes(node):
            yield from _strings(child)


def _assignments(nodes):
    return [
        (target.id, node)
        for node in nodes
        if isinstance(node, ast.Assign | ast.AugAssign)
        for target in (node.targets if isinstance(node, ast.Assign) else [node.target])
        if isinstance(target, ast.Name)
    ]


def _values(node, assignments):
    """The strings that an expression can stand for. A variable is what was last assigned to it."""
    if isinstance(node, ast.Name):
        earlier = [each for name, each in assignments if name == node.id and each.end_lineno < node.lineno]
        found = []
        for each in sorted(earlier, key=lambda each: -each.lineno):
            found += _values(each.value, assignments)
            if isinstance(each, ast.Assign):
                break
        return found
    if isinstance(node, ast.Constant | ast.JoinedStr):
        return list(_strings(node))[:1]
    parts = {
        ast.IfExp: lambda: [node.body, node.orelse],
        ast.BinOp: lambda: [node.left, node.right],
        ast.Subscript: lambda: [node.value],
        ast.Dict: lambda: node.values,
        ast.Tuple: lambda: node.elts,
        ast.List: lambda: node.elts,
        ast.ListComp: lambda: [node.elt],
    }.get(type(node), list)()
    return [text for part in parts for text in _values(part, assignments)]


def _functions(module):
    members = [each for node in module.body for each in (node.body if isinstance(node, ast.ClassDef) else [node])]
    return [member for member in members if isinstance(member, ast.FunctionDef)]


def _calls(module):
    """Each call's name and node, with the assignments that it can see."""
    for function in _functions(module):
        nodes = list(ast.walk(function))
        assignments = _assignments([*module.body, *nodes])
        for node in nodes:
            if isinstance(node, ast.Call):
                yield getattr(node.func, "attr", None) or getattr(node.func, "id", None), node, assignments


def _is_single(argument):
    return not isinstance(argument, ast.Starred)


def templates():
    """What is passed to `translate`, directly or by one of the pages' helpers."""
    found = set()
    for module in _modules(*_PAGES):
        for name, call, assignments in _calls(module):
            if name in ("translate", "_heading", "_heads", "_by_count"):
                found.update(text for argument in call.args for text in _values(argument, assignments))
    return found


def messages():
    """The messages of findings that are not refusals, and the reasons, caveats and causes."""
    found = set()
    for module in _modules(*_RESULTS):
        signatures = {"finding": ["path", "code", "message"], "Deviation": ["message"]}
        signatures |= {name: ["reason"] for name in ("UnmeasurableError", "NotGivenError")}
        for function in _functions(module):
            names = [each.arg for each in function.args.args if each.arg != "self"]
            if set(names) & set(_WORDED):
                signatures[function.name] = [] if _REFUSAL.search(ast.unparse(function)) else names
        for name, call, assignments in _calls(module):
            given = dict(zip(signatures.get(name, []), takewhile(_is_single, call.args), strict=False))
            given |= {keyword.arg: keyword.value for keyword in call.keywords}
            if (worded := given.keys() & _WORDED) and not _REFUSAL.search(ast.unparse(call)):
                found.update(text for key in worded for text in _values(given[key], assignments))
    found.update(each.text for procedure in procedures() for each in procedure.deviations.values())
    # Measures refuse nothing, so each of their sentences can be printed.
    found.update(text for module in _modules("measures") for text in _strings(module) if text.count(" ") > 3)
    return found


def _printed(procedure):
    yield from (procedure.title, procedure.source, *procedure.notes)
    for group in (procedure.phases, procedure.terms, procedure.indices, procedure.budget, procedure.parameters):
        yield from (each.title for each in group.values())
    yield from (word for parameter in procedure.parameters.values() for word in parameter.choices if word.islower())
    yield from (each.text for each in procedure.assumptions.values())
    yield from (chart["title"] for chart in procedure.charts)
    for table in procedure.tables.values():
        yield from (table.title, *(column.title for column in table.columns.values()))
    for condition in procedure.conditions.values():
        yield from (condition.title, *(check.title for check in condition.checks))
        yield from filter(None, vars(condition.remedy).values())
    for pairing in procedure.references:
        reference = yaml.safe_load(shipped("reference_results")[pairing["id"]].read_bytes())
        yield from filter(None, (reference.get("note"), *(store["name"] for store in reference["stores"])))


@cache
def procedures():
    return [find_procedure(name, Inputs(ROOT)) for name in shipped("procedures")]


@cache
def procedure_texts():
    return {text for procedure in procedures() for text in _printed(procedure)}


def everything():
    """Also what is never printed."""
    schema = (ROOT / "schemas" / "submission.schema.json").read_text(encoding="utf-8")
    found = {text for module in _modules(*_PAGES, *_RESULTS, "physics") for text in _strings(module)}
    found.update(_strings(_parsed(SOURCE / "result.py")))
    found.update(each.text for procedure in procedures() for each in procedure.deviations.values())
    return found | procedure_texts() | set(re.findall(r'"([\w-]+)"', schema))
