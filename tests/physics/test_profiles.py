import math
from decimal import Decimal, localcontext

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from tesstd.physics import TemperatureProfile, layer_shares

quick = settings(max_examples=60, derandomize=True, deadline=None)
kelvin = st.floats(273, 423)


def linear_closed_forms(bottom, top, dead_state):
    """T_e, Ξ and Ξ − Ξ_m per unit heat capacity, by Dincer and Rosen's eq. 6.130, 6.117b and 6.126 to 80 digits."""
    with localcontext(prec=80):
        b, t, t0 = Decimal(bottom), Decimal(top), Decimal(dead_state)
        log_equivalent, mixed = (t * (t.ln() - 1) - b * (b.ln() - 1)) / (t - b), (b + t) / 2
        exergy = mixed - t0 - t0 * (log_equivalent - t0.ln())
        return float(log_equivalent.exp()), float(exergy), float(t0 * (mixed.ln() - log_equivalent))


@pytest.mark.parametrize(
    ("bottom", "top", "tolerance"),
    [(273, 423, 1e-10), (313, 353, 1e-12), (292, 266, 1e-12), (333, 333.00001, 1e-7), (292.999999, 293.000002, 1e-6)],
)
def test_a_linear_profile_keeps_its_digits_when_nearly_uniform_or_nearly_dead(bottom, top, tolerance):
    profile = TemperatureProfile.linear(bottom=bottom, top=top)
    ours = profile.equivalent_temperature, profile.contents(dead_state=293).exergy, profile.mixing_loss(dead_state=293)
    assert ours == pytest.approx(linear_closed_forms(bottom, top, 293), rel=tolerance, abs=0)


@pytest.mark.parametrize(
    ("profile", "heights", "temperatures"),
    [
        (TemperatureProfile.basic_three_zone(bottom=290, top=350, thermocline=(0.2, 0.5)), [0.2, 0.5], [290, 350]),
        (
            TemperatureProfile.general_three_zone(bottom=280, lower=300, upper=355, top=360, thermocline=(0.6, 0.7)),
            [0, 0.6, 0.7, 1],
            [280, 300, 355, 360],
        ),
        (
            TemperatureProfile.continuous_linear(heights=[0.1, 0.3, 0.8], temperatures=[300, 340, 330]),
            [0.1, 0.3, 0.8],
            [300, 340, 330],
        ),
        (
            TemperatureProfile.general_linear(shares=[0.3, 0.7], bottoms=[290, 330], tops=[300, 360]),
            [0, 0.3, 0.3, 1],
            [290, 300, 330, 360],
        ),
        (TemperatureProfile.stepped(heights=[0.1, 0.5], temperatures=[290, 350]), [0.3, 0.3], [290, 350]),
    ],
)
def test_each_model_agrees_with_quadrature(profile, heights, temperatures):
    def mean(function):
        return quad(lambda height: function(np.interp(height, heights, temperatures)), 0, 1, points=heights)[0]

    mixed, equivalent = mean(float), math.exp(mean(math.log))
    assert (profile.mixed_temperature, profile.equivalent_temperature) == pytest.approx((mixed, equivalent), rel=1e-12)
    ratio = (mixed / 283 - 1 - math.log(equivalent / 283)) / (mixed / 283 - 1 - math.log(mixed / 283))
    assert profile.exergy_ratio(dead_state=283) == pytest.approx(ratio, rel=1e-10)


def test_the_exergy_ratio_where_the_mixed_store_is_dead():
    assert TemperatureProfile.linear(bottom=293, top=293).exergy_ratio(dead_state=293) == 1
    assert TemperatureProfile(shares=[0.5, 0.5], temperatures=[283, 303]).exergy_ratio(dead_state=293) == math.inf


@quick
@given(st.lists(st.tuples(st.floats(0, 1), kelvin), min_size=1, max_size=8), kelvin)
def test_mixing_keeps_energy_and_never_raises_exergy(sensors, dead_state):
    heights, temperatures = zip(*sensors, strict=True)
    profile = TemperatureProfile(shares=layer_shares(heights), temperatures=temperatures)
    before = profile.contents(dead_state=dead_state)
    after = TemperatureProfile(shares=[1], temperatures=[profile.mixed_temperature]).contents(dead_state=dead_state)
    assert after.energy == pytest.approx(before.energy, abs=1e-10)
    assert after.exergy <= before.exergy + 1e-12
    assert profile.mixing_loss(dead_state=dead_state) == pytest.approx(before.exergy - after.exergy, abs=1e-10)
    assert profile.equivalent_temperature <= profile.mixed_temperature


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: TemperatureProfile(shares=[0.5, 0.6], temperatures=[300, 310]), "sum to 1"),
        (lambda: TemperatureProfile(shares=[1], temperatures=[300, 310]), "one temperature"),
        (lambda: TemperatureProfile.linear(bottom=-5, top=10), "unit"),
        (lambda: TemperatureProfile.linear(bottom=math.nan, top=300), "finite"),
        (lambda: TemperatureProfile.stepped(heights=[0.5, 1.5], temperatures=[300, 310]), "unit"),
        (lambda: TemperatureProfile.basic_three_zone(bottom=300, top=310, thermocline=(0.6, 0.4)), "rise"),
    ],
)
def test_an_impossible_profile_is_refused(build, words):
    with pytest.raises(ValueError, match=words):
        build()
