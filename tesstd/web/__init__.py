"""The web page: a thin view over the same functions as the command line. It keeps nothing between requests."""

# Ample for the largest upload and for thousands of Monte Carlo trials, yet about as long as a visitor will wait.
TIME_LIMIT_S = 120
