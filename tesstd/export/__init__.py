"""A tested store as the input of a building simulator, with the origin of every value."""
