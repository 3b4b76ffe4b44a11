"""Whatever our own drawing can print, our own check accepts."""

import pytest
from hypothesis import Phase, assume, given, seed, settings
from hypothesis import strategies as st
from rig import EXAMPLES, LOGS, Bench, channels_of, piston_draws

import tesstd
from tesstd.display.language import language_codes
from tesstd.resources import shipped

SUBMISSIONS = [path for path in sorted(EXAMPLES.rglob("*.yaml")) if b"\ntests:" in path.read_bytes()]
# A laboratory's words may look like ours: like a title, a verdict, a class, a number or a unit.
WORDS = (
    *("Tc_in", "Vd", "TC 101", "Kanal 3", "Vorlauf Sekundärkreis (Pt100)", "ΔT₂", "Темп. 1.5", "a_very_long_tag" * 4),
    *(
        "Valid",
        "Invalid",
        "passed",
        "Duration",
        "Heat-loss rate",
        "Store volume, V",
        "Item",
        "Model",
        "Dauer",
        "Gültig",
    ),
    *("B", "A+", "1.5", "0,75 m", "12 W", "± 3", "<b>&amp;", "`x_y`", "#7", "50 %", "(…)", "ﬁrst", "1 Results"),
    "Under these conditions: 3 pumps",
)
OPTIONAL = {
    "cool-down": {"electric_power": 0.0, "tap_flow": 0.0, "charge_flow": 0.0},
    "standing-loss": {"discharge_flow": 0.0},
}


@st.composite
def laboratories(draw):
    return {
        "words": draw(st.permutations(WORDS)),
        "optional": draw(st.booleans()),
        "uncertain": draw(st.booleans()),
        "fahrenheit": draw(st.booleans()),
        "options": {
            "language": draw(st.sampled_from(language_codes())),
            "units": draw(st.sampled_from([None, "si", "us"])),
            "paper": draw(st.sampled_from(["a4", "letter"])),
        },
    }


def submit(bench, procedure, *, words, optional, uncertain, fahrenheit):
    log = piston_draws(valve=optional) if procedure == "draw-off" else LOGS[procedure]()
    log = log.assign(**OPTIONAL.get(procedure, {})) if optional else log
    channels, words = channels_of(log), list(words)
    for entry in [*(each for name, each in channels.items() if name not in ("time", "layers")), *channels["layers"]]:
        if entry["unit"] == "degC" and fahrenheit:
            log[entry["column"]], entry["unit"] = log[entry["column"]] * 1.8 + 32, "degF"
        if uncertain and entry["unit"].startswith("deg") and "height" not in entry:
            entry["standard_uncertainty"] = "0.01 K"
        log, entry["column"] = log.rename(columns={entry["column"]: words[-1]}), words.pop()
    entry = bench.add(procedure, log.set_axis(["t", *(f"T{place}" for place in range(log.shape[1] - 1))], axis=1))
    log.to_csv(bench.folder / entry["file"], index=False)
    entry |= {"channels": channels, "serial": words.pop(), "place": words.pop(), "deviations": [words.pop()]}
    entry |= {"uncertainty": {"method": "linear"}, "reader": {"header_line": 1}}
    bench.data["product"] = {key: words.pop() for key in ("manufacturer", "model", "description")}
    bench.data |= {"customer": {"name": words.pop()}, "remarks": [words.pop()]}
    bench.data["laboratory"] |= {"name": words.pop(), "operator": words.pop()}
    return bench.write()


@pytest.mark.sampled(3)
@pytest.mark.parametrize("procedure", shipped("procedures"))
def test_a_procedure_is_certified_in_any_laboratorys_words_language_and_units(procedure, tmp_path, certify, keys):
    @settings(max_examples=1, phases=[Phase.generate])
    @seed(procedure)
    @given(laboratories())
    def certified(laboratory):
        options = laboratory.pop("options")
        # Hypothesis would begin with the same plain laboratory for every procedure.
        assume(laboratory["words"] != list(WORDS))
        certificate = certify(submit(Bench(tmp_path), procedure, **laboratory), force=True, **options)
        verification = tesstd.verify(certificate.path, trust=keys / "lab.pem", recompute=True)
        assert (verification.valid, verification.pages) == (True, "identical")

    certified()


@pytest.mark.sampled(3)
@pytest.mark.parametrize("submission", SUBMISSIONS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_an_example_is_certified(submission, certify):
    """Certifying includes verifying."""
    assert certify(submission).result.verdict == "valid"
