"""Uncertainties and their budgets in words."""

import re
from collections import defaultdict
from collections.abc import Iterable

from tesstd.display.language import translate, worded
from tesstd.display.numbers import like, number_text, scaled, unit_text
from tesstd.messages import OR, Joined, Message, Plural
from tesstd.result import Contribution, Index, TestResult

PARTIAL = "*"
MEANING = Message(
    "page.plus_minus",
    "The figure after ± is the expanded uncertainty (k = 2). For a value in %, it is in percentage points.",
)
BUDGET_HEAD = (
    Message("page.head.input", "Input quantity"),
    Message("page.head.basis", "Basis"),
    Message("page.head.standard_uncertainty", "Standard uncertainty"),
    Message("page.head.share", "Share of variance"),
)
_LEAST_SHARE = 0.005


def plus_minus(index: Index) -> str:
    """Marked if the budget is partial, so that the number is never seen without that."""
    if not index.expanded_uncertainty or index.meaningless:
        return ""
    return f"± {like(index.expanded_uncertainty, index)}{PARTIAL if index.undeclared else ''}"


def compact(names: Iterable[str]) -> str:
    """`layer 1, layer 2, layer 3` as `layer 1–3`."""
    numbered: dict[str, list[int]] = defaultdict(list)
    for name in dict.fromkeys(names):
        match = re.fullmatch(r"(.+) (\d+)", name)
        numbered[match[1] if match else name] += [int(match[2])] if match else []
    parts = []
    for stem, numbers in numbered.items():
        unbroken = len(numbers) > 2 and max(numbers) - min(numbers) == len(numbers) - 1
        parts.append(
            f"{stem} {f'{min(numbers)}–{max(numbers)}' if unbroken else ', '.join(map(str, sorted(numbers)))}".strip()
        )
    return ", ".join(parts)


def uncertainty_notes(test: TestResult, indices: list[Index]) -> list[str]:
    if not test.uncertainty:
        return [translate("page.no_uncertainty", "No measurement uncertainty is stated, because none was declared.")]
    method = translate("page.linear", "It was evaluated by linear propagation.")
    if trials := test.uncertainty.trials:
        method = translate(
            "page.monte_carlo",
            "It was evaluated by the Monte Carlo method ({trials} trials, seed {seed}).",
            trials=trials,
            seed=test.uncertainty.seed,
        )
    return [f"{worded(MEANING)} {method}", *uncertainty_caveats(indices)]


def omissions(indices: Iterable[Index]) -> list[str]:
    inputs = compact(name for index in indices if index.expanded_uncertainty for name in index.undeclared)
    sentence = translate(
        "page.omitted_inputs",
        "This uncertainty omits the following inputs, for which none was declared: {inputs}.",
        inputs=inputs,
    )
    return [f"{PARTIAL} {sentence}"] if inputs else []


def uncertainty_caveats(indices: list[Index]) -> list[str]:
    notes = omissions(indices)
    without: dict[str | None, list[str]] = defaultdict(list)
    for index in indices:
        if isinstance(index.value, float) and not index.expanded_uncertainty and index.undeclared:
            without[index.uncertainty_reason].append(index.symbol or index.title)
    for reason, names in without.items():
        lacking = Plural(
            "page.lack_uncertainty",
            "{names} has no uncertainty, because {reason}.",
            "These have no uncertainty, each because {reason}: {names}.",
            count=len(names),
            names=", ".join(names),
            reason=reason,
        )
        notes.append(worded(lacking))
    for index in indices:
        name = index.symbol or index.title
        if index.alternatives:
            others = worded(Joined(index.alternatives, OR))
            notes.append(
                translate(
                    "page.alternatives",
                    "{name}: within the uncertainty, it could also be {others}.",
                    name=name,
                    others=others,
                )
            )
    return notes


def budgeted(test: TestResult) -> list[Index]:
    """The indices whose budgets are printed. The JSON has them all."""
    declared = {statement.index for statement in test.conformity.statements} if test.conformity else set()
    chosen = [index for name, index in test.indices.items() if index.budget and (index.headline or name in declared)]
    # The same index in other units has the same budget.
    distinct = {
        tuple((entry.input, round(entry.share, 9)) for entry in index.budget): index for index in reversed(chosen)
    }
    return [index for index in chosen if any(index is kept for kept in distinct.values())]


def budget_rows(index: Index, largest: int) -> list[tuple[str, str, str, str]]:
    """The largest contributions, and the rest as one."""
    shown = [entry for entry in index.budget[:largest] if entry.share >= _LEAST_SHARE]
    if len(rest := index.budget[len(shown) :]) > 1:
        combined = sum(entry.standard_uncertainty**2 for entry in rest) ** 0.5
        rest = [
            Contribution(
                input=translate("page.smaller_contributions", "{count} smaller contributions", count=len(rest)),
                declared="",
                standard_uncertainty=combined,
                share=sum(entry.share for entry in rest),
            )
        ]
    rows = []
    for entry in shown + rest:
        group, colon, members = entry.input.rpartition(": ")
        rounded = float(f"{scaled(entry.standard_uncertainty, index):.2g}")
        size = f"{number_text(rounded, significant=2)} {unit_text(index)}"
        rows.append(
            (group + colon + compact(members.split(", ")), entry.declared, size.strip(), f"{entry.share * 100:.0f} %")
        )
    return rows


def interval_text(index: Index) -> str | None:
    if not index.coverage_interval or index.meaningless:
        return None
    low, high = (like(end, index) for end in index.coverage_interval)
    return translate("page.coverage_interval", "The 95 % coverage interval is {low} to {high}.", low=low, high=high)
