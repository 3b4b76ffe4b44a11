"""Validation of this software: the published figures in `reference_results/`, recomputed and reported."""
