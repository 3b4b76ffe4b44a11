"""From the bytes of a logger file to a table with a clock. Knows nothing about stores."""
