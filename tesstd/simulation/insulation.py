"""The heat-loss rate of an upright cylinder, from its insulation and its fittings. Rates are in W/K."""

import math

# Free convection and radiation together, from a painted or plastic casing into still room air, in W/(m²·K).
SURFACE_COEFFICIENT = 8.0
# The conduction shape factor of the edge where two walls meet, per metre of its length.
_EDGE_SHAPE_FACTOR = 0.54


def through_side(*, diameter: float, height: float, thickness: float, conductivity: float) -> float:
    """A cylindrical shell and the casing's surface, in series. The water is taken to be at the wall's temperature."""
    outer = diameter + 2 * thickness
    resistance = math.log(outer / diameter) / (2 * math.pi * conductivity) + 1 / (SURFACE_COEFFICIENT * math.pi * outer)
    return height / resistance


def through_end(*, diameter: float, thickness: float, conductivity: float) -> float:
    """A flat lid or base of the store's diameter, and the ring of insulation between it and the side."""
    flat = math.pi / 4 * diameter**2 / (thickness / conductivity + 1 / SURFACE_COEFFICIENT)
    return flat + _EDGE_SHAPE_FACTOR * conductivity * math.pi * diameter
