"""What can be said of a test whose log is still growing."""
