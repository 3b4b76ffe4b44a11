"""Typesetting, fonts, charts and paging. Knows nothing of certificates."""
