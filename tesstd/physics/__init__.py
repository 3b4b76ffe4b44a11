"""Thermodynamics of heat stores, in SI and kelvin. The names in `__all__` are public."""

from tesstd.physics.cycle_efficiencies import overall_efficiencies, period_efficiencies
from tesstd.physics.exergy import latent_contents, sensible_exergy
from tesstd.physics.fluids import Fluid, constant_fluid, glycol, water
from tesstd.physics.ideal_stores import MixedStore, stratified_heat_per_mass
from tesstd.physics.layers import layer_shares

__all__ = [
    "Fluid",
    "MixedStore",
    "constant_fluid",
    "glycol",
    "latent_contents",
    "layer_shares",
    "overall_efficiencies",
    "period_efficiencies",
    "sensible_exergy",
    "stratified_heat_per_mass",
    "water",
]
