"""Comparisons between laboratories: an assigned value, and each laboratory's scores against it."""
