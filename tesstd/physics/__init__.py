"""Thermodynamics of heat stores, in SI and kelvin. The names in `__all__` are public."""

from tesstd.physics.aquifer import Aquifer
from tesstd.physics.cold_stores import cold_store_cycle
from tesstd.physics.contents import Contents
from tesstd.physics.cycle_efficiencies import overall_efficiencies, period_efficiencies
from tesstd.physics.discharge import best_discharge_periods
from tesstd.physics.exergy import latent_contents, sensible_exergy
from tesstd.physics.fluids import Fluid, constant_fluid, glycol, water
from tesstd.physics.heat_quality import exergy_factor, psi_over_eta, stream_exergy_factor
from tesstd.physics.ideal_stores import MixedStore, stratified_heat_per_mass
from tesstd.physics.layers import layer_shares
from tesstd.physics.monthly_method import monthly_balances
from tesstd.physics.phase_change import LatentStore, ice_store_balance
from tesstd.physics.profiles import TemperatureProfile
from tesstd.physics.solar_pond import pond_zone_balance, sunlight_exergy_factor

__all__ = [
    "Aquifer",
    "Contents",
    "Fluid",
    "LatentStore",
    "MixedStore",
    "TemperatureProfile",
    "best_discharge_periods",
    "cold_store_cycle",
    "constant_fluid",
    "exergy_factor",
    "glycol",
    "ice_store_balance",
    "latent_contents",
    "layer_shares",
    "monthly_balances",
    "overall_efficiencies",
    "period_efficiencies",
    "pond_zone_balance",
    "psi_over_eta",
    "sensible_exergy",
    "stratified_heat_per_mass",
    "stream_exergy_factor",
    "sunlight_exergy_factor",
    "water",
]
