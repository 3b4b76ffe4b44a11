"""What `init`, the web form and the workspace propose from a log. The user has the last word."""
