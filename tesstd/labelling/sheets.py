"""The PDF: the label on one page, and the product fiche on the next."""

from dataclasses import fields

from reportlab.platypus import Flowable, PageBreak, Spacer

from tesstd.display.conformity import fiche_rows
from tesstd.display.results import SIMULATED
from tesstd.labelling.artwork import LabelFace
from tesstd.labelling.entries import Entries
from tesstd.pdf.paging import build_report
from tesstd.pdf.typesetting import AMBER, RED, Cell, Typesetter
from tesstd.result import Fiche

_OPEN = "To be added by the supplier"
_DRAFT = (
    "This is a draft. It has the contents that Regulation (EU) 812/2013 prescribes for the label, but not its exact "
    "artwork, so it must not be displayed on a product."
)


def _rows(entries: Entries) -> list[tuple[str, str]]:
    """In the order of Regulation 812/2013, Annex IV."""
    if entries.kind == "tank":
        return fiche_rows(Fiche(**{each.name: getattr(entries, each.name) for each in fields(Fiche)}))
    climate = ", average climate" if entries.kind == "heat-pump" else ""
    rows = [
        ("Supplier", entries.supplier),
        ("Model", entries.model),
        ("Declared load profile", str(entries.load_profile)),
        (f"Water heating energy efficiency class{climate}", entries.energy_class),
        (f"Water heating energy efficiency{climate}", f"{entries.efficiency_percent} %"),
        (f"Annual electricity consumption{climate}", f"{entries.annual_kwh} kWh"),
        ("Other load profiles for which it is suitable", _OPEN),
        ("Thermostat setting, as placed on the market", _OPEN),
        ("Sound power level, indoors", f"{entries.sound_power_db} dB" if entries.sound_power_db else _OPEN),
        ("Can work during off-peak hours only", "Yes" if entries.off_peak else "No"),
        ("Precautions for assembly, installation and maintenance", _OPEN),
        ("Smart control", "The values apply without smart control"),
    ]
    of_heat_pump = (
        "Water heating energy efficiency, colder and warmer climate",
        "Annual electricity consumption, colder and warmer climate",
        "Sound power level, outdoors",
    )
    return rows + [(caption, _OPEN) for caption in of_heat_pump if climate]


def render_sheets(entries: Entries, setter: Typesetter) -> bytes:
    def story() -> list[Flowable]:
        simulated = [setter.text(f"{SIMULATED}.", "strong", RED)] if entries.simulated else []
        rows: list[list[Cell]] = [
            [caption, setter.text(text, "cell", AMBER if text is _OPEN else None)] for caption, text in _rows(entries)
        ]
        return [
            setter.text("Energy label: draft", "title"),
            setter.text(_DRAFT, "body"),
            *simulated,
            Spacer(0, 18),
            LabelFace(entries, setter),
            PageBreak(),
            setter.text("Product fiche: draft", "title"),
            *simulated,
            Spacer(0, 8),
            setter.table(rows, [1.3, 1], head=False, pad=4),
            setter.text("Notes for the supplier", "section"),
            *(setter.text(note, "body") for note in entries.notes),
        ]

    footer = "Draft, drawn by tesstd. Not a certificate."
    if entries.simulated:
        footer += " Simulated data."
    return build_report(story, footer, title=f"Draft energy label of {entries.model}")
