"""The wording and rounding that the terminal and the PDF share."""
