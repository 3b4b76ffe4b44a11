"""A virtual test rig: a store model, driven by a procedure's schedule or by a log."""
