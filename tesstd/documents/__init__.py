"""YAML and JSON files typed by people: submissions, procedures, draw profiles and reference results."""
