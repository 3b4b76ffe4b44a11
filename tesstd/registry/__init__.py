"""Verified certificates, kept whole in one SQLite file."""
