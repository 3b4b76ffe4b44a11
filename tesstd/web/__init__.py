"""The web page: a thin view over the same functions as the command line. It keeps nothing between requests."""
