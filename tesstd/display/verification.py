"""The outcomes of a verification in words."""

PAGE_CHECKS = {
    "identical": "identical to a fresh drawing of the result",
    "consistent": "consistent: their text shows the result. The layout is an earlier one, so charts were not compared",
    "differ": "differ from the result",
    "not checked": "not checked, since the result itself is not confirmed",
}
