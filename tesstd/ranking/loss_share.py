"""The standing loss as a share of its ecodesign limit, which lets tanks of different sizes be compared."""

import math

from tesstd.registry.queries import Candidate
from tesstd.registry.summary import Data

LOSS_SHARE, LOSS, LIMIT = "ecodesign_share", "standing_loss", "ecodesign_limit"
_FORM = {
    "title": "Standing loss as a share of the ecodesign limit",
    "symbol": None,
    "unit": "1",
    "percent": True,
    "decimals": 1,
    "better": "less",
}


def offer_share(setups: dict[int, Data]) -> None:
    for setup in setups.values():
        if {LOSS, LIMIT} <= setup["indices"].keys():
            setup["indices"].setdefault(LOSS_SHARE, _FORM)


def shares(losses: list[Candidate], limits: list[Candidate]) -> list[Candidate]:
    by_test: dict[object, Candidate] = {(each.source, each.test): each for each in limits if each.test}
    return [_share(each, by_test.get((each.source, each.test))) for each in losses]


def _share(loss: Candidate, limit: Candidate | None) -> Candidate:
    if limit is None:
        return loss._replace(test=None, value=None)
    if loss.value is None or not limit.value:
        return loss._replace(value=None, expanded_uncertainty=None, objection=loss.objection or limit.objection)
    share = loss.value / limit.value
    of_limit = share * (limit.expanded_uncertainty or 0.0)
    uncertainty = loss.expanded_uncertainty and math.hypot(loss.expanded_uncertainty, of_limit) / limit.value
    return loss._replace(value=share, expanded_uncertainty=uncertainty)
