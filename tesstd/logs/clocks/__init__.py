"""The third step: from stamps to seconds, and from several clocks to one time axis."""
