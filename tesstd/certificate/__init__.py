"""The pages of a certificate, the files inside it, and issuing it."""

from tesstd import signatures  # noqa: F401 - it silences pyHanko, which the attachments need too
