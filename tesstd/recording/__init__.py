"""From a log's columns to a Record: units, meters, one clock, gaps and the window."""
