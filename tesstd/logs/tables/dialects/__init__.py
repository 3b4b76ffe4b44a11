"""Loggers whose headings the general rules cannot read. Each module's `headings` returns None for other files."""

from tesstd.logs.tables.dialects import campbell, labview, trnsys, yokogawa

DIALECTS = (campbell.headings, labview.headings, trnsys.headings, yokogawa.headings)
