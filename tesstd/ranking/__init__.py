"""Ranking products by an index, among those that were tested alike."""
