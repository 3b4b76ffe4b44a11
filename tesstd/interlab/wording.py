"""A round in the words that terminal and PDF share, and as JSON."""

import math
from dataclasses import asdict
from typing import Any

from tesstd.display.numbers import ABSENT, number_text
from tesstd.interlab import statistics
from tesstd.interlab.scoring import Round, Score, Scored
from tesstd.version import __version__

FORMAT = 1
TITLE = "Comparison between laboratories"
SYMBOLS = {"z": "z", "z_prime": "z′", "zeta": "ζ", "e_n": "Eₙ"}
BASIS = "The statistics follow a published restatement of ISO 13528:2022. No conformity with that standard is claimed."
NUMBER_COLUMNS = range(1, 8)
_SCORE_DECIMALS = range(2, 10)
# Decimals would no longer fit the column, and tell nothing.
_WHOLE_FROM = 100


def subject(round_: Round) -> str:
    parts = [round_.title or round_.index, round_.item, round_.procedure and f"procedure {round_.procedure}"]
    count = len(round_.results)
    return ", ".join(filter(None, [*parts, f"{count} laboratories" if count > 1 else "1 laboratory"]))


def decimals(round_: Round) -> int:
    """Enough for two significant digits of the smallest uncertainty."""
    stated = (each.participant.expanded_uncertainty for each in round_.results)
    return decimals_for(min(filter(None, [round_.assigned.standard_uncertainty, round_.sigma_pt, *stated])))


def decimals_for(uncertainty: float) -> int:
    return max(1 - math.floor(math.log10(uncertainty)), 0)


def summary(round_: Round) -> list[tuple[str, str]]:
    def amount(number: float) -> str:
        return f"{number_text(number, decimals(round_))} {round_.unit}".strip()

    assigned = round_.assigned
    how = "as stated" if assigned.method == "stated" else "the robust mean of the results (Algorithm A)"
    rows = [
        ("Assigned value x_pt", f"{amount(assigned.value)}, {how}"),
        ("Its standard uncertainty u_pt", amount(assigned.standard_uncertainty)),
        ("Its expanded uncertainty U_pt", f"{amount(assigned.expanded_uncertainty)} (k = {assigned.k:g})"),
    ]
    if round_.sigma_pt:
        how = "as stated" if round_.sigma_method == "stated" else "the robust standard deviation (Algorithm A)"
        rows.append(("Standard deviation for assessment σ_pt", f"{amount(round_.sigma_pt)}, {how}"))
        negligible = "z, since the assigned value's uncertainty is negligible"
        rows.append(
            (
                "Judged by",
                negligible if round_.decisive == "z" else "z′, which allows for the assigned value's uncertainty",
            )
        )
    return rows


def head(round_: Round) -> list[str]:
    unit = f" ({round_.unit})" if round_.unit else ""
    laboratory = "Laboratory (simulated)" if round_.simulated else "Laboratory"
    return [laboratory, f"x{unit}", f"U{unit}", "k", *SYMBOLS.values(), "Signals"]


def rows(round_: Round) -> list[list[str]]:
    places = decimals(round_)
    found = []
    for result in round_.results:
        entry, expanded = result.participant, result.participant.expanded_uncertainty
        mark = "*" if entry.partial else ""
        uncertainty = [number_text(expanded, places) + mark, f"{entry.k:g}"] if expanded else [ABSENT, ABSENT]
        scores = [score_text(name, score) for name, score in result.scores.items()]
        found.append(
            [entry.laboratory, number_text(entry.value, places), *uncertainty, *scores, _signals(round_, result)]
        )
    return found


def score_text(name: str, score: Score | None) -> str:
    """With enough digits that a score near a limit is not printed on its other side."""
    if score is None:
        return ABSENT
    if abs(score.value) >= _WHOLE_FROM:
        return number_text(score.value, 0)
    judge = statistics.e_n_signal if name == "e_n" else statistics.signal
    places = next(places for places in _SCORE_DECIMALS if judge(round(score.value, places)) == judge(score.value))
    return number_text(score.value, places)


def _signals(round_: Round, result: Scored) -> str:
    signals = round_.signals(result)
    parts = [
        f"{word}: {', '.join(names)}"
        for word in ("action", "warning", "inconclusive")
        if (names := [SYMBOLS[name] for name, signal in signals.items() if signal == word])
    ]
    return "; ".join(parts) or ("acceptable" if signals else "not scored")


def notes(round_: Round) -> list[str]:
    found = [
        "z = (x − x_pt)/σ_pt. The other scores divide by a root sum of squares: z′ of σ_pt and u_pt, ζ of U/k and "
        "u_pt, and Eₙ of U and U_pt. z′ is judged in place of z unless u_pt is below 0.3 σ_pt.",
        "For z, z′ and ζ, a magnitude up to 2 is acceptable, one above 2 is a warning signal, and one of 3 or more "
        "is an action signal. For Eₙ, a magnitude of 1 or more is an action signal.",
    ]
    if any(each.participant.expanded_uncertainty for each in round_.results):
        found.append("A signal from ζ or Eₙ alone suggests that the laboratory has underestimated its uncertainty.")
        if round_.assigned.method != "stated":
            found.append("Each result is part of the consensus. ζ and Eₙ do not allow for that correlation.")
    if any(each.participant.partial for each in round_.results):
        found.append("* This uncertainty omits inputs for which none was declared.")
    return [*found, BASIS]


def left_out_texts(round_: Round) -> list[str]:
    return [f"{source}: {reason.rstrip('.')}." for source, reason in round_.left_out]


def as_data(round_: Round) -> dict[str, Any]:
    """Every number is in `unit`, so a percentage is not a fraction."""
    results = []
    for result in round_.results:
        entry = {key: value for key, value in asdict(result.participant).items() if key != "unit"}
        scores = {name: score and score.value for name, score in result.scores.items()}
        signals = {name: score and score.signal for name, score in result.scores.items()}
        results.append({**entry, "deviation": result.deviation, **scores, "signals": signals})
    return {
        "format": FORMAT,
        "software": {"name": "tesstd", "version": __version__},
        "basis": BASIS,
        **{key: getattr(round_, key) for key in ("index", "title", "item", "procedure", "unit", "simulated")},
        "assigned": round_.assigned._asdict(),
        "sigma_pt": round_.sigma_pt and {"value": round_.sigma_pt, "method": round_.sigma_method},
        "judged_by": round_.decisive,
        "results": results,
        "warnings": [{"code": each.code, "message": each.message} for each in round_.warnings],
        "left_out": [{"source": source, "reason": reason} for source, reason in round_.left_out],
    }
