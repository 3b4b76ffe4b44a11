"""The second step: from text to named columns of readings."""
