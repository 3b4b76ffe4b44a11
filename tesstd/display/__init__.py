"""The wording and rounding that the terminal, the PDF, a notebook and the web pages share."""
