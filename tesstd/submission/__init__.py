"""From a submission file and its logs to one Record per test, or to every fault at once."""
