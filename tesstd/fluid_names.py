"""What a page calls a fluid."""

from tesstd.messages import Message, Term
from tesstd.physics.fluids import Fluid, composition


def fluid_name(fluid: Fluid) -> Term:
    made_of = composition(fluid)
    if "glycol" in made_of:
        words = Message(
            "fluid.glycol",
            "{percent:g} % {glycol}",
            percent=100 * made_of["mass_fraction"],
            glycol=Term(f"{made_of['glycol']} glycol"),
        )
    elif made_of:
        words = Message("fluid.constant", "a liquid of {density:g} kg/m³ and {specific_heat:g} J/(kg·K)", **made_of)
    else:
        words = Message("fluid.water", "water")
    return Term(fluid.name, words)
