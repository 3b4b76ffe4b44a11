"""What a laboratory sets aside: a dead sensor, or a condition that it explains. Each is printed as a deviation."""

from dataclasses import replace
from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.errors import listing, suggest
from tesstd.messages import AND, Figure, Joined, Message, Term, quoted
from tesstd.procedure.model import Procedure
from tesstd.recording.sources import Source
from tesstd.submission.model import Deviation
from tesstd.units import LITRE

# Beyond one in three, the sensors that are left stand for water that is far from any of them.
_SENSORS_PER_EXCLUSION = 3


def without_excluded(document: Document, sources: list[Source]) -> tuple[list[Source], list[Deviation]]:
    """A layer by height reaches halfway to its neighbours anyway. A layer by volume is handed to them here."""
    layers = [source for source in sources if source.layer]
    dead = [source for source in layers if "exclude" in source.entry]
    live = {source.name: source for source in layers if "exclude" not in source.entry}
    if len(dead) * _SENSORS_PER_EXCLUSION > len(layers):
        document.fault(
            (*dead[-1].path, "exclude"),
            "too_few_layers",
            f"This excludes {len(dead)} of the store's {len(layers)} sensors. At most one in three may be excluded.",
            "Repair the sensors and repeat the test.",
        )
        dead = []
    deviations = []
    for source in dead:
        neighbours = _neighbours(source, layers)
        names = Joined((quoted(str(each.entry["column"])) for each in neighbours), AND)
        share: str = Message("word.layer", "layer")
        if source.layer and (volume := source.layer.volume):
            share = Figure(f"{volume / LITRE:g} L")
            live |= {each.name: _enlarged(live[each.name], volume / len(neighbours)) for each in neighbours}
        reason = str(source.entry["exclude"])
        text = Message(
            "deviation.sensor_excluded",
            "The sensor '{column}' is excluded, and its {share} is counted with {neighbours}: {reason}",
            column=source.entry["column"],
            share=share,
            neighbours=names,
            reason=reason,
        )
        deviations.append(Deviation(text, reason))
    return [source for source in sources if not source.layer] + list(live.values()), deviations


def _neighbours(dead: Source, layers: list[Source]) -> list[Source]:
    """The nearest live sensor on each side: by height, or as listed where only volumes are given."""
    ordered = sorted(layers, key=lambda source: (source.layer and source.layer.relative_height) or 0)
    place = ordered.index(dead)
    before, after = (
        [each for each in side if "exclude" not in each.entry] for side in (ordered[:place], ordered[place:])
    )
    return before[-1:] + after[:1]


def _enlarged(source: Source, volume: float) -> Source:
    assert source.layer
    return replace(source, layer=replace(source.layer, volume=(source.layer.volume or 0) + volume))


def read_explanations(
    document: Document, path: Path, given: dict[str, Any], procedure: Procedure | None
) -> tuple[dict[str, str], list[Deviation]]:
    if not procedure:
        return {}, []
    explainable = {name: condition for name, condition in procedure.conditions.items() if condition.explainable}
    for name in given:
        if name in explainable:
            continue
        if name in procedure.conditions:
            choice = f"Only these can be explained: {listing(explainable, 30)}." if explainable else "Remove this."
            message = f"The condition '{name}' must be met; an explanation cannot stand in for it."
            document.fault((*path, name), "not_explainable", message, f"{procedure.conditions[name].remedy} {choice}")
        else:
            message = f"{procedure.id} has no condition '{name}' that can be explained."
            document.fault((*path, name), "unknown_key", message, suggest(name, explainable))
    explanations = {name: str(text) for name, text in given.items() if name in explainable}
    return explanations, [
        Deviation(
            Message(
                "deviation.explained",
                "The laboratory explains the condition '{condition}': {explanation}",
                condition=Term(explainable[name].title),
                explanation=text,
            ),
            text,
        )
        for name, text in explanations.items()
    ]
