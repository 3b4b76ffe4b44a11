"""The outcomes of a verification in words."""

PAGE_CHECKS = {
    "identical": "identical to a fresh drawing of the result",
    "consistent": "consistent: their text shows the result. The layout is an earlier one, so charts were not compared",
    "differ": "differ from the result",
    "not checked": "not checked, since the result itself is not confirmed",
}
REVIEWS = {
    "upheld": "upheld: today's checks find nothing against it",
    "doubted": "DOUBTED: today's checks do not bear it out",
}
DOUBTED = "It is genuine and recomputes as issued, but today's checks doubt its result. It is left out of rankings."
