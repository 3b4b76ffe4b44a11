"""A log checked against physics and against itself.

What contradicts itself beyond doubt fails a condition. What is only doubtful or coarse widens the uncertainty.
"""
