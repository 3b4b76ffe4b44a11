"""Procedures as data: their model, and loading it from YAML."""
